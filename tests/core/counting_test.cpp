#include "filter/descriptor.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/input_error.h"
#include "support/brute_force.h"
#include "support/models.h"
#include "support/skipping.h"
#include "support/suite.h"
#include "trace/replay.h"
#include "trace/sentences.h"

#include <QRegularExpression>

using namespace quarbor;
using namespace quarbor::test;

namespace {

constexpr int countingKinds = 11;

/// Makes the counting rules in the shapes that the common harness cannot: chains in any order, counts that fit their
/// lists, long lists, and values that span many words.
struct CountingMaker {
    CountingMaker(Random& source, int variables, int valueCount, Value spacing)
        : random(source), values(valueCount), step(spacing) {
        for (int i = 0; i < variables; ++i) {
            std::vector<Value> domain{value()};
            for (Value each = 0; each < values; ++each)
                if (random.chance(0.7))
                    domain.push_back(each * step);
            pool.push_back(model.addVariable("v" + std::to_string(i), ValueSet::of(domain)));
        }
    }

    Value value() { return random.below(values) * step; }
    Operand operand() {
        if (random.chance(0.1))
            return {none, value()};
        return {pool[random.chance(0.05) ? random.below(pool.size()) : used++ % pool.size()]};
    }
    std::vector<Operand> operands(int count) {
        std::vector<Operand> all(count);
        std::ranges::generate(all, [&] { return operand(); });
        return all;
    }
    std::vector<Value> someValues(int count) {
        std::vector<Value> all;
        for (Value each = 0; each < values; ++each)
            all.push_back(random.chance(0.05) ? value() : each * step);
        if (random.chance(0.6))
            random.shuffle(all);
        all.resize(std::min(count, values));
        return all;
    }
    std::shared_ptr<Automaton> automaton() {
        const int states = 2 + random.below(6);
        auto made =
            std::make_shared<Automaton>(Automaton{states, 0, static_cast<int>(values * step), {}, 1, {1, states}});
        for (int i = 0; i < states * made->symbolCount; ++i)
            made->next.push_back(random.chance(0.3) ? 0 : 1 + random.below(states));
        return made;
    }
    Gcc fixedCounts() {
        Gcc gcc{pool, {}};
        const Value share = countOf(pool) / values;
        for (const Value each : someValues(values - random.below(2)))
            gcc.counts.push_back({each, {random.below(share + 1), share + 1 + random.below(2)}});
        return gcc;
    }

    Rule rule(int kind) {
        random.shuffle(pool);
        used = 0;
        const int length = countOf(pool) - 1 - random.below(2);
        const int counted = 1 + random.below(std::min(values, length / 2 + 1));
        switch (kind) {
        case 0: return Regular{operands(length), automaton()};
        case 1: return LexLess{{operands(length / 2), operands((length / 2) + random.below(2))}};
        case 2: return LexLessEq{{operands((length / 2) + random.below(2)), operands(length / 2)}};
        case 3: return ValuePrecede{someValues(2 + random.below(values)), operands(length)};
        case 4:
            return ValueCount{operands(length), random.chance(0.5) ? operand() : Operand{none, value()},
                              static_cast<Relation>(random.below(6)), operand()};
        case 5: return GlobalCardinality{operands(length + 1 - counted), someValues(counted), operands(counted)};
        case 6: return NValue{operands(length), operand()};
        case 7: return ArrayMinimum{{operands(length), operand()}};
        case 8: return ArrayMaximum{{operands(length), operand()}};
        case 9: return Subcircuit{operands(std::min(values, countOf(pool))), 0};
        default: return fixedCounts();
        }
    }

    /// A wide variable loses values only at its ends, whatever its size.
    void widen(VarId x) {
        model.variables[x].domain = ValueSet::range(-maxValue, maxValue);
        model.addConstraint(Linear{{{1, x}}, Relation::GreaterOrEqual, 0});
        model.addConstraint(Linear{{{1, x}}, Relation::Less, values});
    }

    Random& random;
    int values;
    Value step;
    Model model;
    Scope pool;
    std::size_t used = 0;
};

} // namespace

class CountingTest : public QObject {
    Q_OBJECT

    /// Search takes kernels in any order; replay and the plain queue take the filters in theirs.
    static void checkEveryOrderAgrees(const Model& plain, Random& random, std::int64_t nodes) {
        const auto model = std::make_shared<Model>(plain);
        SearchOptions options{.variableOrder = VariableOrder::Random, .valueOrder = ValueOrder::Random};
        options.seed = random.next();
        const Solved free(model, options, {.nodes = nodes});
        const Solved queued(model, options, {.nodes = nodes}, Scheduling::AsInStories);
        QCOMPARE(free.search.counts().nodes, queued.search.counts().nodes);
        QCOMPARE(free.search.counts().failures, queued.search.counts().failures);
        Replayer narrator(free.search, free.stop);
        Replayer silent(free.search, free.stop);
        for (NodeId node = 0; node < std::min<NodeId>(free.search.tree().size(), 25); ++node) {
            const auto story = narrator.narrate(node);
            QCOMPARE(story->steps[story->outcomeStep() - 1].type == StepType::Fail, story->outcome == Outcome::Failed);
            if (story->outcome != Outcome::Failed)
                QCOMPARE(listsOf(story->after), listsOf(*silent.domainsAt(node)));
        }
    }

