#include "filter/descriptor.h"
#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/pseudocode.h"
#include "trace/replay.h"
#include "trace/sentences.h"

using namespace quarbor;
using namespace quarbor::test;

/// One harness for every constraint: each node of each tree is compared with brute force. No instance is passed over.
/// The instances are drawn small enough for brute force, and a check fails if it is given one that is not.
class ConstraintsTest : public QObject {
    Q_OBJECT

    static constexpr double mostAssignments = 20'000;

    /// Whether the strength is about the ranges of the domains, so that brute force must try the values in their holes
    /// too.
    static bool isAboutRanges(Descriptor::Strength strength) {
        return strength == Descriptor::Strength::Range || strength == Descriptor::Strength::Bounds;
    }

    static ValueLists withHolesFilled(ValueLists lists) {
        for (std::vector<Value>& values : lists)
            values = ValueSet::range(values.front(), values.back()).values();
        return lists;
    }

    static bool isAffordable(const ValueLists& lists) {
        double assignments = 1;
        for (const std::vector<Value>& values : lists)
            assignments *= countOf(values);
        return assignments <= mostAssignments;
    }

    /// Draws models of the type until one is suitable.
    template <class Test>
    static Model randomModelWhere(const QByteArray& type, Random& random, Test isSuitable) {
        while (true)
            if (Model model = randomModel(type.toStdString(), random); isSuitable(model))
                return model;
    }

    static void addTypes() {
        QTest::addColumn<QByteArray>("type");
        for (const Descriptor& kind : descriptors())
            QTest::newRow(kind.name.data()) << QByteArray(kind.name.data());
    }

    /// Checks too that the narrated filters and the unwatched ones agree.
    template <class Visit>
    static void narrateEachNode(const Solved& solved, Visit visit) {
        Replayer narrator(solved.search, solved.stop);
        Replayer silent(solved.search, solved.stop);
        for (NodeId node = 0; node < solved.search.tree().size() && !QTest::currentTestFailed(); ++node) {
            const auto story = narrator.narrate(node);
            QCOMPARE(story->steps[story->outcomeStep() - 1].type == StepType::Fail, story->outcome == Outcome::Failed);
            if (story->outcome != Outcome::Failed)
                QCOMPARE(listsOf(story->after), listsOf(*silent.domainsAt(node)));
            visit(*story);
        }
    }

    /// Visits the story of every node of the model's tree, and checks that the tree holds exactly the solutions.
    template <class Visit>
    static void forEachNode(const Model& model, SearchOptions options, Random& random, Visit visit) {
        options.branching = static_cast<Branching>(random.below(3));
        options.variableOrder = random.chance(0.5) ? VariableOrder::Random : VariableOrder::FirstFail;
        options.valueOrder = ValueOrder::Random;
        options.seed = random.next();
        const Solved solved(std::make_shared<Model>(model), options);
        QCOMPARE(solved.search.counts().solutions, std::ssize(solutionsWithin(model, listsOf(model))));
        narrateEachNode(solved, visit);
    }

    static void checkNoSolutionIsLost(const Model& model, const NodeStory& story) {
        const auto solutions = solutionsWithin(model, listsOf(story.domainsAfter(0)));
        if (story.outcome == Outcome::Failed)
            QVERIFY(solutions.empty());
        else
            QCOMPARE(solutionsWithin(model, listsOf(story.after)).size(), solutions.size());
    }

    /// The starting domains less what the premises say has gone.
    static ValueLists underPremises(const Model& model, const Reason& reason) {
        ValueLists lists = listsOf(model);
        for (const Premise& premise : reason.premises)
            std::erase_if(lists[premise.variable], [&](Value value) { return premise.gone.contains(value); });
        return lists;
    }

    static void checkReason(const Model& model, const NodeStory& story, int step) {
        const Reason& reason = *story.reasonAt(step);
        const Domains before = story.domainsAfter(step - 1);
        for (const Premise& premise : reason.premises)
            QVERIFY2(before.atLeast(premise.variable, premise.gone.min).value_or(maxValue + 2) > premise.gone.max,
                     reason.because.c_str());
        const auto solutions = solutionsWithin(model, underPremises(model, reason));
        if (story.steps[step].type == StepType::Fail)
            QVERIFY2(solutions.empty(), reason.because.c_str());
        for (const Removal& removal : story.removalsIn(step, step))
            for (const std::vector<Value>& solution : solutions)
                QVERIFY2(!removal.gone.contains(solution[removal.variable]), reason.because.c_str());
    }

