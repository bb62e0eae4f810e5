#include "analysis/error_rates.h"
#include "analysis/matching_bounds.h"
#include "analysis/scaling.h"
#include "filter/descriptor.h"
#include "graph/early_stopping.h"
#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/pseudocode.h"
#include "trace/search_frames.h"
#include "trace/seeks.h"
#include "trace/sentences.h"

using namespace quarbor;
using namespace quarbor::test;

class QuantumFilterTest : public QObject {
    Q_OBJECT

    StopSignal stop_;

    static SearchOptions optionsFor(FilterMode mode, std::optional<int> rounds, std::uint64_t seed = 1) {
        SearchOptions options;
        options.quantum.mode = mode;
        options.quantum.rounds = rounds;
        options.seed = seed;
        return options;
    }

    /// The bipartite matching family, which the first six types are, and the general one.
    static ModelPointer matchingModel(int instance, Random& random) {
        return std::make_shared<Model>(
            randomModel(instance % 7 == 6 ? "symmetric_alldifferent" : descriptors()[instance % 7].name, random));
    }

private slots:
    void exactModeIsRightHoweverItsSearchesFail() {
        Random random(1);
        std::array<std::int64_t, 7> fallbacks{};
        for (int instance = 0; instance < 600; ++instance) {
            const ModelPointer model = matchingModel(instance, random);
            const Solved quantum(model, optionsFor(FilterMode::Exact, 1, instance));
            QVERIFY(quantum.search.counts() == Solved(model).search.counts());
            QCOMPARE(quantum.search.ledger().wrongCalls, 0);
            fallbacks[instance % 7] += quantum.search.ledger().fallbacks;
        }
        QVERIFY(std::ranges::min(fallbacks) > 0);
    }

    void heuristicCallsErrLessOftenThanAllowed() {
        for (const double error : {0.5, 0.01}) {
            SearchOptions options = optionsFor(FilterMode::Heuristic, std::nullopt);
            options.quantum.error = error;
            const FilterLedger ledger = measureErrorRates(bundled("sudoku/six.txt"), options, 30, stop_)->ledger;
            QVERIFY(ledger.calls > 1000);
            QVERIFY(static_cast<double>(ledger.wrongCalls) <= error * static_cast<double>(ledger.calls));
        }
    }

    void aCallSharesItsErrorAmongItsThreeRoutines() {
        // Exact mode spends all of its error on the matching, which the same seed then samples alike.
        const auto matchingQueries = [](FilterMode mode, double error) {
            SearchOptions options = optionsFor(mode, std::nullopt);
            options.quantum.error = error;
            FilterLedger ledger = Solved(bundled("paper/three-variables.json"), options, {.nodes = 1}).search.ledger();
            return ledger[Routine::Matching].list;
        };
        for (const double error : {0.3, 0.03, 0.003})
            QCOMPARE(matchingQueries(FilterMode::Heuristic, error), matchingQueries(FilterMode::Exact, error / 3));
    }

    void aModeThatCanErrChecksEachSolutionClassically() {
        Timeline timeline(bundled("sudoku/four.txt"), optionsFor(FilterMode::Heuristic, std::nullopt), stop_);
        timeline.explore({.solutions = 1});
        QCOMPARE(std::ranges::count_if(timeline.story(timeline.search().solutionNode())->calls, &Call::verifies), 12);
    }

    void aSeekReachesTheFrameOfAPosition() {
        Timeline timeline(bundled("sudoku/hundred.txt"), optionsFor(FilterMode::Exact, std::nullopt), stop_);
        Seek seek = positionSeek({3, 5, 2});
        QCOMPARE(timeline.pursue(seek), Timeline::Result::Found);
        QCOMPARE(seek.cursor, (Position{3, 5, 2}));
    }

    void provokedErrorsLoseSolutionsButNeverInventThem() {
        Random random(2);
        int losses = 0;
        for (int instance = 0; instance < 600; ++instance) {
            const ModelPointer model = matchingModel(instance, random);
            const Solved solved(model, optionsFor(FilterMode::Heuristic, 1 + random.below(4), instance));
            Replayer replayer(solved.search, solved.stop);
            for (NodeId node = 0; node < solved.search.tree().size(); ++node)
                if (solved.search.tree().outcome(node) == Outcome::Solved)
                    QCOMPARE(solutionsWithin(*model, listsOf(*replayer.domainsAt(node))).size(), 1);
            losses += solved.search.counts().solutions < Solved(model).search.counts().solutions ? 1 : 0;
        }
        QVERIFY(losses > 50);
    }

