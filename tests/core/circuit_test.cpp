#include "circuit/circuit_run.h"
#include "circuit/walk_filtering.h"
#include "quantum/fixed_point.h"
#include "support/suite.h"
#include "support/trees.h"
#include "walk/quantum_search.h"
#include "walk/spectrum.h"

#include <cmath>

using namespace quarbor;
using namespace quarbor::test;

namespace {

const StopSignal never;

double overlap(const Superposition& a, const Superposition& b) {
    double sum = 0;
    for (const auto& [basis, amplitude] : a)
        sum += b.contains(basis) ? amplitude * b.at(basis) : 0;
    return sum;
}

struct Case {
    ModelPointer model;
    SearchOptions options;
};

/// Random models and bare trees of 3 to 40 nodes, under every kind of branching, some with too few rounds.
std::vector<Case> smallCases(int count, std::uint64_t seed) {
    Random random(seed);
    std::vector<Case> cases;
    while (countOf(cases) < count) {
        Case next{cases.size() % 5 == 0 ? modelOf(randomTree(random, 20, 2))
                                        : std::make_shared<Model>(randomMixedModel(random)),
                  {}};
        next.options.branching = static_cast<Branching>(random.below(3));
        next.options.propagationRounds = random.below(2);
        const Solved solved(next.model, next.options, {.nodes = 41});
        if (solved.search.counts().nodes >= 3 && solved.search.counts().nodes <= 40 && !next.model->objective)
            cases.push_back(next);
    }
    return cases;
}

/// Checks that each gate keeps the basis states that reach it orthonormal, and that its inverse undoes it.
void checkUnitary(const Gates& gates, const Block& block, std::set<Registers>& reached) {
    std::vector<Superposition> images;
    for (const Registers& basis : reached) {
        images.push_back(gates.apply(block, {{basis, 1}}));
        QVERIFY2(std::abs(overlap(gates.apply(block.inverse(), images.back()), {{basis, 1}}) - 1) < 1e-9,
                 block.name().c_str());
    }
    for (std::size_t i = 0; i < images.size(); ++i)
        for (std::size_t j = 0; j <= i; ++j)
            QVERIFY2(std::abs(overlap(images[i], images[j]) - (i == j ? 1 : 0)) < 1e-9, block.name().c_str());
    for (const Block& inner : block.inside)
        checkUnitary(gates, inner, reached);
    reached.clear();
    for (const Superposition& image : images)
        for (const auto& [basis, amplitude] : image)
            reached.insert(basis);
}

} // namespace

class CircuitTest : public QObject {
    Q_OBJECT

private slots:
    void theRegistersDescribeTheSolversOwnTree() {
        for (const auto& [model, options] : smallCases(100, 1)) {
            NodeFunctions functions(model, options, never);
            const RegisterTree tree(functions);
            const Solved solved(model, options);
            QCOMPARE(tree.size(), solved.search.tree().size());
            for (NodeId node = 0; node < tree.size(); ++node) {
                QCOMPARE(tree.index()->tree().decision(node), solved.search.tree().decision(node));
                QCOMPARE(tree.index()->tree().outcome(node), solved.search.tree().outcome(node));
                QCOMPARE(tree.nodeOf(tree.stateOf(node)), node);
            }
            const TreeBounds bounds = boundsBeforeSearch(*model, options.branching);
            QVERIFY(tree.depth() <= bounds.depth && tree.mostChildren() <= bounds.children);
        }
    }

    void everyBlockIsUnitary() {
        Random random(2);
        for (const auto& [model, options] : smallCases(30, 2)) {
            NodeFunctions functions(model, options, never);
            const RegisterTree tree(functions);
            const NodeId last = random.below(tree.size());
            for (const Bounds bounds : {Bounds::WholeTree, Bounds::BothPaths}) {
                const NodeId first = bounds == Bounds::BothPaths ? random.below(last + 1) : 0;
                for (const int parity : {0, 1}) {
                    std::set<Registers> reached;
                    for (NodeId node = 0; node < tree.size(); ++node)
                        reached.insert(tree.stateOf(node));
                    checkUnitary(
                        Gates(functions, {2.5, tree.mostChildren(), tree.pathTo(last), tree.pathTo(first)}, parity),
                        reflectionCircuit(parity, bounds), reached);
                }
            }
        }
    }

    void theCircuitsEqualTheAbstractReflectionsOnTreesPathsAndChunks() {
        Random random(3);
        for (const auto& [model, options] : smallCases(60, 3)) {
            NodeFunctions functions(model, options, never);
            const RegisterTree tree(functions);
            ExploredTree classical = exploreJob({model, options, {}}, never);
            for (const Bounds bounds : {Bounds::WholeTree, Bounds::LastPath, Bounds::BothPaths}) {
                const NodeId last = bounds == Bounds::WholeTree ? tree.size() - 1 : random.below(tree.size());
                const NodeId first = bounds == Bounds::BothPaths ? random.below(last + 1) : 0;
                const WalkTree cut = classical.cut({0, first, last}, 0);
                for (const int parity : {0, 1}) {
                    const Gates gates(functions, {1.7, tree.mostChildren(), tree.pathTo(last), tree.pathTo(first)},
                                      parity);
                    const SquareMatrix<double> wanted = denseReflection(cut, 1.7, parity);
                    for (int column = 0; column < cut.size(); ++column) {
                        Superposition image =
                            gates.apply(reflectionCircuit(parity, bounds), {{tree.stateOf(cut.nodes[column]), 1}});
                        QVERIFY(
                            std::ranges::all_of(image, [](const auto& term) { return term.first.hasCleanAncillas(); }));
                        for (int row = 0; row < cut.size(); ++row)
                            QVERIFY(std::abs(image[tree.stateOf(cut.nodes[row])] - wanted(row, column)) < 1e-9);
                    }
                }
            }
        }
    }

