#include "support/suite.h"
#include "support/trees.h"
#include "walk/narrated_walk.h"
#include "walk/tuning.h"

#include <complex>
#include <numbers>
#include <numeric>

using namespace quarbor;
using namespace quarbor::test;

namespace {

const StopSignal never;

WalkTree randomWalkTree(Random& random, int size, int marks) {
    return ExploredTree(sourceOf(randomTree(random, size, marks))).subtree(0);
}

std::vector<double> times(const SquareMatrix<double>& matrix, const std::vector<double>& state) {
    std::vector<double> result(state.size());
    for (int row = 0; row < countOf(state); ++row)
        for (int column = 0; column < countOf(state); ++column)
            result[row] += matrix(row, column) * state[column];
    return result;
}

bool areClose(const std::vector<double>& a, const std::vector<double>& b) {
    return std::ranges::equal(a, b, [](double x, double y) { return std::abs(x - y) < 1e-8; });
}

} // namespace

class WalkTest : public QObject {
    Q_OBJECT

private slots:
    void aBareTreeIsItsOwnSearchTree() {
        Random random(1);
        for (int size = 1; size < 40; ++size) {
            const BareTree bare = randomTree(random, size, size % 3);
            const WalkTree tree = exploreJob({modelOf(bare), {}, {}}, never).subtree(0);
            QCOMPARE(tree.parents, bare.parents);
            for (int node = 0; node < size; ++node)
                QCOMPARE(tree.isMarked[node] != 0, bare.marked.contains(node));
        }
    }

    void aFixedTreeMustBeInDepthFirstOrder() {
        using Entries = std::vector<FixedTree::Entry>;
        for (const Entries& entries : {Entries{{0}}, Entries{{none}, {none}}, Entries{{none}, {7}},
                                       Entries{{none}, {0}, {0}, {1}}, Entries{{none, Outcome::Failed}, {0}}})
            QVERIFY_THROWS_EXCEPTION(std::invalid_argument, FixedTree("Bad", entries));
    }

    void theFastWalkEqualsTheDenseOperators() {
        Random random(2);
        for (int size = 1; size < 40; ++size) {
            const WalkTree tree = randomWalkTree(random, size, size % 3);
            const double alpha = 0.5 + (size % 5);
            std::vector<double> state(size);
            state[0] = 1;
            for (int half = 0; half < 12; ++half) {
                state = times(denseReflection(tree, alpha, half % 2), state);
                QVERIFY(areClose(Walk(tree, alpha).afterHalfSteps(half + 1), state));
            }
        }
    }

    void outcomesAndTheStateAfterZeroFollowTheDefinition() {
        Random random(3);
        for (int size = 2; size < 30; ++size) {
            const Walk walk(randomWalkTree(random, size, size % 2), 2.5);
            const int bits = 1 + (size % 5);
            const int count = 1 << bits;
            std::vector<double> wanted(count);
            std::vector<double> afterZero(size);
            for (int outcome = 0; outcome < count; ++outcome) {
                std::vector<std::complex<double>> sum(size);
                for (std::int64_t power = 0; power < count; ++power) {
                    const std::vector<double> state = walk.afterHalfSteps(2 * power);
                    const double angle = -2 * std::numbers::pi * static_cast<double>(outcome * power) / count;
                    for (int node = 0; node < size; ++node)
                        sum[node] += std::polar(1.0 / count, angle) * state[node];
                }
                for (const std::complex<double>& amplitude : sum)
                    wanted[outcome] += std::norm(amplitude);
                for (int node = 0; node < size && outcome == 0; ++node)
                    afterZero[node] = sum[node].real() / std::sqrt(wanted[0]);
            }
            QVERIFY(areClose(phaseDistribution(walk, bits, never), wanted));
            QVERIFY(wanted[0] < 1e-6 || areClose(stateAfterZero(walk, bits, never), afterZero));
        }
    }

    void theWeightOnPhaseZeroIsGivenByTheResistance() {
        Random random(4);
        for (int size = 2; size < 40; ++size) {
            const WalkTree tree = randomWalkTree(random, size, size % 4);
            double total = 0;
            double onZero = 0;
            for (const SpectralLine& line : walkSpectrum(tree, 3)) {
                total += line.weight;
                onZero += std::abs(line.phase) < 1e-6 ? line.weight : 0;
            }
            const std::optional<double> resistance = tree.resistance();
            QVERIFY(std::abs(total - 1) < 1e-8);
            QVERIFY(std::abs(onZero - (resistance ? 3 / (3 + *resistance) : 0)) < 1e-8);
        }
    }

    void detectionBitsSeparateMarkedFromUnmarked() {
        Random random(5);
        for (int size = 2; size < 300; size += 7) {
            const WalkTree tree = randomWalkTree(random, size, size % 2);
            const double depth = std::ranges::max(tree.depths());
            const double zero = phaseDistribution(Walk(tree, depth), detectionBits(depth, size), never)[0];
            QVERIFY(size % 2 == 1 ? zero >= 0.5 - 1e-9 : zero <= 0.25 + 1e-9);
        }
    }

