#include "filter/descriptor.h"
#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/replay.h"
#include "trace/sentences.h"

using namespace quarbor;
using namespace quarbor::test;

/// Models on which propagation or search could go through a wide domain value by value.
class CrawlingTest : public QObject {
    Q_OBJECT

    struct Result {
        SearchStatus status;
        std::vector<Value> solution;
    };

    /// Gives up after some millions of steps, which is far fewer than the domains have values.
    static Result solveBriefly(const ModelPointer& model, const SearchOptions& options = {}) {
        StopSignal stop;
        int looks = 0;
        stop.setHeartbeat([&] {
            if (++looks > 10'000)
                stop.request();
        });
        Search search(model, options, stop);
        search.run({.solutions = model->objective ? SearchTree::capacity : NodeId(1), .nodes = 200'000});
        return {search.status(), search.solution()};
    }

    /// The constraints are over x, y and z, which have two billion values each.
    static ModelPointer wideJson(const std::string& constraints) {
        const auto variable = [](char name) {
            return fmt::format(R"({{"name": "{}", "domain": {{"min": 4, "max": 2000000000}}}})", name);
        };
        return parsed(fmt::format(R"({{"kind": "csp", "variables": [{}, {}, {}], "constraints": [{}]}})", variable('x'),
                                  variable('y'), variable('z'), constraints));
    }

    static ModelPointer wideFlat(const std::string& rest, const std::string& domain = "4..2000000000") {
        return parsed(fmt::format("var {0}: x; var {0}: y; var {0}: z; var 1..2: i; var bool: p; {1}", domain, rest),
                      "case.fzn");
    }

    /// The model with each variable declared wide, and then held within `range` by constraints.
    static Model widened(const Model& narrow, Interval range) {
        Model model;
        for (const Variable& variable : narrow.variables) {
            const VarId x = model.addVariable(variable.label, ValueSet::range(-100'000, 100'000));
            model.addConstraint(Linear{{{1, x}}, Relation::GreaterOrEqual, range.min});
            model.addConstraint(Linear{{{1, x}}, Relation::LessOrEqual, range.max});
        }
        for (const Constraint& constraint : narrow.constraints)
            model.addConstraint(constraint.rule);
        return model;
    }

    /// A constraint on the variables 0 to 3 that passes bounds on. Variable 4 is 0 or 1, and variable 5 is 1 or 2.
    static Rule anyLink(Random& random) {
        const auto any = [&] { return random.below(4); };
        const auto operand = [&] { return random.chance(0.15) ? Operand{none, random.below(300)} : Operand{any()}; };
        const Value factor = random.chance(0.7) ? 1 : 1 + random.below(3);
        Linear linear{{{factor, any()}, {random.chance(0.7) ? -factor : random.below(5) - 2, any()}},
                      static_cast<Relation>(random.below(6)),
                      random.below(5) - 2};
        if (random.chance(0.2))
            linear.terms.push_back({1, random.below(6)});
        switch (random.below(14)) {
        case 0: return Reified{linear, 4, random.chance(0.3)};
        case 1: return Element{5, {operand(), operand()}, {any()}};
        case 2: return ArrayMaximum{{{operand(), operand(), operand()}, {any()}}};
        case 3: return ArrayMinimum{{{operand(), operand()}, {any()}}};
        case 4: return LexLess{{{operand(), operand()}, {operand(), operand()}}};
        case 5: return Disjunctive{{{0}, {1 + random.below(3)}}, {{none, 1 + random.below(2)}, {none, 700}}};
        case 6:
        case 7: {
            const auto operation = static_cast<Arithmetic::Operation>(random.below(7));
            const VarId a = any();
            const VarId b = operation == Arithmetic::Operation::Absolute ? a : VarId(random.below(6));
            return Arithmetic{operation, a, b, any(), random.chance(0.5)};
        }
        default: return linear;
        }
    }

    static void checkReasons(const Model& narrow, const NodeStory& story) {
        for (int step = 1; step < story.outcomeStep(); ++step) {
            const Reason* reason = story.reasonAt(step);
            // The constraints that only hold the variables within their range come first.
            if (reason == nullptr || story.constraintAt(step) < 2 * countOf(narrow.variables))
                continue;
            const Domains before = story.domainsAfter(step - 1);
            ValueLists lists = listsOf(narrow);
            for (const auto& [x, gone] : reason->premises) {
                QVERIFY2(before.atLeast(x, gone.min).value_or(maxValue + 2) > gone.max, reason->because.c_str());
                std::erase_if(lists[x], [range = gone](Value value) { return range.contains(value); });
            }
            for (const std::vector<Value>& solution : solutionsWithin(narrow, lists)) {
                QVERIFY2(story.steps[step].type != StepType::Fail, reason->because.c_str());
                for (const Removal& removal : story.removalsIn(step, step))
                    QVERIFY2(!removal.gone.contains(solution[removal.variable]), reason->because.c_str());
            }
        }
    }

    static void checkAgainstNarrow(const Model& narrow, Interval range, const SearchOptions& options) {
        const Solved solved(std::make_shared<Model>(widened(narrow, range)), options);
        QCOMPARE(solved.search.counts().solutions, std::ssize(solutionsWithin(narrow, listsOf(narrow))));
        Replayer narrator(solved.search, solved.stop);
        Replayer silent(solved.search, solved.stop);
        for (NodeId node = 0; node < std::min<NodeId>(solved.search.tree().size(), 25); ++node) {
            const auto story = narrator.narrate(node);
            QCOMPARE(story->steps[story->outcomeStep() - 1].type == StepType::Fail, story->outcome == Outcome::Failed);
            if (story->outcome != Outcome::Failed)
                QCOMPARE(listsOf(story->after), listsOf(*silent.domainsAt(node)));
            checkReasons(narrow, *story);
        }
    }

private slots:
    void aCycleOfBoundsIsRefuted() {
        for (const char* constraints :
             {"int_lt(x,y); constraint int_lt(y,x)", "int_le(x,y); constraint int_lt(y,z); constraint int_le(z,x)",
              "int_plus(x,y,z); constraint int_le(z,x); constraint int_le(4,y)",
              "int_lin_le([2,-3],[x,y],-1); constraint int_lin_le([-4,6],[x,y],1)",
              "int_lin_eq([60,-1],[x,y],0); constraint int_lt(x,z); constraint int_lin_le([60,-1],[z,y],0)",
              "int_max(x,y,z); constraint int_lt(x,z); constraint int_lt(y,z)", "int_abs(x,y); constraint int_lt(y,x)",
              "int_times(x,3,y); constraint int_lin_le([3,-1],[x,y],-1)",
              "array_var_int_element(i,[x,y],z); constraint int_lt(x,z); constraint int_lt(y,z)",
              "int_lt_reif(x,y,p); constraint int_le_reif(y,x,p)"}) {
            const std::string text = fmt::format("constraint {}; solve satisfy;", constraints);
            for (const SearchOptions& options :
                 {SearchOptions{}, SearchOptions{.filterOrder = FilterOrder::RoundRobin}})
                QVERIFY2(solveBriefly(wideFlat(text), options).status == SearchStatus::Unsatisfiable, constraints);
        }
        const ModelPointer open = parsed("var int: x; var int: y; constraint int_le(0,x); constraint int_lt(x,y); "
                                         "constraint int_lt(y,x); solve satisfy;",
                                         "case.fzn");
        QCOMPARE(solveBriefly(open).status, SearchStatus::Unsatisfiable);
    }

    void aCycleThatEndsLeavesItsLastBounds() {
        const ModelPointer model = wideFlat("constraint int_max(x,70,z); constraint int_lt(x,z); solve maximize x;");
        const Result result = solveBriefly(model);
        QCOMPARE(result.status, SearchStatus::Optimal);
        QCOMPARE(result.solution[0], 69);
    }

    void theStoryOfACycleIsShortAndNamesIt() {
        const Solved solved(wideJson(R"(
            {"type": "linear", "name": "first", "vars": ["x", "y"], "coefficients": [1, -1], "op": "<", "rhs": 0},
            {"type": "linear", "name": "second", "vars": ["y", "x"], "coefficients": [1, -1], "op": "<", "rhs": 0})"));
        const auto story = Replayer(solved.search, solved.stop).narrate(0);
        QVERIFY(story->lastStep() < 400);
        QVERIFY(sentenceAt(solved.search.model(), *story, story->outcomeStep() - 1)
                    .starts_with("The bounds of x and y keep tightening each other, through first and second"));
    }

    void skippingACycleChangesNoNode() {
        Random random(1);
        int skips = 0;
        for (int instance = 0; instance < 2500; ++instance) {
            Model narrow;
            for (const char* name : {"a", "b", "c", "d"})
                narrow.addVariable(name, ValueSet::single(0));
            const auto model = std::make_shared<Model>(widened(narrow, {instance % 3 == 0 ? -300 : 0, 600}));
            model->addVariable("flag", ValueSet::range(0, 1));
            model->addVariable("index", ValueSet::range(1, 2));
            for (int count = 2 + random.below(4); count > 0; --count)
                model->addConstraint(anyLink(random));
            // Counted rounds never skip a cycle, and this many reach the fixpoint.
            const Solved slow(model, {.propagationRounds = 1'000'000}, {.nodes = 6});
            const Solved fast(model, {}, {.nodes = 6}, instance % 2 == 0 ? Scheduling::Free : Scheduling::AsInStories);
            QVERIFY2(fast.search.counts() == slow.search.counts(), qPrintable(QString::number(instance)));
            Replayer narrator(fast.search, fast.stop);
            Replayer crawler(slow.search, slow.stop);
            for (NodeId node = 0; node < fast.search.tree().size(); ++node) {
                const auto story = narrator.narrate(node);
                skips += std::ranges::any_of(story->reasons, [](const Reason& reason) {
                    return reason.because.find("keep tightening each other") != std::string::npos;
                });
                for (VarId x = 0; x < 6 && story->outcome != Outcome::Failed; ++x)
                    QVERIFY2(story->after.bounds(x) == crawler.domainsAt(node)->bounds(x),
                             qPrintable(QString::number(instance)));
            }
        }
        QVERIFY2(skips > 100, qPrintable(QString::number(skips)));
    }

    void aVariableThatIsUsedTwiceIsRefutedAtOnce() {
        for (
            const char* constraint :
            {R"({"type": "cumulative", "starts": ["x", "x"], "durations": [5, 2], "demands": [2, 1], "capacity": 2})",
             R"({"type": "cumulative", "starts": [1, "x"], "durations": ["x", 2], "demands": [1, 1], "capacity": 1})",
             R"({"type": "cumulative", "starts": ["y", "y"], "durations": [2, 2], "demands": ["x", 1], "capacity": "x"})",
             R"({"type": "disjunctive", "starts": ["x", "x"], "durations": [2, 2000000000]})",
             R"({"type": "disjunctive", "starts": [1, "x"], "durations": ["x", 2]})",
             R"({"type": "diffn", "x": ["x", "x"], "y": ["y", "y"], "widths": [1, 2], "heights": [2, 1]})",
             R"({"type": "diffn", "x": ["x", "x"], "y": [0, 1], "widths": [2000000000, 1], "heights": [2, 2]})",
             R"({"type": "alldifferent_except_0", "vars": ["x", "y", "x"]})",
             R"({"type": "nvalue", "vars": ["x", "x", 1], "count": 3})",
             R"({"type": "count", "vars": ["x", "y"], "value": "x", "op": "=", "count": 0})",
             R"({"type": "count", "vars": ["x", 1], "value": "x", "op": "!=", "count": 1})"})
            QVERIFY2(solveBriefly(wideJson(constraint)).status == SearchStatus::Unsatisfiable, constraint);
        for (const char* call : {"int_div(x,x,y)", "int_mod(x,x,y)", "int_mod(y,x,x)"})
            QVERIFY2(solveBriefly(wideFlat(fmt::format("constraint {}; solve satisfy;", call))).status ==
                         SearchStatus::Unsatisfiable,
                     call);
        const Result late = solveBriefly(wideJson(R"({"type": "cumulative", "starts": ["x", "x", 0],
            "durations": [5, 2, 1500000000], "demands": [1, 1, 1], "capacity": 2})"));
        QCOMPARE(late.status, SearchStatus::Satisfiable);
        QCOMPARE(late.solution[0], 1'500'000'000);
    }

    void wideVariablesKeepTheirSolutionsAndGiveTrueReasons_data() {
        QTest::addColumn<QByteArray>("type");
        for (const char* type : {"cumulative", "disjunctive", "diffn", "alldifferent", "alldifferent_except_0", "gcc",
                                 "global_cardinality", "inverse", "count", "nvalue", "arithmetic"})
            QTest::newRow(type) << QByteArray(type);
    }
    void wideVariablesKeepTheirSolutionsAndGiveTrueReasons() {
        QFETCH(QByteArray, type);
        Random random(2);
        for (int checked = 0; checked < 100 && !QTest::currentTestFailed();) {
            Model narrow = randomModel(type.toStdString(), random, checked % 4 != 0);
            if (narrow.variables.size() > 5)
                continue;
            const Interval range{-random.below(2), 3};
            for (Variable& variable : narrow.variables)
                variable.domain = ValueSet::range(range.min, range.max);
            narrow.constraints.erase(narrow.constraints.begin(), narrow.constraints.end() - 1);
            checkAgainstNarrow(narrow, range,
                               {.branching = static_cast<Branching>(checked % 3),
                                .variableOrder = VariableOrder::Random,
                                .valueOrder = ValueOrder::Random,
                                .seed = random.next()});
            ++checked;
        }
    }

    void aHallSetDoesNotCountOnAValueThatAWideDomainKept() {
        // a takes 2, which b cannot lose from its inside. So b and c do not use up 1 and 3 by themselves.
        Model model;
        model.addVariable("a", ValueSet::single(2));
        model.addVariable("b", ValueSet::range(1, 100'000));
        model.addVariable("c", ValueSet::of({1, 3}));
        model.addVariable("d", ValueSet::range(3, 4));
        model.addConstraint(Linear{{{1, 1}}, Relation::LessOrEqual, 3});
        model.addConstraint(Gcc{{0, 1, 2, 3}, {{1, {0, 1}}, {2, {0, 1}}, {3, {0, 1}}, {4, {0, 1}}}});
        const Solved solved(std::make_shared<Model>(model));
        const auto story = Replayer(solved.search, solved.stop).narrate(0);
        QCOMPARE(story->removals.back().variable, 3);
        QCOMPARE(story->reasonAt(story->removals.back().step)->variables, (Scope{0, 1, 2}));
    }

    void restartsFindValuesFarAlongAnOpenEnd() {
        for (const Value sign : {1, -1}) {
            const std::string text = fmt::format("var int: x; constraint set_in(x,{{{},{}}}); solve satisfy;",
                                                 sign * 5'300'000, sign * 5'700'000);
            const Solved solved(parsed(text, "case.fzn"), {.restarts = {Restarts::Kind::Constant, 1}},
                                {.nodes = 20'000});
            QVERIFY(solved.search.isComplete());
            QCOMPARE(solved.search.counts().solutions, 2);
        }
    }

    void restartsHalveAWideDomain() {
        const std::vector<std::pair<const char*, SearchStatus>> cases{
            {"constraint set_in(x,{700000001,900000000}); solve satisfy;", SearchStatus::Satisfiable},
            {"constraint set_in(x,{7,900000000,1900000000}); constraint set_in(y,{11,800000000}); constraint "
             "int_lin_eq([1,-1],[x,y],100000000); solve satisfy;",
             SearchStatus::Satisfiable},
            {"constraint set_in(x,{600000000,700000000}); constraint int_mod(x,2,1); solve satisfy;",
             SearchStatus::Unsatisfiable},
            {"constraint int_lin_le([1,1],[x,y],1000000000); constraint int_lin_eq([1,-1,-1],[z,x,i],0); solve "
             "maximize z;",
             SearchStatus::Optimal}};
        for (const auto& [text, status] : cases) {
            const ModelPointer model = wideFlat(text);
            for (int choice = 0; choice < 4 * 4 * 3 * 3 * 3; ++choice) {
                const SearchOptions options{
                    .branching = static_cast<Branching>(choice / 16 % 3),
                    .variableOrder = std::array{VariableOrder::Input, VariableOrder::DomWdeg,
                                                VariableOrder::FirstFail}[choice / 48 % 3],
                    .valueOrder = static_cast<ValueOrder>(choice / 4 % 4),
                    .restarts = {static_cast<Restarts::Kind>(1 + (choice % 4)), 1 + (choice / 144)}};
                QVERIFY2(solveBriefly(model, options).status == status, fmt::format("{}: {}", choice, text).c_str());
            }
        }
    }
};

QUARBOR_SUITE(CrawlingTest)
#include "crawling_test.moc"
