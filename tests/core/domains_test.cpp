#include "authored/wording.h"
#include "base/random.h"
#include "model/domains.h"
#include "support/suite.h"

#include <set>

using namespace quarbor;

class DomainsTest : public QObject {
    Q_OBJECT

    static void compare(const Domains& domains, const std::set<Value>& expected, Random& random) {
        QCOMPARE(domains.values(0), std::vector(expected.begin(), expected.end()));
        QCOMPARE(domains.size(0), std::ssize(expected));
        QCOMPARE(domains.isFixed(0), expected.size() == 1);
        const Value probe = random.below(900) - 450;
        QCOMPARE(domains.contains(0, probe), expected.contains(probe));
        if (expected.empty())
            return;
        QCOMPARE(domains.min(0), *expected.begin());
        QCOMPARE(domains.max(0), *expected.rbegin());
        const Value base = *expected.begin() - 70 + random.below(*expected.rbegin() - *expected.begin() + 80);
        for (int bit = 0; bit < 64; ++bit)
            QCOMPARE((domains.bitsFrom(0, base) >> bit) & 1U, expected.count(base + bit));
        const Value rank = random.below(std::ssize(expected));
        QCOMPARE(domains.nth(0, rank), *std::next(expected.begin(), rank));
    }

private slots:
    void behavesLikeASetWithUndo() {
        Random random(1);
        for (int instance = 0; instance < 300; ++instance) {
            const Value stride = std::array{1, 1, 2, 9, 40}[instance % 5];
            std::vector<Value> values;
            for (int i = 0, count = 1 + random.below(instance % 2 == 0 ? 64 : 200); i < count; ++i)
                values.push_back((i - (count / 2)) * stride);
            Model model;
            model.addVariable("x", ValueSet::of(values));
            Domains domains(model);
            std::set<Value> expected(values.begin(), values.end());
            std::vector<std::pair<Domains::Mark, std::set<Value>>> saved;
            for (int move = 0; move < 60; ++move) {
                if (random.chance(0.25)) {
                    saved.emplace_back(domains.mark(), expected);
                } else if (!saved.empty() && random.chance(0.2)) {
                    domains.restore(saved.back().first);
                    expected = saved.back().second;
                    saved.pop_back();
                }
                const Value low = values[random.below(values.size())] - random.below(3);
                const Interval gone{low, low + (random.chance(0.7) ? 0 : random.below(90))};
                QCOMPARE(domains.remove(0, gone),
                         std::erase_if(expected, [&](Value value) { return gone.contains(value); }) > 0);
                const Domains::Word bits = random.chance(0.3) ? random.next() & random.next() : 0;
                std::erase_if(expected, [&](Value value) { return (Domains::shifted(bits, low - value) & 1U) != 0; });
                QCOMPARE(domains.removeBits(0, low, bits), !expected.empty());
                compare(domains, expected, random);
            }
        }
    }

    void aWideDomainKeepsOnlyItsBounds() {
        Model model;
        model.addVariable("x", ValueSet::range(-maxValue, maxValue));
        Domains domains(model);
        const Domains::Mark start = domains.mark();
        QVERIFY(!domains.remove(0, {5, 9}));
        QVERIFY(domains.remove(0, {-maxValue, 4}));
        QVERIFY(domains.remove(0, {8, maxValue}));
        QCOMPARE(domains.values(0), (std::vector<Value>{5, 6, 7}));
        domains.restore(start);
        QCOMPARE(domains.size(0), (2 * maxValue) + 1);
    }

    void theGeneratorIsTheSameEverywhere() {
        // The first output of SplitMix64 from the seed 0.
        QCOMPARE(Random(0).next(), 0xe220a8397b1dcdafU);
    }

    void listsAndCountsReadAsEnglish() {
        QCOMPARE(listText({"a", "b", "c"}), "a, b and c");
        QCOMPARE(listText(std::vector<std::string>(20, "x"), "or"), "x, x, x, x, x, x or 14 more");
        QCOMPARE(countText(1, "node"), "1 node");
        QCOMPARE(groupedText(-123456), "-123,456");
    }
};

QUARBOR_SUITE(DomainsTest)
#include "domains_test.moc"