    void aRunHasAFrameForEveryBlockAndChecksItself() {
        for (const auto& [model, options] : smallCases(15, 4)) {
            const CircuitRun run =
                runCircuit(model, options, {.walkSteps = 3, .bounds = Bounds::BothPaths, .chunk = 2}, never);
            QCOMPARE(std::ranges::count_if(run.frames,
                                           [](const CircuitFrame& frame) {
                                               return frame.text.ends_with("equal those that W_B gives on the tree.");
                                           }),
                     3);
            for (const CircuitFrame& frame : run.frames) {
                double norm = 0;
                for (const auto& [node, amplitude] : frame.amplitudes)
                    norm += amplitude * amplitude;
                QVERIFY(std::abs(norm - 1) < 1e-5);
            }
        }
        QVERIFY_THROWS_EXCEPTION(TreeTooLarge, runCircuit(bundled("sudoku/sixteen.txt"), {}, {}, never));
    }

    void tooFewRoundsGiveALargerTreeWithTheSameAnswers() {
        Random random(5);
        for (int round = 0; round < 400; ++round) {
            const ModelPointer model = std::make_shared<Model>(randomMixedModel(random));
            const Solved cut(model, {.propagationRounds = 1 + (round % 2)});
            QCOMPARE(cut.search.counts().solutions, Solved(model).search.counts().solutions);
        }
        for (const char* path :
             {"optimisation/facilities-6.dat", "optimisation/tour-10.tsp", "optimisation/knapsack.json"}) {
            const ModelPointer model = bundled(path);
            SearchOptions options = defaultOptions(*model);
            options.propagationRounds = 1;
            QCOMPARE(Solved(model, options).search.improvements().back().objective,
                     Solved(model).search.improvements().back().objective);
        }
        const ModelPointer sudoku = bundled("sudoku/hundred.txt");
        QVERIFY(treeSizeWith(1, sudoku, {}, never).value_or(TreeSize{}).nodes > Solved(sudoku).search.counts().nodes);
    }

    void aChunksWorstCaseLiesBetweenItsNodesAndTheTrees() {
        const FilteringCosts costs =
            measureFilteringCosts(bundled("sudoku/naked-pair.txt"), {}, never).value_or(FilteringCosts{});
        QCOMPARE(countOf(costs.nodes), 15);
        for (NodeId node = 0; node < 15; ++node) {
            QVERIFY(costs.nodes[node].queries <= costs.worst(node, node).queries);
            QVERIFY(costs.nodes[0].queries <= costs.worst(node, node).queries);
            QVERIFY(costs.worst(node, node).queries <= costs.worst().queries);
        }
        QVERIFY(costs.worst().searches > 0);
        QVERIFY(costs.errorPerSearch(0.01) <
                0.01 / static_cast<double>(costs.walkCalls(0.01) * costs.worst().searches));
    }

    void fixedPointAmplificationNeverOvershoots() {
        for (const double error : {0.1, 1e-3, 1e-9}) {
            for (const int items : {2, 9, 100}) {
                const int iterations = fixedPointIterations(1.0 / items, error);
                for (int marked = 1; marked <= items; ++marked)
                    QVERIFY(fixedPointSuccess(1.0 * marked / items, iterations, error) >= 1 - error - 1e-12);
                QVERIFY(fixedPointSuccess(1.0 / items, iterations - 1, error) < 1 - error);
            }
        }
        QVERIFY(std::abs(plainGroverSuccess(0.1, 3) - std::pow(std::sin(7 * std::asin(std::sqrt(0.1))), 2)) < 1e-12);
    }

    void theTableOfRegistersMatchesACountByHand() {
        const Resources resources = estimateResources(*bundled("paper/three-variables.json"), {3, 2});
        QCOMPARE(resources.values, 4);
        QCOMPARE(resources.widths.domains, (2 * (2 + (2 * 2))) + (2 + (3 * 2)));
        QCOMPARE(resources.widths.removed, 3 * (3 + (7 * 2)));
        QCOMPARE(resources.widths.total(), 79);
    }

    void theRecommendedChunkIsTheLargestThatFits() {
        for (const int depth : {1, 7, 60}) {
            for (int bits = 1; bits <= mostPlannedPhaseBits; ++bits) {
                const std::int64_t chunk = largestChunkFor(bits, depth).value_or(0);
                QVERIFY(chunk == 0 || detectionBits(depth, chunk + depth) <= bits);
                QVERIFY(detectionBits(depth, chunk + 1 + depth) > bits);
            }
        }
    }
};

QUARBOR_SUITE(CircuitTest)
#include "circuit_test.moc"
