#include "quantum/grover.h"
#include "support/suite.h"

#include <cmath>
#include <set>

using namespace quarbor;

class GroverTest : public QObject {
    Q_OBJECT

private slots:
    void sampledFrequenciesMatchTheStateVector() {
        constexpr int samples = 20'000;
        Random random(1);
        std::int64_t queries = 0;
        GroverOracle oracle(random, queries);
        for (const auto& [size, marked, iterations] :
             {std::tuple(9, 1, 1), {9, 1, 2}, {16, 3, 0}, {16, 3, 5}, {4, 1, 1}, {7, 0, 2}, {5, 5, 1}, {12, 9, 1}}) {
            std::vector<std::uint8_t> isMarked(size, 0);
            std::fill_n(isMarked.begin(), marked, 1);
            random.shuffle(isMarked);
            oracle.load(size, size, [&](int item) { return isMarked[item] != 0; });
            std::vector<int> seen(size, 0);
            queries = 0;
            for (int sample = 0; sample < samples; ++sample)
                ++seen[oracle.measureAfter(iterations)];
            QCOMPARE(queries, std::int64_t{samples} * iterations);
            const std::vector<double> amplitudes = groverAmplitudes(isMarked, iterations);
            for (int item = 0; item < size; ++item) {
                const double chance = amplitudes[item] * amplitudes[item];
                QVERIFY(std::abs(seen[item] - (samples * chance)) <=
                        (4.5 * std::sqrt(samples * std::abs(chance * (1 - chance)))) + 1e-6);
            }
        }
    }

    void aSearchMissesLessOftenThanItsErrorAllows() {
        constexpr int trials = 4000;
        Random random(2);
        std::int64_t queries = 0;
        GroverOracle oracle(random, queries);
        for (const double error : {0.5, 0.1, 0.01}) {
            for (const auto& [size, marked] : {std::pair(2, 1), {4, 3}, {9, 1}, {100, 1}, {100, 75}}) {
                oracle.load(size, marked, [](int) { return true; });
                int misses = 0;
                for (int trial = 0; trial < trials; ++trial)
                    misses += groverSearch(oracle, StoppingRule::forError(error)) ? 0 : 1;
                QVERIFY(misses <= error * trials);
            }
        }
    }

    void cuttingASearchShortMakesItMiss() {
        Random random(3);
        std::int64_t queries = 0;
        GroverOracle oracle(random, queries);
        oracle.load(10, 1, [](int) { return true; });
        int finds = 0;
        for (int trial = 0; trial < 5000; ++trial)
            finds += groverSearch(oracle, StoppingRule::forError(0.01, 1)) ? 1 : 0;
        QVERIFY(std::abs(finds - 500) < 90);
        QCOMPARE(queries, 5000);
    }

    void queriesGrowAsASquareRoot() {
        const auto meanQueries = [](int size) {
            Random random(4);
            std::int64_t queries = 0;
            GroverOracle oracle(random, queries);
            oracle.load(size, 1, [](int) { return true; });
            for (int trial = 0; trial < 1000; ++trial)
                groverSearch(oracle, StoppingRule::forError(0.01));
            return static_cast<double>(queries) / 1000;
        };
        const double ratio = meanQueries(1'000'000) / meanQueries(10'000);
        QVERIFY(ratio > 8 && ratio < 12);
    }

    void findAllAndMinimumAgreeWithAScan() {
        Random random(5);
        std::int64_t queries = 0;
        GroverOracle oracle(random, queries);
        for (int instance = 0; instance < 300; ++instance) {
            std::vector<int> keys(random.below(40));
            std::set<int> wanted;
            for (int item = 0; item < countOf(keys); ++item)
                if ((keys[item] = random.below(100)) < 30)
                    wanted.insert(item);
            const auto load = [&] {
                oracle.load(countOf(keys), countOf(keys), [&](int item) { return keys[item] < 30; });
            };
            std::set<int> found;
            load();
            groverFindAll(oracle, StoppingRule::forError(1e-6), [&](int item) { QVERIFY(found.insert(item).second); });
            QCOMPARE(found, wanted);
            load();
            const std::optional<int> least =
                groverMinimum(oracle, StoppingRule::forError(1e-6), [&](int item) { return keys[item]; });
            QCOMPARE(least ? keys[*least] : none, wanted.empty() ? none : std::ranges::min(keys));
        }
    }
};

QUARBOR_SUITE(GroverTest)
#include "grover_test.moc"
