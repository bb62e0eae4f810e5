#include "support/suite.h"
#include "support/trees.h"
#include "walk/walk_algorithms.h"
#include "walk/walk_experiments.h"

using namespace quarbor;
using namespace quarbor::test;

namespace {

const StopSignal never;

std::vector<QuantumSearchOptions> everySearch() {
    using enum TreeAlgorithm;
    return {{.algorithm = Montanaro},
            {.algorithm = JarretWan},
            {.algorithm = AmbainisKokainis},
            {.algorithm = Montanaro, .usesTextbookConstants = true},
            {.algorithm = JarretWan, .takesDepthFromModel = true, .usesTextbookConstants = true},
            {.algorithm = Chunky},
            {.algorithm = Chunky, .usesJarretWanInParts = true, .estimatesBoundaries = false},
            {.algorithm = BoundedDepth, .depthLimit = 1},
            {.algorithm = BoundedDepth, .depthLimit = 3}};
}

QuantumJob jobOf(const ModelPointer& model, const QuantumSearchOptions& options) {
    QuantumJob job{model, defaultOptions(*model), options};
    job.searchOptions.quantum.error = 1e-5;
    return job;
}

} // namespace

class QuantumSearchTest : public QObject {
    Q_OBJECT

private slots:
    void everySearchFindsEveryMarkedLeaf() {
        Random random(1);
        for (int size = 1; size < 70; size += 3) {
            const BareTree tree = randomTree(random, size, size % 4);
            for (QuantumSearchOptions options : everySearch()) {
                options.findsAll = true;
                const QuantumRun run = runQuantumSearch(jobOf(modelOf(tree), options), never);
                QCOMPARE(run.solutionCount, countOf(tree.marked));
                QVERIFY(run.isComplete);
                QVERIFY(tree.marked.empty() || tree.marked.contains(static_cast<int>(run.solution[0])));
                QCOMPARE(run.classicalNodes, size);
            }
        }
    }

    void aSourceWithNoModelIsSearchedStepForStepLikeItsLiveTwin() {
        Random random(5);
        for (int size = 1; size < 60; size += 7) {
            const BareTree tree = randomTree(random, size, size % 3);
            for (const QuantumSearchOptions& options : everySearch()) {
                QuantumJob job = jobOf(modelOf(tree), options);
                job.isNarrated = true;
                job.options.findsAll = size % 2 == 0;
                const QuantumRun live = runQuantumSearch(job, never);
                job.model = nullptr;
                job.source = sourceOf(tree);
                const QuantumRun fixed = runQuantumSearch(job, never);
                QCOMPARE(fixed.status, tree.marked.empty() ? SearchStatus::Unsatisfiable : SearchStatus::Satisfiable);
                QCOMPARE(fixed.built, live.built);
                QCOMPARE(fixed.ledger.calls, live.ledger.calls);
                QVERIFY(std::ranges::equal(fixed.steps, live.steps, {}, &QuantumStep::text, &QuantumStep::text));
            }
        }
    }

    void anOpenLeafOfASourceIsNoSolution() {
        for (const QuantumSearchOptions& options : everySearch()) {
            QuantumJob job{nullptr, {}, options};
            job.source = std::make_shared<FixedTree>("Cut short", std::vector<FixedTree::Entry>{{none}, {0}, {0}});
            QCOMPARE(runQuantumSearch(job, never).solutionCount, 0);
        }
    }

    void thePromiseOfOneSolutionFindsIt() {
        Random random(2);
        for (int size = 2; size < 80; size += 5) {
            const BareTree tree = randomTree(random, size, 1);
            const QuantumRun run = runQuantumSearch(jobOf(modelOf(tree), {.promisesOneSolution = true}), never);
            QCOMPARE(run.solution, std::vector<Value>{*tree.marked.begin()});
            QCOMPARE(run.classicalNodes, *tree.marked.begin() + 1);
        }
    }

    void modelsGetTheClassicalCountAndOptimum() {
        Random random(3);
        for (int round = 0; round < 25; ++round) {
            Model made = randomMixedModel(random);
            made.objective = round % 2 == 0 ? std::optional(Objective{.variable = 0}) : std::nullopt;
            const ModelPointer model = std::make_shared<Model>(made);
            const Solved classical(model);
            for (QuantumSearchOptions options : everySearch()) {
                options.findsAll = classical.search.counts().nodes < 60;
                const QuantumRun run = runQuantumSearch(jobOf(model, options), never);
                QCOMPARE(run.status, classical.search.status());
                if (model->objective && run.solutionCount > 0)
                    QCOMPARE(run.solution[0], classical.search.solution()[0]);
                else if (options.findsAll)
                    QCOMPARE(run.solutionCount, classical.search.counts().solutions);
            }
        }
    }

