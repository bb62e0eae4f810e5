#include "constraints/arithmetic/domain_linear.h"
#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/replay.h"

#include <numeric>

using namespace quarbor;
using namespace quarbor::test;

namespace {

/// Models too large for brute force, over every form of domain. Most constraints hold in one hidden assignment, so that
/// the trees have some depth.
class Generator {
public:
    explicit Generator(Random& random) : random_(random), top_(std::array{5, 12, 70, 200}[random.below(4)]) {
        for (int i = 0; i < 14; ++i)
            integers_.push_back(add(anyDomain()));
        for (int i = 0; i < 8; ++i)
            booleans_.push_back(add(ValueSet::range(0, 1)));
    }

    Model model(int constraintCount) && {
        while (countOf(model_.constraints) < constraintCount)
            if (Rule rule = anyRule(); holds(rule, hidden_) || random_.chance(0.01))
                model_.addConstraint(std::move(rule));
        return std::move(model_);
    }

private:
    ValueSet anyDomain() {
        const int form = random_.below(12);
        if (form == 0)
            return ValueSet::range(-100'000, 100'000);
        if (form < 5)
            return ValueSet::range(-3 * random_.below(2), top_);
        std::vector<Value> values{1 + random_.below(5)};
        for (int count = random_.below(form < 9 ? 4 : top_); count >= 0; --count)
            values.push_back(random_.below(top_) * (form == 11 ? 700 : 1));
        return ValueSet::of(values);
    }

    VarId add(const ValueSet& domain) {
        const std::vector<Value> values = domain.isWide() ? std::vector<Value>{0, 3, 4} : domain.values();
        hidden_.push_back(values[random_.below(std::min<std::size_t>(values.size(), 9))]);
        return model_.addVariable("v", domain);
    }

    Scope some(Scope from, int count) {
        random_.shuffle(from);
        from.resize(count);
        return from;
    }
    VarId integer() { return some(integers_, 1)[0]; }

    Linear anySum() {
        Linear sum{{}, static_cast<Relation>(random_.chance(0.3) ? 0 : random_.below(6)), random_.below(3) - 1};
        const bool isUnit = random_.chance(0.6);
        for (const VarId x :
             some(random_.chance(0.3) ? booleans_ : integers_, 1 + random_.below(random_.chance(0.7) ? 3 : 7))) {
            sum.terms.push_back({isUnit ? (2 * random_.below(2)) - 1 : random_.below(9) - 4, x});
            sum.rhs += sum.terms.back().coefficient * hidden_[x];
        }
        return sum;
    }

    Rule anyReified() {
        const VarId flag = some(booleans_, 1)[0];
        const Scope pair = some(integers_, 2);
        const Linear same{{{1, pair[0]}, {-1, pair[1]}}, Relation::Equal, hidden_[pair[0]] - hidden_[pair[1]]};
        if (random_.chance(0.8) || !canFilterByValues(model_, same))
            return Reified{anySum(), flag, random_.chance(0.3)};
        return Reified{
            {same.terms, static_cast<Relation>(random_.below(2)), same.rhs}, flag, random_.chance(0.3), true};
    }

    Rule anyElement() {
        const bool isConstant = random_.chance(0.4);
        Element element{integer(), std::vector<Operand>(top_), {integer()}};
        for (Operand& entry : element.array)
            entry = isConstant || random_.chance(0.3) ? Operand{none, random_.below(top_)} : Operand{integer()};
        if (random_.chance(0.15))
            element.value = {none, random_.below(5)};
        return element;
    }

    Rule anyTable() {
        const Scope vars = some(integers_, 2 + random_.below(3));
        Tuples rows(1 + random_.below(300));
        for (std::vector<Value>& row : rows)
            for (const VarId x : vars)
                row.push_back(&row == rows.data() || random_.chance(0.3) ? hidden_[x] : random_.below(top_));
        return Table{vars, std::make_shared<Tuples>(rows)};
    }

    Rule anyRule() {
        switch (random_.below(10)) {
        case 0: return anyReified();
        case 1: return anyElement();
        case 2: return anyTable();
        case 3: return AllDifferent{some(integers_, 3 + random_.below(5)), static_cast<Consistency>(random_.below(4))};
        case 4: return AllDifferentExcept0{some(integers_, 3 + random_.below(6))};
        case 5: {
            Clause clause;
            for (const VarId x : some(booleans_, 1 + random_.below(6)))
                clause.options.push_back({x, random_.below(2)});
            return clause;
        }
        case 6:
        case 7: {
            const auto operation = static_cast<Arithmetic::Operation>(random_.below(7));
            const VarId a = integer();
            const VarId b = operation == Arithmetic::Operation::Divide ? add(ValueSet::single(3)) : integer();
            return Arithmetic{operation, a, operation == Arithmetic::Operation::Absolute ? a : b, integer(),
                              random_.chance(0.8)};
        }
        default:
            const Linear sum = anySum();
            return random_.chance(0.3) && canFilterByValues(model_, sum) ? Rule(DomainLinear{sum}) : Rule(sum);
        }
    }