    /// No solution that meets a step's premises may be lost by it. They must also hold before it.
    static void checkStory(const Model& model, const NodeStory& story, const ValueLists& solutions) {
        for (int step = 1; step < story.outcomeStep(); ++step) {
            const Reason* reason = story.reasonAt(step);
            if (reason == nullptr)
                continue;
            const std::string sentence = sentenceAt(model, story, step);
            const Domains before = story.domainsAfter(step - 1);
            ValueLists meeting = solutions;
            for (const Premise& premise : reason->premises) {
                QVERIFY2(before.atLeast(premise.variable, premise.gone.min).value_or(maxValue + 2) > premise.gone.max,
                         sentence.c_str());
                std::erase_if(meeting, [&](const auto& each) { return premise.gone.contains(each[premise.variable]); });
            }
            for (const Removal& removal : story.removalsIn(step, step))
                std::erase_if(meeting,
                              [&](const auto& each) { return !removal.gone.contains(each[removal.variable]); });
            QVERIFY2(meeting.empty(), sentence.c_str());
        }
    }

    static void addKinds() {
        QTest::addColumn<int>("kind");
        Random random(1);
        for (int kind = 0; kind < countingKinds; ++kind)
            QTest::newRow(typeName(CountingMaker(random, 4, 3, 1).rule(kind)).data()) << kind;
    }

    static std::string refusalOf(const std::string& text, const std::string& fileName) {
        try {
            parsed(text, fileName);
        } catch (const InputError& error) {
            return error.what();
        }
        return "it was read";
    }

private slots:
    void keepsItsSolutionsForCheckedReasons_data() { addKinds(); }
    void keepsItsSolutionsForCheckedReasons() {
        QFETCH(int, kind);
        Random random(2);
        for (int instance = 0; instance < 160 && !QTest::currentTestFailed(); ++instance) {
            CountingMaker maker(random, 4 + random.below(3), 3 + random.below(3), instance % 8 == 7 ? 45 : 1);
            maker.model.addConstraint(maker.rule(kind));
            // The Hall sets of a plain gcc are not promised to be tight over a wide domain.
            const bool isWide = instance % 4 == 1 && kind + 1 < countingKinds;
            if (isWide)
                maker.model.variables[0].domain = ValueSet::range(0, maker.values - 1);
            const ValueLists solutions = solutionsWithin(maker.model, listsOf(maker.model));
            if (isWide)
                maker.widen(0);
            const Solved solved(std::make_shared<Model>(maker.model),
                                {.variableOrder = VariableOrder::Random, .valueOrder = ValueOrder::Random});
            QCOMPARE(solved.search.counts().solutions, std::ssize(solutions));
            Replayer narrator(solved.search, solved.stop);
            for (NodeId node = 0; node < solved.search.tree().size(); node += 1 + (node / 6))
                checkStory(maker.model, *narrator.narrate(node), solutions);
        }
    }

    void reachesOneFixpointInAnyOrder_data() { addKinds(); }
    void reachesOneFixpointInAnyOrder() {
        QFETCH(int, kind);
        Random random(3);
        for (int instance = 0; instance < 150 && !QTest::currentTestFailed(); ++instance) {
            CountingMaker maker(random, 6 + random.below(10), 3 + random.below(9), instance % 8 == 7 ? 23 : 1);
            maker.model.addConstraint(maker.rule(kind));
            for (int more = random.below(3); more > 0; --more)
                maker.model.addConstraint(maker.rule(random.chance(0.3) ? kind : random.below(countingKinds)));
            maker.model.addConstraint(AllDifferent{{0, 1, 2}});
            maker.model.addConstraint(Linear{{{1, 1}, {1, 3}, {-1, 4}}, Relation::LessOrEqual, maker.value()});
            for (VarId x = 0; x < 3 && instance % 3 == 0; ++x)
                maker.widen(2 * x);
            checkEveryOrderAgrees(maker.model, random, 300);
        }
    }

    void worksAcrossSeveralWordsOfValues_data() { addKinds(); }
    void worksAcrossSeveralWordsOfValues() {
        QFETCH(int, kind);
        Random random(4);
        for (int instance = 0; instance < 2; ++instance) {
            CountingMaker maker(random, 70, 66 + instance, 1);
            for (VarId x = 0; x < 60; ++x)
                maker.model.variables[x].domain = ValueSet::of({0, x, x + 1, x + 6, maker.value()});
            maker.model.addConstraint(maker.rule(kind));
            checkEveryOrderAgrees(maker.model, random, 200);
        }
    }