    void aSearchStaysBelowItsStart() {
        const ModelPointer model = bundled("trees/forty.json");
        for (QuantumSearchOptions options : everySearch()) {
            options.start = 5;
            QCOMPARE(runQuantumSearch(jobOf(model, options), never).status, SearchStatus::Unsatisfiable);
            options.start = 22;
            QCOMPARE(runQuantumSearch(jobOf(model, options), never).solution, std::vector<Value>{36});
        }
    }

    void sizeEstimatesAreWithinDelta() {
        Random random(4);
        for (int size = 2; size < 400; size += 23) {
            ExploredTree tree(sourceOf(randomTree(random, size, 1)));
            tree.reach(0);
            const QuantumSearchOptions options;
            WalkLedger ledger;
            WalkAlgorithms::Context context{options, 1e-4, Random(size), ledger, never};
            QVERIFY(std::abs((WalkAlgorithms(tree, context).estimateSize(0, 0.2) / size) - 1) <= 0.2);
            QCOMPARE(ledger.walkCalls(), ledger.calls[static_cast<int>(WalkPurpose::SizeEstimation)]);
        }
    }

    void aLooseErrorGivesWrongAnswersSometimes() {
        for (const QuantumSearchOptions& options : everySearch()) {
            QuantumJob job = jobOf(modelOf({{none, 0, 1, 2, 2}, {4}}), options);
            job.searchOptions.quantum.error = 0.3;
            int wrong = 0;
            for (job.sample = 0; job.sample < 400; ++job.sample) {
                const QuantumRun run = runQuantumSearch(job, never);
                QCOMPARE(run.isWrong, run.solutionCount == 0);
                wrong += run.isWrong ? 1 : 0;
            }
            QVERIFY2(wrong < 120 && (wrong > 0 || options.algorithm != TreeAlgorithm::Montanaro),
                     qPrintable(QString::number(wrong)));
        }
    }

    void narrationChangesNothing() {
        for (const QuantumSearchOptions& options : everySearch()) {
            QuantumJob job = jobOf(bundled("sudoku/naked-pair.txt"), options);
            const QuantumRun quiet = runQuantumSearch(job, never);
            job.isNarrated = true;
            const QuantumRun told = runQuantumSearch(job, never);
            QCOMPARE(told.ledger.calls, quiet.ledger.calls);
            QCOMPARE(told.steps.back().ledger.calls, quiet.ledger.calls);
            for (const QuantumStep& step : told.steps)
                QVERIFY(!step.text.empty() && pseudocodeOf(options, false, step.line).current != none);
        }
    }

    void aHugeTreeIsRefusedWholeButSearchedInChunks() {
        const ModelPointer model = parsed(std::string(81, '.'), "empty.txt");
        QVERIFY_THROWS_EXCEPTION(TreeTooLarge, runQuantumSearch(jobOf(model, {}), never));
        const QuantumRun run =
            runQuantumSearch(jobOf(model, {.algorithm = TreeAlgorithm::Chunky, .estimatesBoundaries = false}), never);
        QCOMPARE(run.status, SearchStatus::Satisfiable);
        QVERIFY(run.built.nodes < 100);
    }