    void theStoryOwnsUpToExactlyItsErrors() {
        Random random(3);
        std::set<Mistake::Kind> kinds;
        for (int instance = 0; instance < 900; ++instance) {
            const ModelPointer model = matchingModel(instance, random);
            const SearchOptions options = optionsFor(FilterMode::Heuristic, 2 + random.below(4), instance);
            const auto story = Timeline(model, options, stop_).story(0);
            const ValueLists truth = supportedValues(*model, listsOf(*model));
            const bool isRight = story->outcome == Outcome::Failed ? solutionsWithin(*model, listsOf(*model)).empty()
                                                                   : listsOf(story->after) == truth;
            QVERIFY(isRight || !story->mistakes.empty());
            for (const Mistake& mistake : story->mistakes) {
                kinds.insert(mistake.kind);
                if (mistake.kind == Mistake::Kind::Pruned || mistake.kind == Mistake::Kind::Kept)
                    QCOMPARE(std::ranges::count(truth[mistake.literal.variable], mistake.literal.value),
                             mistake.kind == Mistake::Kind::Pruned ? 1 : 0);
                // With one constraint, whatever had support was part of a solution.
                QCOMPARE(mistake.losesSolution.value_or(false),
                         mistake.kind == Mistake::Kind::Pruned || mistake.kind == Mistake::Kind::Failed);
            }
            for (int step = 0; step <= story->lastStep(); ++step) {
                QVERIFY(sentenceAt(*model, *story, step, lastFrameOf(*story, step) / 2).ends_with('.'));
                QVERIFY(pseudocodeAt(*model, options, *story, step).current != none);
            }
        }
        QVERIFY(kinds.size() >= 3);
    }

    void replayRepeatsEveryMeasurementInEveryMode() {
        for (const FilterMode mode : {FilterMode::Exact, FilterMode::Bounded, FilterMode::Heuristic}) {
            SearchOptions options = optionsFor(mode, 12, 7);
            options.quantum.budget = 150;
            const Solved solved(bundled("sudoku/naked-pair.txt"), options);
            Replayer replayer(solved.search, solved.stop);
            FilterLedger replayed;
            for (NodeId node = solved.search.tree().size() - 1; node >= 0; --node) {
                const auto story = replayer.narrate(node);
                for (const Call& call : story->calls)
                    replayed += call.ledger;
            }
            QVERIFY(replayed == solved.search.ledger());
            QVERIFY(mode != FilterMode::Bounded || replayed.calls == 150);
            QVERIFY(replayed.qramLoads > 0 && replayed.qramUpdates > 0 &&
                    replayed.total().matrix > replayed.total().list);
            QCOMPARE(replayed[Routine::Scc].list == 0, mode == FilterMode::Exact);
        }
    }

    void theLedgerHoldsTheQueriesThatTheStepsShow() {
        // No list here has length one, which would be read without a search.
        const auto story =
            Timeline(bundled("paper/global.json"), optionsFor(FilterMode::Heuristic, std::nullopt), stop_).story(0);
        std::int64_t shown = 0;
        for (int step = 0; step <= story->lastStep(); ++step)
            if (const GraphEvent* event = searchAt(*story, step))
                shown += queriesOf(*event->search);
        QCOMPARE(story->calls[0].ledger.total().list, shown);
        QCOMPARE(story->calls[0].ledger.qramLoads, 12);
    }

    void aConstraintCanStayClassical() {
        SearchOptions options = optionsFor(FilterMode::Heuristic, std::nullopt);
        options.quantum.classical = {0, 2};
        const auto story = Timeline(bundled("sudoku/six.txt"), options, stop_).story(0);
        QVERIFY(story->calls[0].ledger.calls == 0 && story->calls[1].ledger.calls == 1 &&
                story->calls[2].ledger.calls == 0);
    }

    void iterationStepsGoInsideASearchAndBack() {
        Timeline timeline(bundled("paper/three-variables.json"), optionsFor(FilterMode::Exact, std::nullopt), stop_);
        Seek seek = stepSeek(StepSize::Iteration, Direction::Forwards);
        std::vector<Position> there{{}};
        while (there.size() < 400 && timeline.pursue(seek) == Timeline::Result::Found)
            there.push_back(seek.cursor);
        QVERIFY(std::ranges::max(there, {}, &Position::frame).frame > 20);
        seek.direction = Direction::Backwards;
        seek.cursor = there.back();
        for (there.pop_back(); !there.empty(); there.pop_back()) {
            timeline.pursue(seek);
            QVERIFY(seek.cursor == there.back());
        }
    }

