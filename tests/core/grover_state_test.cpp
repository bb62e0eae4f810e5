#include "quantum/grover_state.h"
#include "support/suite.h"
#include "trace/grover_sentences.h"

#include <cmath>
#include <numeric>

using namespace quarbor;

class GroverStateTest : public QObject {
    Q_OBJECT

    static std::vector<std::uint8_t> randomMarks(Random& random, int mostItems) {
        std::vector<std::uint8_t> isMarked(2 + random.below(mostItems - 1));
        const double share = random.fraction();
        std::ranges::generate(isMarked, [&] { return random.chance(share) ? 1 : 0; });
        return isMarked;
    }

private slots:
    void theFormulasAgreeWithFlippingAndReflectingEveryAmplitude() {
        Random random(1);
        for (int trial = 0; trial < 100; ++trial) {
            const GroverState start{randomMarks(random, 40)};
            std::vector<double> plain(start.size(), 1 / std::sqrt(start.size()));
            for (int half = 1; half <= 12; ++half) {
                const GroverState state = start.afterHalfSteps(half);
                const std::vector<double> amplitudes = state.amplitudes();
                const double mean = std::reduce(plain.begin(), plain.end()) / start.size();
                double chance = 0;
                for (int item = 0; item < start.size(); ++item) {
                    const bool isMarked = start.isMarked[item] != 0;
                    const double flipped = isMarked ? -plain[item] : plain[item];
                    plain[item] = half % 2 == 1 ? flipped : (2 * mean) - plain[item];
                    chance += isMarked ? plain[item] * plain[item] : 0;
                    QVERIFY(std::abs(plain[item] - amplitudes[item]) < 1e-9);
                    QVERIFY(!isMarked || std::abs(plain[item] - state.markedAmplitude()) < 1e-9);
                }
                QVERIFY(std::abs(chance - state.chance()) < 1e-9);
            }
        }
    }

    void theClassicalCountsAgreeWithTryingEveryOrder() {
        Random random(2);
        for (int trial = 0; trial < 50; ++trial) {
            const GroverState state{randomMarks(random, 9)};
            std::vector<std::uint8_t> order = state.isMarked;
            std::ranges::sort(order);
            double orders = 0;
            double reads = 0;
            double foundInTwo = 0;
            do {
                const auto first = static_cast<int>(std::ranges::find(order, 1) - order.begin());
                ++orders;
                reads += std::min(first + 1, state.size());
                foundInTwo += first < 2 ? 1 : 0;
            } while (std::ranges::next_permutation(order).found);
            QCOMPARE(state.meanClassicalQueries(), reads / orders);
            QCOMPARE(state.classicalChance(2), foundInTwo / orders);
        }
    }

    void measurementsFollowTheSquaresOfTheAmplitudes() {
        constexpr int runs = 20'000;
        const GroverState state{{0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0}, 2, true};
        const std::vector<int> outcomes = state.measure(runs, 7);
        for (int item = 0; item < state.size(); ++item)
            QVERIFY(std::abs((1.0 * std::ranges::count(outcomes, item) / runs) -
                             std::pow(state.amplitudes()[item], 2)) < 0.015);
        QCOMPARE(state.measure(5, 7), std::vector(outcomes.begin(), outcomes.begin() + 5));
    }

    void theVerdictSaysWhenQuantumLoses() {
        QVERIFY(queriesSentence({{0, 0, 1, 0}, 1}).ends_with("Grover search wins."));
        QVERIFY(queriesSentence({{0, 1, 1, 0}, 1}).ends_with("the classical search wins."));
        const GroverState neverFinds{{1, 1, 1, 0}, 1};
        QVERIFY(std::isinf(neverFinds.meanQueries()) &&
                queriesSentence(neverFinds).ends_with("the classical search wins."));
        QCOMPARE(groverChanceText(neverFinds.chance()), "0%");
        QCOMPARE(groverChanceText(0.999), "over 99%");
    }
};

QUARBOR_SUITE(GroverStateTest)
#include "grover_state_test.moc"
