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
        QuantumJob job = jobOf(modelOf({{none, 0, 1, 2, 2}, {4}}), {});
        job.searchOptions.quantum.error = 0.5;
        int wrong = 0;
        for (job.sample = 0; job.sample < 200; ++job.sample)
            wrong += runQuantumSearch(job, never).solutionCount == 0 ? 1 : 0;
        QVERIFY2(wrong > 0 && wrong < 100, qPrintable(QString::number(wrong)));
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

    void aStoppedSearchClaimsNothing() {
        StopSignal stop;
        stop.request();
        const QuantumRun run = runQuantumSearch(jobOf(bundled("trees/forty.json"), {}), stop);
        QCOMPARE(run.status, SearchStatus::Unknown);
        QVERIFY(!run.isComplete);
    }

    void detectionCallsGrowAsTheRootOfSizeTimesDepth() {
        std::vector<DetectionCost> costs;
        for (int depth = 3; depth <= 11; ++depth)
            if (const std::optional<DetectionCost> cost = measureDetection(depth, 3, 0.01, never))
                costs.push_back(*cost);
        QVERIFY(std::abs(growthAgainstTheory(costs) - 1) < 0.2);
    }
};

QUARBOR_SUITE(QuantumSearchTest)
#include "quantum_search_test.moc"
