#include "families/builders.h"
#include "search/tree_index.h"
#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/replay.h"

#include <numeric>

using namespace quarbor;
using namespace quarbor::test;

class SearchTest : public QObject {
    Q_OBJECT

    static std::vector<Decision> decisionsOf(const SearchTree& tree) {
        std::vector<Decision> all;
        for (NodeId node = 0; node < tree.size(); ++node)
            all.push_back(tree.decision(node));
        return all;
    }

    template <class Cost>
    static Value cheapestPermutation(int size, Cost costOf) {
        std::vector<int> order(size);
        std::iota(order.begin(), order.end(), 0);
        Value best = maxValue;
        do
            best = std::min(best, costOf(order));
        while (std::ranges::next_permutation(order).found);
        return best;
    }

    static void checkOptimum(const Model& model, Value optimum, Random& random) {
        SearchOptions options = defaultOptions(model);
        options.branching = static_cast<Branching>(random.below(3));
        options.filterOrder = static_cast<FilterOrder>(random.below(2));
        if (random.chance(0.5)) {
            options.variableOrder = static_cast<VariableOrder>(random.below(5));
            options.valueOrder = static_cast<ValueOrder>(random.below(4));
        }
        const Solved solved(std::make_shared<Model>(model), options);
        QCOMPARE(solved.search.status(), SearchStatus::Optimal);
        QCOMPARE(solved.search.improvements().back().objective, optimum);
        // The bounds carry prices from node to node, and replay must still agree, in any order.
        Replayer replayer(solved.search, solved.stop);
        for (int visit = 0; visit < 20; ++visit) {
            const auto story = replayer.narrate(random.below(solved.search.tree().size()));
            QCOMPARE(story->steps[story->outcomeStep() - 1].type == StepType::Fail, story->outcome == Outcome::Failed);
        }
    }

private slots:
    void everyStrategyFindsEverySolutionOnce() {
        Random random(1);
        for (int instance = 0; instance < 300; ++instance) {
            const auto model = std::make_shared<Model>(randomMixedModel(random));
            const SearchOptions options{static_cast<Branching>(instance % 3),
                                        static_cast<VariableOrder>(random.below(6)),
                                        static_cast<ValueOrder>(random.below(5)),
                                        static_cast<Consistency>(random.below(3)),
                                        static_cast<FilterOrder>(random.below(2)),
                                        random.next(),
                                        {},
                                        {}};
            const Solved solved(model, options);
            Replayer replayer(solved.search, solved.stop);
            std::vector<std::vector<Value>> found;
            for (NodeId node = 0; node < solved.search.tree().size(); ++node)
                if (solved.search.tree().outcome(node) == Outcome::Solved)
                    forEachAssignment(listsOf(*replayer.domainsAt(node)),
                                      [&](const auto& solution) { found.push_back(solution); });
            std::ranges::sort(found);
            QCOMPARE(found, solutionsWithin(*model, listsOf(*model)));
        }
    }

    void bothFilterOrdersGiveTheSameTree() {
        SearchOptions roundRobin;
        roundRobin.filterOrder = FilterOrder::RoundRobin;
        const Solved queued(bundled("sudoku/hundred.txt"));
        const Solved inTurn(bundled("sudoku/hundred.txt"), roundRobin);
        QVERIFY(decisionsOf(queued.search.tree()) == decisionsOf(inTurn.search.tree()));
        QVERIFY(queued.search.constraintCounts()[26].calls < inTurn.search.constraintCounts()[26].calls);
    }