    /// Each value has support when the variables may take anything in `widened`.
    static void checkSupport(const Model& model, const Domains& domains, const ValueLists& widened) {
        const ValueLists supported = supportedValues(model, widened);
        for (VarId x = 0; x < domains.variableCount(); ++x)
            QVERIFY(std::ranges::includes(supported[x], domains.values(x)));
    }

    static void checkStrength(const Model& model, const Domains& domains, Descriptor::Strength strength) {
        using enum Descriptor::Strength;
        const ValueLists lists = isAboutRanges(strength) ? withHolesFilled(listsOf(domains)) : listsOf(domains);
        QVERIFY2(isAffordable(lists), "This instance is too large for brute force to check its strength");
        const auto open = std::ranges::count_if(lists, [](const auto& values) { return values.size() > 1; });
        // The two weakest strengths promise nothing while more variables are open.
        const bool promisesSupport = strength == Domain || strength == Range || open <= (strength == Checking ? 0 : 1);
        if (strength == Bounds) {
            const ValueLists supported = supportedValues(model, lists);
            for (VarId x = 0; x < domains.variableCount(); ++x)
                QVERIFY(!supported[x].empty() &&
                        domains.bounds(x) == (Interval{supported[x].front(), supported[x].back()}));
        } else if (promisesSupport) {
            checkSupport(model, domains, lists);
        }
    }

private slots:
    void reachesItsStrengthAtEveryNode_data() { addTypes(); }
    void reachesItsStrengthAtEveryNode() {
        QFETCH(QByteArray, type);
        Random random(1);
        int prunings = 0;
        const Descriptor& kind = *std::ranges::find(descriptors(), type.toStdString(), &Descriptor::name);
        for (int instance = 0; instance < 250; ++instance) {
            for (std::size_t level = 0; level <= kind.weaker.size(); ++level) {
                const auto consistency = static_cast<Consistency>(level);
                const Descriptor::Strength strength = level == 0 ? kind.strength : kind.weaker[level - 1].strength;
                // Domains only shrink, so if brute force can afford the root, it can afford every node.
                const Model model = randomModelWhere(type, random, [&](const Model& drawn) {
                    return !isAboutRanges(strength) || isAffordable(withHolesFilled(listsOf(drawn)));
                });
                QCOMPARE(typeName(model.constraints.back().rule), type.toStdString());
                forEachNode(model, {.consistency = consistency}, random, [&](const NodeStory& story) {
                    checkNoSolutionIsLost(model, story);
                    for (const Call& call : story.calls)
                        prunings += call.constraint + 1 == countOf(model.constraints) && call.removed > 0 ? 1 : 0;
                    if (story.outcome != Outcome::Failed)
                        checkStrength(model, story.after, strength);
                });
            }
        }
        QVERIFY(prunings > 50);
    }

    void keepsItsSolutionsWithARepeatedVariable_data() { addTypes(); }
    void keepsItsSolutionsWithARepeatedVariable() {
        QFETCH(QByteArray, type);
        Random random(2);
        for (int instance = 0; instance < 150; ++instance) {
            const Model model = randomModel(type.toStdString(), random, true);
            forEachNode(model, {}, random, [&](const NodeStory& story) { checkNoSolutionIsLost(model, story); });
        }
    }

    void givesReasonsThatAreTrueAndSufficient_data() { addTypes(); }
    void givesReasonsThatAreTrueAndSufficient() {
        QFETCH(QByteArray, type);
        Random random(3);
        int reasons = 0;
        for (int instance = 0; instance < 90; ++instance) {
            const Model model = randomModel(type.toStdString(), random, instance % 5 == 4);
            SearchOptions options;
            options.consistency = static_cast<Consistency>(instance % 4);
            forEachNode(model, options, random, [&](const NodeStory& story) {
                for (int step = 0; step <= story.lastStep(); ++step) {
                    QVERIFY(sentenceAt(model, story, step).ends_with('.'));
                    QVERIFY(pseudocodeAt(model, options, story, step).current != none);
                    if (step > 0 && step < story.outcomeStep() && story.reasonAt(step) != nullptr) {
                        checkReason(model, story, step);
                        ++reasons;
                    }
                }
            });
        }
        QVERIFY(reasons > 50);
    }