    Random& random_;
    int top_;
    Model model_;
    Scope integers_, booleans_;
    std::vector<Value> hidden_;
};

/// Domains around a hidden cycle, some of them large, with values below 1 and beyond the last position.
Scope addPermutation(Model& model, const std::vector<Value>& hidden, Random& random) {
    Scope vars;
    const int size = countOf(hidden);
    for (const Value value : hidden) {
        std::vector<Value> values{value};
        for (int count = random.below(random.chance(0.1) ? size : 4); count >= 0; --count)
            values.push_back(random.below(size + 3));
        vars.push_back(model.addVariable("p", ValueSet::of(values)));
    }
    return vars;
}

} // namespace

/// The scheduler and its kernels must give the tree and the domains of the plain queue and the narrated filters.
class SchedulerTest : public QObject {
    Q_OBJECT

    /// Returns the number of nodes.
    static std::int64_t compareWithPlainQueue(Model built, Random& random) {
        const auto model = std::make_shared<const Model>(std::move(built));
        SearchOptions options{.branching = random.chance(0.5) ? Branching::Binary : Branching::Split,
                              .variableOrder = VariableOrder::Random,
                              .valueOrder = static_cast<ValueOrder>(random.below(4)),
                              .seed = random.next()};
        const Solved scheduled(model, options, {.nodes = 120});
        const Solved plain(model, options, {.nodes = 120}, Scheduling::AsInStories);
        [&] {
            Replayer fast(scheduled.search, scheduled.stop);
            Replayer slow(plain.search, plain.stop);
            for (NodeId node = 0; node < plain.search.tree().size(); ++node) {
                QCOMPARE(scheduled.search.tree().outcome(node), plain.search.tree().outcome(node));
                if (plain.search.tree().outcome(node) == Outcome::Failed)
                    continue;
                // A story in between must leave the kernels intact.
                if (random.chance(0.05))
                    fast.narrate(node);
                const Domains& actual = *fast.domainsAt(node);
                const Domains& expected = *slow.domainsAt(node);
                for (VarId x = 0; x < expected.variableCount(); ++x)
                    QVERIFY2(actual.size(x) == expected.size(x) && actual.bounds(x) == expected.bounds(x),
                             fmt::format("variable {} at node {}", x, node).c_str());
            }
        }();
        return plain.search.counts().nodes;
    }

private slots:
    void equalsThePlainQueueOnMixedModels() {
        std::int64_t nodes = 0;
        for (int instance = 0; instance < 1500; ++instance) {
            Random random(instance);
            nodes += compareWithPlainQueue(Generator(random).model(1 + (instance % 9)), random);
            QVERIFY2(!QTest::currentTestFailed(), qPrintable(QString::number(instance)));
        }
        QVERIFY(nodes > 100'000);
    }

    void equalsThePlainQueueOnLargePermutations() {
        std::int64_t nodes = 0;
        for (int instance = 0; instance < 150; ++instance) {
            Random random(instance);
            std::vector<Value> order(5 + random.below(instance % 2 == 0 ? 20 : 140));
            std::iota(order.begin(), order.end(), 1);
            random.shuffle(order);
            std::vector<Value> next(order.size());
            std::vector<Value> previous(order.size());
            for (std::size_t i = 0; i < order.size(); ++i)
                previous[(next[order[i] - 1] = order[(i + 1) % order.size()]) - 1] = order[i];
            Model model;
            const Scope vars = addPermutation(model, next, random);
            const std::array<Rule, 4> rules{Circuit{vars}, AllDifferent{vars}, AllDifferent{vars, Consistency::Bounds},
                                            AllDifferentExcept0{vars}};
            model.addConstraint(instance % 5 < 4 ? rules[instance % 5]
                                                 : Inverse{vars, addPermutation(model, previous, random)});
            nodes += compareWithPlainQueue(std::move(model), random);
            QVERIFY2(!QTest::currentTestFailed(), qPrintable(QString::number(instance)));
        }
        QVERIFY(nodes > 8000);
    }

    void aFilterRunsOnlyForItsEventsAndSleepsOnceEntailed() {
        Model model;
        const VarId x = model.addVariable("x", ValueSet::range(1, 9));
        const VarId y = model.addVariable("y", ValueSet::range(1, 9));
        model.addConstraint(Linear{{{1, x}, {-1, y}}, Relation::NotEqual, 0});
        model.addConstraint(Linear{{{1, x}, {-1, y}}, Relation::LessOrEqual, 8});
        const Solved solved(std::make_shared<Model>(model),
                            {.branching = Branching::Split, .variableOrder = VariableOrder::Input});
        QCOMPARE(solved.search.counts().solutions, 72);
        // At the root and for each value of x. After that it is entailed, and the 72 values of y do not wake it.
        QCOMPARE(solved.search.constraintCounts()[0].calls, 10);
        // Only a higher least x or a lower greatest y can matter, which is at most every other node.
        QVERIFY(solved.search.constraintCounts()[1].calls < 0.6 * static_cast<double>(solved.search.counts().nodes));
    }
};

QUARBOR_SUITE(SchedulerTest)
#include "scheduler_test.moc"