    void heuristicsChooseAsDocumented() {
        const ModelPointer model = parsed(R"({"kind": "csp", "variables": [{"name": "a", "domain": [1, 2, 3, 4, 5]},
            {"name": "b", "domain": [-8, -7, -1]}, {"name": "c", "domain": [1, 2, 3, 9]}], "constraints": [
            {"type": "alldifferent", "vars": ["a", "c"]}, {"type": "alldifferent", "vars": ["b", "c"]}]})");
        const auto first = [&](Branching branching, VariableOrder variable, ValueOrder value) {
            return Solved(model, {branching, variable, value, {}, {}, 1, {}, {}}).search.tree().decision(1);
        };
        QVERIFY(
            (first(Branching::Binary, VariableOrder::FirstFail, ValueOrder::Min) == Decision{1, Relation::Equal, -8}));
        QVERIFY((first(Branching::Nary, VariableOrder::Input, ValueOrder::Max) == Decision{0, Relation::Equal, 5}));
        QVERIFY(
            (first(Branching::Binary, VariableOrder::DomDeg, ValueOrder::Median) == Decision{2, Relation::Equal, 2}));
        QVERIFY((first(Branching::Split, VariableOrder::FirstFail, ValueOrder::Min) ==
                 Decision{1, Relation::LessOrEqual, -5}));
    }

    void theSeedDecidesRandomChoices() {
        const auto treeFor = [](std::uint64_t seed) {
            return decisionsOf(Solved(bundled("roster/small.json"),
                                      {{}, VariableOrder::Random, ValueOrder::Random, {}, {}, seed, {}, {}})
                                   .search.tree());
        };
        QVERIFY(treeFor(5) == treeFor(5));
        QVERIFY(treeFor(5) != treeFor(6));
    }

    void theDepthIsThatOfTheDeepestNode() {
        const Solved solved(bundled("sudoku/hundred.txt"));
        int deepest = 0;
        for (NodeId node = 0; node < solved.search.tree().size(); ++node)
            deepest = std::max(deepest, solved.search.tree().depth(node));
        QCOMPARE(solved.search.counts().depth, deepest);
    }

    void pausingAndStoppingChangeNothing() {
        const Solved whole(bundled("sudoku/hundred.txt"));
        Solved pieces(bundled("sudoku/hundred.txt"), {}, {.nodes = 7});
        QCOMPARE(pieces.search.status(), SearchStatus::Unknown);
        pieces.stop.request();
        pieces.search.run({});
        QVERIFY(!pieces.search.isComplete());
        pieces.stop.clear();
        pieces.search.run({});
        QVERIFY(decisionsOf(pieces.search.tree()) == decisionsOf(whole.search.tree()));
    }

    void aLongListOfVariablesIsOrderedLikeAShortOne() {
        // Fixed variables make the list long enough for the picker's tournament, and change nothing else.
        Random random(11);
        Model model;
        for (int i = 0; i < 600; ++i)
            model.addVariable("v" + std::to_string(i), ValueSet::range(1, 3));
        for (int i = 0; i < 1380; ++i)
            if (const Scope pair{random.below(600), random.below(600)}; pair[0] != pair[1])
                model.addConstraint(AllDifferent{pair});
        Model padded = model;
        for (int i = 0; i < VariablePicker::tournamentFrom; ++i)
            padded.addVariable("fixed" + std::to_string(i), ValueSet::single(0));
        const SearchOptions options{.variableOrder = VariableOrder::DomWdeg};
        const Solved scanned(std::make_shared<Model>(model), options, {.solutions = 1, .nodes = 20'000});
        const Solved played(std::make_shared<Model>(padded), options, {.solutions = 1, .nodes = 20'000});
        QVERIFY(scanned.search.counts().failures > 0);
        QCOMPARE(played.search.counts(), scanned.search.counts());
        for (NodeId node = 0; node < scanned.search.tree().size(); ++node)
            QCOMPARE(played.search.tree().decision(node), scanned.search.tree().decision(node));

        std::set<VarId> thirds;
        for (std::uint64_t seed = 0; seed < 20; ++seed) {
            const Solved drawn(std::make_shared<Model>(padded), {.variableOrder = VariableOrder::Random, .seed = seed},
                               {.nodes = 2});
            thirds.insert(drawn.search.tree().decision(1).variable / 200);
        }
        QCOMPARE(thirds, (std::set<VarId>{0, 1, 2}));
    }

    void tournamentsHaveTheKnownCountsInBothFormulations() {
        for (const auto& [teams, schedules] : {std::pair(2, 1), {3, 6}, {4, 6}, {5, 720}, {6, 720}})
            for (const auto formulation : {Tournament::Formulation::Symmetric, Tournament::Formulation::Element})
                QCOMPARE(
                    Solved(std::make_shared<Model>(buildModel(Tournament{numberedNames("T", teams), {}, formulation})))
                        .search.counts()
                        .solutions,
                    schedules);
        const Tournament clashing{numberedNames("T", 4), {{0, 0, 1}, {0, 0, 2}}};
        QCOMPARE(Solved(std::make_shared<Model>(buildModel(clashing))).search.status(), SearchStatus::Unsatisfiable);
    }

    void aRosterHasTheSolutionsOfItsRules() {
        const ModelPointer model = bundled("roster/small.json");
        std::int64_t expected = 0;
        forEachAssignment(listsOf(*model), [&](const std::vector<Value>& duty) {
            bool isGood = true;
            for (int i = 0; i < 3; ++i) {
                const std::array day{duty[i], duty[3 + i], duty[6 + i]};
                const std::array week{duty[3 * i], duty[(3 * i) + 1], duty[(3 * i) + 2]};
                isGood = isGood && std::ranges::count(day, 1) == 1 && std::ranges::count(day, 2) == 1 &&
                         std::ranges::count(week, 0) == 1 && std::ranges::search(week, std::array{2, 1}).empty();
            }
            expected += isGood ? 1 : 0;
        });
        QCOMPARE(Solved(model).search.counts().solutions, expected);
    }

    void branchAndBoundFindsTheOptimum() {
        Random random(2);
        for (int instance = 0; instance < 100; ++instance) {
            Model model = randomMixedModel(random);
            model.objective = {random.below(7), instance % 2 == 0 ? Sense::Minimize : Sense::Maximize};
            const std::vector<Value> reached = supportedValues(model, listsOf(model))[model.objective->variable];
            if (!reached.empty())
                checkOptimum(model, instance % 2 == 0 ? reached.front() : reached.back(), random);
        }
    }

    void toursAreOptimal() {
        Random random(3);
        for (int instance = 0; instance < 120; ++instance) {
            const int size = 2 + random.below(6);
            TravellingSalesman problem{randomMatrix(size, random, instance % 2 == 0), {}, {}};
            const Value best = cheapestPermutation(size, [&](const std::vector<int>& tour) {
                Value length = 0;
                for (int i = 0; i < size; ++i)
                    length += (*problem.distance)(tour[i], tour[(i + 1) % size]);
                return length;
            });
            checkOptimum(buildModel(problem), best, random);
        }
    }

    void thePapersTourModelAllowsSubtours() {
        TravellingSalesman problem = std::get<TravellingSalesman>(bundled("optimisation/tour-10.tsp")->family);
        const Solved tour(std::make_shared<Model>(buildModel(problem)));
        problem.formulation = TravellingSalesman::Formulation::Subtours;
        const Solved loops(std::make_shared<Model>(buildModel(problem)));
        const Circuit circuit{{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}};
        QVERIFY(holds(circuit, tour.search.solution()));
        QVERIFY(!holds(circuit, loops.search.solution()));
        QVERIFY(loops.search.improvements().back().objective < tour.search.improvements().back().objective);
    }

    void layoutsAreOptimal() {
        Random random(4);
        for (int instance = 0; instance < 100; ++instance) {
            const int size = 1 + random.below(6);
            const QuadraticAssignment problem{randomMatrix(size, random, false),
                                              randomMatrix(size, random, instance % 2 == 0)};
            const Value best = cheapestPermutation(size, [&](const std::vector<int>& place) {
                Value cost = 0;
                for (int pair = 0; pair < size * size; ++pair)
                    cost += (*problem.flow)(pair / size, pair % size) *
                            (*problem.distance)(place[pair / size], place[pair % size]);
                return cost;
            });
            checkOptimum(buildModel(problem), best, random);
        }
    }

    void aLimitKeepsTheBestSoFar() {
        const ModelPointer model = bundled("optimisation/layout-12.dat");
        const Solved solved(model, defaultOptions(*model), {.nodes = 500});
        QCOMPARE(solved.search.status(), SearchStatus::Satisfiable);
        QCOMPARE(solved.search.solution().back(), solved.search.improvements().back().objective);
    }

    void aDeepPathNeedsNoDeepStack() {
        auto model = std::make_shared<Model>();
        for (int i = 0; i < 100'000; ++i)
            model->addVariable("b", ValueSet::range(0, 1));
        const Solved solved(model, {}, {.solutions = 1});
        QCOMPARE(solved.search.counts().depth, 100'000);
        QCOMPARE(Replayer(solved.search, solved.stop).narrate(100'000)->depth, 100'000);
    }

    void theIndexFollowsAGrowingTree() {
        Solved solved(bundled("sudoku/hundred.txt"), {}, {.nodes = 1});
        TreeIndex index(solved.search.sharedTree());
        do {
            index.catchUp();
            QCOMPARE(index.hasUnexploredDescendant(0), !solved.search.isComplete());
            for (NodeId node = 0; node < index.size(); ++node) {
                NodeId size = 1;
                for (const NodeId child : index.children(node)) {
                    QCOMPARE(index.tree().parent(child), node);
                    size += index.subtreeSize(child);
                }
                QCOMPARE(index.subtreeSize(node), size);
            }
        } while (solved.search.expandNext());
        QCOMPARE(index.solutionsIn(0), 1);
    }

    void theBundledSudokusAreAsAdvertised() {
        const std::map<std::string, Interval> sizes{{"four", {1, 1}},       {"six", {3, 9}},
                                                    {"no-search", {1, 1}},  {"naked-pair", {15, 17}},
                                                    {"hundred", {95, 111}}, {"sixteen", {3000, 5000}}};
        for (const auto& [name, nodes] : sizes) {
            const Solved solved(bundled("sudoku/" + name + ".txt"));
            QCOMPARE(solved.search.counts().solutions, 1);
            QVERIFY(nodes.contains(solved.search.counts().nodes));
        }
    }
};

QUARBOR_SUITE(SearchTest)
#include "search_test.moc"