    void eachDetectionKeepsBothErrorsOnAnyTree() {
        Random random(12);
        for (int round = 0; round < 120; ++round) {
            const WalkTree tree = randomWalkTree(random, 2 + random.below(60), round % 2);
            const double error = std::pow(10, -0.3 - (6 * random.fraction()));
            for (const bool isTextbook : {false, true}) {
                const Detection test =
                    Tuning(isTextbook).detection(std::ranges::max(tree.depths()), tree.size(), error);
                const double zero = phaseDistribution(Walk(tree, test.alpha), test.bits, never)[0];
                const double yes =
                    binomialRange(test.runs, std::clamp(zero, 1e-15, 1 - 1e-15), test.zerosForYes, test.runs);
                QVERIFY((tree.resistance() ? 1 - yes : yes) <= error);
            }
        }
    }

    void tuningCostsLessAtEverySizeAndError() {
        for (const double size : {5.0, 300.0, 1e5, 1e11}) {
            for (const double error : {0.1, 0.005, 1e-6, 1e-20}) {
                const Detection tuned = Tuning(false).detection(12, size, error);
                const Detection textbook = Tuning(true).detection(12, size, error);
                QVERIFY(tuned.runs * tuned.walkCalls() < textbook.runs * textbook.walkCalls());
            }
        }
    }

    void amplitudeEstimationPeaksAtTheTruth() {
        const std::vector<double> outcomes = amplitudeEstimationDistribution(0.5, 5);
        QVERIFY(std::abs(outcomes[8] + outcomes[24] - 1) < 1e-9);
        const std::vector<double> between = amplitudeEstimationDistribution(0.3, 5);
        QVERIFY(std::abs(std::reduce(between.begin(), between.end()) - 1) < 1e-9);
    }

    void aChunkIsItsNodesAndTheirAncestors() {
        Random random(6);
        for (int size = 1; size < 12; ++size) {
            const BareTree bare = randomTree(random, 40, 0);
            ExploredTree tree(sourceOf(bare));
            for (const TreePart& chunk : exactChunks(0, 39, size)) {
                std::set<int> wanted;
                for (int node = chunk.first; node <= chunk.last; ++node)
                    for (int above = node; above != none; above = bare.parents[above])
                        wanted.insert(above);
                QCOMPARE(tree.cut(chunk, 0).nodes, std::vector<NodeId>(wanted.begin(), wanted.end()));
            }
        }
    }

    void aWorkedStarFollowsItsOwnRule() {
        Random random(5);
        for (int trial = 0; trial < 20; ++trial) {
            const QuantumJob job{.model = nullptr,
                                 .searchOptions = {},
                                 .options = {},
                                 .source = sourceOf(randomTree(random, 2 + trial, trial % 2))};
            const QuantumRun run = narrateWalk(job, {.alpha = 1.0 + (trial % 4), .bits = 3}, never);
            QVERIFY(run.steps[1].star);
            for (const QuantumStep& step : run.steps) {
                if (!step.star)
                    continue;
                const StarReflection& star = *step.star;
                const auto weightOf = [&](NodeId node) {
                    return node == star.members.front().node ? 1 : std::sqrt(star.alpha);
                };
                double sum = 0;
                for (const auto& [node, before, after] : star.members) {
                    sum += weightOf(node) * before;
                    QVERIFY(std::abs(before - (2 * star.mean * weightOf(node)) - after) < 1e-9);
                    QVERIFY(std::abs(step.amplitudes[node].second - after) < 1e-6);
                }
                QVERIFY(std::abs((sum / (1 + (star.alpha * (countOf(star.members) - 1)))) - star.mean) < 1e-9);
            }
        }
    }

    void aThresholdIsAWholePercentage() {
        QCOMPARE(thresholdText(0.44, detectionThreshold), "above the threshold of 38%");
        QCOMPARE(thresholdText(0.375, detectionThreshold), "just enough for the threshold of 38%");
        QCOMPARE(thresholdText(0.598, 0.6), "just below the threshold of 60%");
        QCOMPARE(thresholdText(0, 0.6), "below the threshold of 60%");
    }

    void theNarratedWalkAlternatesAndEndsOnAVerdict() {
        const ModelPointer model = bundled("trees/forty.json");
        const QuantumRun run = narrateWalk({model, defaultOptions(*model), {}}, {.bits = 3}, never);
        QCOMPARE(countOf(run.steps), 16);
        QCOMPARE(run.steps[1].line, QuantumStep::Line::WalkA);
        QCOMPARE(run.steps[2].line, QuantumStep::Line::WalkB);
        QVERIFY(QString::fromStdString(run.steps.back().text).contains(u"To trust that takes"));
        QCOMPARE(run.ledger.walkCalls(), 7);
    }
};

QUARBOR_SUITE(WalkTest)
#include "walk_test.moc"