    void theVariantsOfFlatZincKeepTheirSolutionsAndGiveReasons() {
        Random random(10);
        for (int instance = 0; instance < 400; ++instance) {
            Model model = randomModel(Arithmetic::name, random);
            auto& rule = model.constraints[0].rule;
            std::get<Arithmetic>(rule).isOnBounds = true;
            const bool isReified = instance % 2 == 0;
            if (isReified) {
                const Linear test{{{1, 0}, {-1, 1}}, static_cast<Relation>(random.below(2)), random.below(3) - 1};
                rule = Reified{test, model.addVariable("b", ValueSet::range(0, 1)), random.chance(0.3), true};
            }
            forEachNode(model, {}, random, [&](const NodeStory& story) {
                checkNoSolutionIsLost(model, story);
                if (isReified && story.outcome != Outcome::Failed)
                    checkSupport(model, story.after, listsOf(story.after));
                for (int step = 1; step < story.outcomeStep(); ++step)
                    if (story.reasonAt(step) != nullptr)
                        checkReason(model, story, step);
            });
        }
    }

    void allDifferentIsNeverWeakerThanItsPairs() {
        Random random(4);
        for (int instance = 0; instance < 300; ++instance) {
            const SearchOptions options{.consistency = instance % 2 == 0 ? Consistency::Range : Consistency::ValueOnly};
            forEachNode(randomModel("alldifferent", random), options, random, [&](const NodeStory& story) {
                const Domains& domains = story.after;
                for (VarId x = 0; x < domains.variableCount() && story.outcome != Outcome::Failed; ++x)
                    for (VarId y = 0; y < domains.variableCount(); ++y)
                        QVERIFY(x == y || !domains.isFixed(x) || !domains.contains(y, domains.min(x)));
            });
        }
    }

    void theThreeStrengthsDiffer() {
        const auto valuesOfF = [](Consistency consistency) {
            SearchOptions options;
            options.consistency = consistency;
            const Solved solved(bundled("constraints/consistency.json"), options, {.nodes = 1});
            return Replayer(solved.search, solved.stop).narrate(0)->after.values(5);
        };
        QCOMPARE(valuesOfF(Consistency::ValueOnly), (std::vector<Value>{1, 3, 4, 5}));
        QCOMPARE(valuesOfF(Consistency::Range), (std::vector<Value>{3, 4, 5}));
        QCOMPARE(valuesOfF(Consistency::Domain), (std::vector<Value>{3, 5}));
    }

    void linearIsBoundsConsistent() {
        using enum Relation;
        Random random(5);
        for (int instance = 0; instance < 200; ++instance) {
            const Model model = randomModel("linear", random);
            Model half = model;
            Relation& relation = std::get<Linear>(half.constraints[0].rule).relation;
            const auto halves = relation == Equal ? std::vector{LessOrEqual, GreaterOrEqual} : std::vector{relation};
            forEachNode(model, {}, random, [&](const NodeStory& story) {
                for (std::size_t i = 0; i < halves.size() && story.outcome != Outcome::Failed; ++i) {
                    relation = halves[i];
                    checkSupport(half, story.after, listsOf(story.after));
                }
            });
        }
    }

    void largeAndWideDomainsKeepTheirSolutions_data() { addTypes(); }
    void largeAndWideDomainsKeepTheirSolutions() {
        QFETCH(QByteArray, type);
        Random random(6);
        for (int instance = 0; instance < 60; ++instance) {
            Model small = randomModelWhere(type, random, [](const Model& drawn) { return !drawn.variables.empty(); });
            // One variable becomes a range, and then starts far wider, with constraints that cut it back.
            // A permutation's positions and a tree's nodes cannot, so there it is the last one, and only upwards.
            const bool hasFamily = !std::holds_alternative<std::monostate>(small.family);
            const VarId x = hasFamily ? countOf(small.variables) - 1 : 0;
            ValueSet& domain = small.variables[x].domain;
            domain = hasFamily ? domain : ValueSet::range(domain.min(), domain.min() + 4);
            Model large = small;
            const Value reach = instance % 2 == 0 || type == DomainLinear::name.data() ? 500 : 1'000'000'000'000;
            large.variables[x].domain = ValueSet::range(hasFamily ? domain.min() : -reach, reach);
            large.addConstraint(Linear{{{1, x}}, Relation::GreaterOrEqual, domain.min()});
            large.addConstraint(Linear{{{1, x}}, Relation::LessOrEqual, domain.max()});
            SearchOptions options;
            options.valueOrder = ValueOrder::Median;
            const Solved solved(std::make_shared<Model>(large), options);
            QCOMPARE(solved.search.counts().solutions, std::ssize(solutionsWithin(small, listsOf(small))));
            const auto root = Replayer(solved.search, solved.stop).narrate(0);
            QCOMPARE(root->steps[root->outcomeStep() - 1].type == StepType::Fail, root->outcome == Outcome::Failed);
        }
    }