    void aSearchOfPartsFindsAnEarlySolutionOfAHugeTree() {
        using enum TreeAlgorithm;
        const auto bits = std::make_shared<Model>();
        for (int bit = 0; bit < 40; ++bit)
            bits->addVariable("b" + std::to_string(bit), ValueSet::range(0, 1));
        for (const TreeAlgorithm algorithm : {Chunky, AmbainisKokainis}) {
            QuantumJob job = jobOf(bits, {.algorithm = algorithm});
            for (job.sample = 0; job.sample < 20; ++job.sample) {
                const QuantumRun run = runQuantumSearch(job, never);
                QCOMPARE(run.status, SearchStatus::Satisfiable);
                QVERIFY(run.built.nodes < 10'000 && run.ledger.unsimulatedEstimates > 0);
                QVERIFY(run.ledger.calls[static_cast<int>(WalkPurpose::SizeEstimation)] >
                        run.ledger.unsimulatedEstimates);
            }
        }
        for (const int levels : {1, 3}) {
            const QuantumRun run =
                runQuantumSearch(jobOf(bits, {.algorithm = BoundedDepth, .depthLimit = levels}), never);
            QCOMPARE(run.status, SearchStatus::Satisfiable);
            QVERIFY(run.hasGaps && !run.isWrong);
        }
    }

    void aGapInTheTreeIsNeverTakenForAFailure() {
        // The first half of the tree has no solution, and more nodes than the simulator builds in full.
        const auto model = std::make_shared<Model>();
        Linear sum{{{1, model->addVariable("odd", ValueSet::range(0, 1))}}, Relation::Equal, 23};
        for (int bit = 0; bit < 22; ++bit)
            sum.terms.push_back({2, model->addVariable("b" + std::to_string(bit), ValueSet::range(0, 1))});
        model->addConstraint(sum);
        const QuantumJob job = jobOf(model, {.algorithm = TreeAlgorithm::BoundedDepth, .depthLimit = 1});
        QVERIFY_THROWS_EXCEPTION(TreeTooLarge, runQuantumSearch(job, never));
    }

    void aDepthBoundBelowTheDepthIsRefused() {
        const ModelPointer model = modelOf({{none, 0, 0, 2, 3, 4}, {5}});
        for (QuantumSearchOptions options : everySearch()) {
            options.depthBound = 3;
            QVERIFY_THROWS_EXCEPTION(WrongDepthBound, runQuantumSearch(jobOf(model, options), never));
            options.start = 2;
            QCOMPARE(runQuantumSearch(jobOf(model, options), never).status, SearchStatus::Satisfiable);
        }
    }

    void aSizeBoundThatIsTooSmallIsRaisedAndReported() {
        for (const std::int64_t bound : {2, 40}) {
            const QuantumRun run = runQuantumSearch(jobOf(bundled("trees/forty.json"), {.sizeBound = bound}), never);
            QCOMPARE(run.solution, std::vector<Value>{36});
            QCOMPARE(run.sizeBoundNote.starts_with("The bound of 2 nodes is too small, since the tree has 40."),
                     bound == 2);
        }
    }

    void aStoppedSearchClaimsNothing() {
        StopSignal stop;
        stop.request();
        const QuantumRun run = runQuantumSearch(jobOf(bundled("trees/forty.json"), {}), stop);
        QCOMPARE(run.status, SearchStatus::Unknown);
        QVERIFY(!run.isComplete);
    }

    void calculatedWorkIsTheMeanOfMeasuredWork() {
        using enum TreeAlgorithm;
        for (const auto& [algorithm, isTextbook, knowsSize, within] : {std::tuple(Montanaro, false, false, 0.08),
                                                                       {Montanaro, false, true, 0.03},
                                                                       {Montanaro, true, false, 0.08},
                                                                       {JarretWan, false, false, 0.15},
                                                                       {AmbainisKokainis, false, false, 0.35},
                                                                       {Chunky, false, false, 0.35}}) {
            const GrowthExperiment experiment{
                {.usesTextbookConstants = isTextbook}, 0.01, algorithm <= JarretWan ? 400 : 20, knowsSize};
            const std::map<int, double> calculated =
                experiment.calculate(algorithm, never).value_or(std::map<int, double>());
            for (const int depth : {4, 6}) {
                const double ratio =
                    calculated.at(depth) / experiment.measure(algorithm, depth, never).value_or(Spread()).mean;
                QVERIFY2(std::abs(ratio - 1) < within,
                         qPrintable(QString("%1: %2").arg(static_cast<int>(algorithm)).arg(ratio)));
            }
            QCOMPARE(Growth({{}, calculated}).crossing().has_value(), algorithm != Chunky);
        }
    }

    /// A leaf has depth 0, for which a size estimation has no valid α. The tuning asserts that it is never asked.
    void theSizeOfALeafIsNotEstimatedByAWalk() {
        const QuantumSearchOptions options{.algorithm = TreeAlgorithm::Chunky, .chunkSize = 4};
        ExploredTree tree(sourceOf({{none, 0, 0}, {}}));
        WalkLedger ledger;
        WalkAlgorithms::Context context{options, 0.01, Random(1), ledger, never};
        QCOMPARE(WalkAlgorithms(tree, context).estimateSize(1, 0.5), 1.0);
        QCOMPARE(ledger.walkCalls(), 0);
        QCOMPARE(ledger.leafChecks, 1);

        // At depth 2, the second chunk starts at node 4, and the path to its end passes over the leaves 5 and 6.
        const double work = expectedWork([&](int) { return options; }, 0.01).at(2);
        QVERIFY(std::isfinite(work) && work > 0);
    }

    void halvingTheGapTakesLogarithmicallyManySearches() {
        for (const Objective objective : {Objective{0, Sense::Maximize}, {1, Sense::Minimize}}) {
            const auto model = std::make_shared<Model>();
            model->addVariable("x", ValueSet::range(-150, 150));
            model->addVariable("y", ValueSet::range(-150, 150));
            model->addConstraint(Linear{{{1, 0}, {1, 1}}, Relation::Equal, 7});
            model->objective = objective;
            QuantumJob job = jobOf(model, {});
            job.isNarrated = true;
            const QuantumRun run = runQuantumSearch(job, never);
            QCOMPARE(run.status, SearchStatus::Optimal);
            QCOMPARE(run.solution, (std::vector<Value>{150, -143}));
            QVERIFY(run.trees.size() <= 12 && !run.isWrong);
        }
    }

    void aCostSaysWhatItWasGiven() {
        const ModelPointer sudoku = bundled("sudoku/hundred.txt");
        const QuantumRun hinted =
            runQuantumSearch(jobOf(sudoku, {.algorithm = TreeAlgorithm::Chunky, .estimatesBoundaries = false}), never);
        const QuantumRun fair =
            runQuantumSearch(jobOf(sudoku, {.algorithm = TreeAlgorithm::Chunky, .takesDepthFromModel = true}), never);
        QVERIFY(hinted.wasGivenDepth && hinted.wasGivenBoundaries && !fair.wasGivenDepth && !fair.wasGivenBoundaries);
        QVERIFY(fair.ledger.work() > hinted.ledger.work() && fair.solution == hinted.solution);
        QVERIFY(
            runQuantumSearch(jobOf(bundled("trees/forty.json"), {.takesDepthFromModel = true}), never).wasGivenDepth);
    }

    void everyWalkCallPaysForTheWorstNodeFourTimes() {
        for (const char* example : {"sudoku/six.txt", "tournament/teams-6.json"}) {
            QuantumJob job = jobOf(bundled(example), {});
            const QuantumRun plain = runQuantumSearch(job, never);
            job.searchOptions.quantum.mode = FilterMode::Heuristic;
            const QuantumRun run = runQuantumSearch(job, never);
            QCOMPARE(run.ledger.calls, plain.ledger.calls);
            QCOMPARE(run.solution, plain.solution);
            const std::int64_t worst = run.ledger.worstFiltering.queries;
            QVERIFY(worst > 0 && run.classicalFilters.best > 0 && run.filtersCanErr);
            QVERIFY(run.ledger.filters.queries >= 4 * worst * run.ledger.calls[0]);
            QVERIFY(run.ledger.filters.queries <= 4 * worst * run.ledger.work());
        }
    }

    void aDamagedTreeIsNotTakenForTheClassicalOne() {
        QuantumJob job = jobOf(bundled("sudoku/hundred.txt"), {});
        const std::optional<std::int64_t> nodes = runQuantumSearch(job, never).classicalNodes;
        job.searchOptions.quantum = {.mode = FilterMode::Heuristic, .rounds = 2};
        const QuantumRun run = runQuantumSearch(job, never);
        QCOMPARE(run.classicalNodes, nodes);
        QVERIFY(run.filterCalls.wrongCalls > 0 && run.isWrong && classicalText(run).starts_with("That is wrong"));
        job.searchOptions.quantum.mode = FilterMode::Exact;
        QVERIFY(!runQuantumSearch(job, never).isWrong);
    }

    void noiseMakesOutcomesUniformAtTheStatedRate() {
        ExploredTree tree(sourceOf({{none, 0, 0}, {2}}));
        tree.reach(2);
        Random random(6);
        WalkLedger ledger;
        const WalkRequest request{{}, 0, 50, 4};
        const double quiet = WalkSimulator(tree, random, ledger, never, 0).distribution(request)[0];
        WalkSimulator noisy(tree, random, ledger, never, 0.05);
        int zeros = 0;
        for (int run = 0; run < 20'000; ++run)
            zeros += noisy.estimatePhase(request, WalkPurpose::Detection) == 0 ? 1 : 0;
        const double clean = std::pow(0.95, 15);
        QVERIFY(std::abs((zeros / 20'000.0) - (clean * quiet) - ((1 - clean) / 16)) < 0.015);
    }

    void everySearchEndsUnderAnyNoiseAndInventsNothing() {
        for (QuantumSearchOptions options : everySearch()) {
            for (const double noise : {1e-3, 0.05, 1.0}) {
                options.noise = noise;
                const QuantumRun run = runQuantumSearch(jobOf(bundled("trees/forty.json"), options), never);
                QVERIFY(run.isWrong ? run.solutionCount == 0 : run.solution == std::vector<Value>{36});
            }
        }
    }
};

QUARBOR_SUITE(QuantumSearchTest)
#include "quantum_search_test.moc"