    void anOpenEndProvesNothing() {
        for (const char* call :
             {"array_int_maximum(c,[a,b])", "array_int_minimum(c,[a,b])", "fzn_lex_less_int([a,c],[b,c])",
              "fzn_count_eq([a,b],c,1)", "fzn_nvalue(2,[a,b,c])", "fzn_value_precede_int(1,2,[a,b,c])"}) {
            const auto model = parsed(
                fmt::format("var int: a; var int: b; var int: c; constraint {}; solve satisfy;", call), "case.fzn");
            const Solved solved(model, {}, {.solutions = 1});
            QVERIFY2(holds(model->constraints[0].rule, solved.search.solution()), call);
            QVERIFY2(Replayer(solved.search, solved.stop).narrate(0)->removals.empty(), call);
        }
    }

    void flatZincNamesHaveTheirMeanings() {
        for (const auto& [call, solutions] :
             std::initializer_list<std::pair<const char*, int>>{{"fzn_count_lt(x,1,1)", 7},
                                                                {"fzn_count_geq_par(x,1,1)", 20},
                                                                {"fzn_at_least_int(3,x,1)", 1},
                                                                {"fzn_global_cardinality_closed([a,b],[1,2],[c,1])", 2},
                                                                {"fzn_regular(x,2,2,[1,2,2,0],1,{2})", 3},
                                                                {"fzn_subcircuit(x)", 6},
                                                                {"fzn_seq_precede_chain_int([a,b])", 6},
                                                                {"fzn_value_precede_int(2,2,x)", 8},
                                                                {"fzn_lex_lesseq_int(x,[])", 0}}) {
            const auto model =
                parsed(fmt::format("var 1..3: a; var 1..3: b; var 1..3: c; array[1..3] of var int: x = [a,b,c];"
                                   "constraint {}; solve satisfy;",
                                   call),
                       "case.fzn");
            QVERIFY2(Solved(model).search.counts().solutions == solutions, call);
        }
    }

    void miniZincKeepsThemWhole() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        for (const auto& [call, solutions] : std::initializer_list<std::pair<const char*, int>>{
                 {"regular(x, 2, 0..2, array2d(1..2, 0..2, [1,2,0, 2,0,0]), 1, {2})", 3},
                 {"lex_greater(x, [1, 1])", 15},
                 {"value_precede_chain([2, 0, 1], x)", 5},
                 {"count(x, 1) <= 1", 20},
                 {"global_cardinality_closed([x[0], x[1]], [0, 1], [x[2], 1])", 2},
                 {"nvalue(x) = 2", 18},
                 {"max(x) = 1", 7},
                 {"x[0] = 1 /\\ subcircuit(x)", 2}}) {
            const auto model = parsed(
                fmt::format("include \"globals.mzn\"; array[0..2] of var 0..2: x; constraint {};", call), "case.mzn");
            const Solved solved(model);
            // What the compiler learns of a single variable comes as a constraint too.
            const auto joins = [](const Constraint& each) { return scopeOf(each.rule).size() > 1; };
            QVERIFY2(std::ranges::count_if(model->constraints, joins) == 1 &&
                         solved.search.counts().solutions == solutions,
                     call);
            const auto story = Replayer(solved.search, solved.stop).narrate(0);
            for (int step = 0; step <= story->lastStep(); ++step)
                QVERIFY2(!QString::fromStdString(sentenceAt(*model, *story, step))
                              .contains(QRegularExpression(R"(helper|\b(\d+) is \1\b)")),
                         call);
        }
    }

    void aBadAutomatonIsRefused() {
        for (const auto& [fields, complaint] : {std::pair(R"("transitions": [], "start": 1)", "at least one state"),
                                                {R"("transitions": [[1, 2], [1]], "start": 1)", "one for each symbol"},
                                                {R"("transitions": [[1, 2]], "start": 1)", "transitions[0][1]"},
                                                {R"("transitions": [[1]], "start": 0)", "start"}}) {
            const std::string refusal = refusalOf(
                fmt::format(
                    R"({{"kind": "csp", "variables": [], "constraints": [{{"type": "regular", "vars": [1], {}, "accepting": [1]}}]}})",
                    fields),
                "case.json");
            QVERIFY2(refusal.find(complaint) != std::string::npos, refusal.c_str());
        }
        for (const char* automaton : {"2,2,[1,2,2],1", "1,1,[2],1", "1,1,[1],0", "0,0,[],1"})
            QVERIFY(refusalOf(fmt::format("constraint fzn_regular([1],{},{{1}}); solve satisfy;", automaton),
                              "case.fzn") != "it was read");
    }
};

QUARBOR_SUITE(CountingTest)
#include "counting_test.moc"