    void extremeCoefficientsDoNotOverflow() {
        Model model;
        const VarId x = model.addVariable("x", ValueSet::range(-maxValue, maxValue));
        const VarId y = model.addVariable("y", ValueSet::range(maxValue - 1, maxValue));
        model.addConstraint(Linear{{{maxValue, x}, {-maxValue, y}}, Relation::Equal, -maxValue});
        const Solved solved(std::make_shared<Model>(model));
        QCOMPARE(solved.search.counts().solutions, 2);
        QCOMPARE(solved.search.solution(), (std::vector<Value>{maxValue - 2, maxValue - 1}));
    }

    void theFastWaysEqualTheNarratedFiltersOnLargerScopes() {
        Random random(8);
        for (int instance = 0; instance < 120; ++instance) {
            const bool isGcc = instance % 2 == 0;
            const int count = isGcc ? 8 + random.below(10) : 2 * (4 + random.below(5));
            const int values = isGcc ? 2 + random.below(7) : count;
            const double density = 0.3 + (0.7 * random.fraction());
            Model model;
            Gcc gcc;
            for (int i = 0; i < count; ++i) {
                std::vector<Value> domain{isGcc ? 1 + random.below(values) : (i ^ 1) + 1};
                for (int value = 1; value <= values; ++value)
                    if (random.chance(density) && (isGcc || value != i + 1))
                        domain.push_back(value);
                gcc.vars.push_back(model.addVariable("v", ValueSet::of(domain)));
            }
            for (int value = 1 + random.below(2); value <= values; ++value)
                gcc.counts.push_back({value, {random.below(1 + (count / values)), 1 + (count / values)}});
            model.addConstraint(isGcc ? Rule(gcc) : Rule(SymmetricAllDifferent{gcc.vars}));
            const Solved solved(std::make_shared<Model>(model), {.valueOrder = ValueOrder::Random}, {.nodes = 40});
            QVERIFY(solved.search.counts().failures == 0 || solved.search.counts().nodes == 1);
            narrateEachNode(solved, [](const NodeStory&) {});
        }
    }

    void firstFailOnALargeModelChoosesAsAScanDoes() {
        Random random(9);
        Model model;
        for (int x = 0; x < VariablePicker::tournamentFrom + 100; ++x)
            model.addVariable("v", ValueSet::range(1, random.chance(0.9) ? 1 : 2 + random.below(4)));
        Scope open;
        for (VarId x = 0; x < countOf(model.variables); ++x)
            if (model.variables[x].domain.size() > 1)
                open.push_back(x);
        for (int constraint = 0; constraint < 120; ++constraint) {
            random.shuffle(open);
            model.addConstraint(AllDifferent{{open[0], open[1]}});
        }
        const Solved solved(std::make_shared<Model>(model), {.valueOrder = ValueOrder::Max}, {.nodes = 1500});
        QCOMPARE(solved.search.counts().nodes, 1500);
        Replayer silent(solved.search, solved.stop);
        std::ranges::sort(open);
        for (NodeId node = 1; node < solved.search.tree().size(); ++node) {
            const Domains& domains = *silent.domainsAt(solved.search.tree().parent(node));
            QCOMPARE(solved.search.tree().decision(node).variable,
                     std::ranges::min(open, {}, [&](VarId x) { return domains.isFixed(x) ? 99 : domains.size(x); }));
        }
    }

    void theWordKernelEqualsTheNarratedFilterOnAFullWord() {
        Random random(7);
        for (int instance = 0; instance < 40; ++instance) {
            Model model;
            Scope vars;
            for (int i = 0; i < 64 - (instance % 8); ++i)
                vars.push_back(
                    model.addVariable("v", ValueSet::of({i - 20, random.below(64) - 20, random.below(i + 1) - 20})));
            model.addConstraint(AllDifferent{vars});
            const Solved solved(std::make_shared<Model>(model), {}, {.nodes = 30});
            narrateEachNode(solved, [](const NodeStory&) {});
        }
    }
};

QUARBOR_SUITE(ConstraintsTest)
#include "constraints_test.moc"
