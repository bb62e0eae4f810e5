#include "support/suite.h"
#include "support/trees.h"
#include "walk/phase_arrows_figure.h"
#include "walk/still_pattern.h"

using namespace quarbor;
using namespace quarbor::test;

class PhaseArrowsTest : public QObject {
    Q_OBJECT

private slots:
    void theAveragesGiveTheChanceOfZero() {
        const StopSignal stop;
        Random random(3);
        for (int trial = 0; trial < 20; ++trial) {
            const WalkTree tree = ExploredTree(sourceOf(randomTree(random, 2 + trial, trial % 2))).subtree(0);
            const double alpha = 1 + (trial % 5);
            const int bits = 1 + (trial % 6);
            double chance = 0;
            for (const PhaseArrow& arrow : phaseArrows(walkSpectrum(tree, alpha))) {
                const QPointF average = arrow.averageAfter((1 << bits) - 1);
                chance += arrow.share * QPointF::dotProduct(average, average);
            }
            QVERIFY(std::abs(chance - phaseDistribution(Walk(tree, alpha), bits, stop)[0]) < 1e-6);
        }
    }

    void theStillPatternIsWhatLongRunsKeep() {
        const StopSignal stop;
        Random random(5);
        for (int trial = 0; trial < 20; ++trial) {
            const WalkTree tree = ExploredTree(sourceOf(randomTree(random, 2 + trial, 1 + (trial % 3)))).subtree(0);
            const double alpha = 1 + (trial % 5);
            const std::vector<double> pattern = stillPattern(tree, alpha);
            // The root's amplitude in the pattern is also the pattern's share.
            QVERIFY(std::abs(pattern.front() - phaseDistribution(Walk(tree, alpha), 12, stop)[0]) < 1e-3);
            const std::vector<double> kept = stateAfterZero(Walk(tree, alpha), 12, stop);
            for (int node = 0; tree.resistance() && node < tree.size(); ++node)
                QVERIFY(std::abs(pattern[node] - (kept[node] * std::sqrt(pattern.front()))) < 0.01);
        }
    }
};

QUARBOR_SUITE(PhaseArrowsTest)
#include "phase_arrows_test.moc"