    void quantumGainsOnClassicalAsGraphsGrow() {
        const ScalingRow small = measureScaling({}, 16, stop_);
        const ScalingRow large = measureScaling({}, 256, stop_);
        QCOMPARE(large.classical.mean, 256.0 * 257);
        const double gain = (small.quantum.mean / small.classical.mean) / (large.quantum.mean / large.classical.mean);
        QVERIFY(gain > 2.5 && gain < 4.5);
        QVERIFY(small.quantum.least < small.quantum.most);
        QVERIFY(!sizeWhereQuantumWins({small, large}));
        QCOMPARE(crossingOf({{100, 2}, {400, 0.5}}), 200.0);
    }

    void theBestClassicalFilterStopsEarlyUnlessTheGraphHasBlocks() {
        const auto ratio = [&](GraphFamily family, int size) {
            const ScalingRow row =
                measureScaling({.routine = ScalingRoutine::Filter, .seeds = 1, .family = family}, size, stop_);
            return std::pair(row.quantum.mean / row.best.mean, row.best.mean / row.qramLoads.mean);
        };
        QVERIFY(ratio(GraphFamily::Random, 512).first > 2 * ratio(GraphFamily::Random, 32).first);
        QVERIFY(ratio(GraphFamily::Blocks, 512).first < ratio(GraphFamily::Blocks, 32).first / 2);
        QCOMPARE(ratio(GraphFamily::Blocks, 64).second, 0.5);
    }

    void stoppingEarlyNeverChangesTheResult() {
        Random random(8);
        int stoppedEarly = 0;
        for (int instance = 0; instance < 4000; ++instance) {
            const int lefts = 1 + random.below(14);
            const int rights = std::max(1, lefts + random.below(4) - 1);
            BipartiteGraph graph{{}, lefts, std::vector<int>(lefts + rights, 1)};
            graph.graph.reset(lefts + rights);
            for (int vertex = 0; instance % 3 > 0 && vertex < lefts + rights; ++vertex)
                if (graph.isLeft(vertex) == (instance % 3 == 1) && random.chance(0.3))
                    graph.capacity[vertex] = random.below(3);
            const double density = random.fraction();
            const int tight = random.below(lefts);
            for (int left = 0; left < lefts; ++left)
                for (int right = 0; right < (left < tight ? std::min(tight, rights) : rights); ++right)
                    if (random.chance(density) || left == right)
                        graph.graph.addEdge(left, lefts + right);
            graph.graph.finish();
            GraphAnalysis truth = analyseGraph(graph, nullptr);
            EarlyStoppingFilter rival(graph);
            QCOMPARE(rival.match(), truth.parts.has_value());
            if (!truth.parts)
                continue;
            std::ranges::sort(truth.parts->forbidden);
            QCOMPARE(rival.findForbidden(), truth.parts->forbidden);
            QVERIFY(rival.reads() <= graph.graph.edgeCount());
            stoppedEarly += rival.reads() < graph.graph.edgeCount() ? 1 : 0;
            EarlyStoppingFilter helped(graph);
            helped.useMatching(truth.matching);
            QCOMPARE(helped.findForbidden(), truth.parts->forbidden);
        }
        QVERIFY2(stoppedEarly > 100, qPrintable(QString::number(stoppedEarly)));
    }

    void tournamentsAreQuantumThroughoutExceptInOldRuns() {
        const ModelPointer model = bundled("tournament/teams-6.json");
        SearchOptions options = optionsFor(FilterMode::Heuristic, std::nullopt);
        const auto classicalCalls = [&] {
            const auto story = Timeline(model, options, stop_).story(0);
            return std::ranges::count_if(story->calls, [](const Call& call) { return call.ledger.calls == 0; });
        };
        QCOMPARE(classicalCalls(), 0);
        QVERIFY(Solved(model, options).search.counts() == Solved(model).search.counts());
    }

    void theoryFavoursDoernOnlyWithFewVariables() {
        QVERIFY(matchingBounds()[fastestMatchingBound({1e2, 1e6, 1e7}, false)].name.starts_with("Dörn"));
        QCOMPARE(matchingBounds()[fastestMatchingBound({1e6, 1e6, 1e10}, false)].name, "Interior point");
    }
};

QUARBOR_SUITE(QuantumFilterTest)
#include "quantum_filter_test.moc"
