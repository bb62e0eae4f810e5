#include "constraints/arithmetic/arithmetic.h"

#include "constraints/arithmetic/arithmetic_bounds.h"
#include "constraints/kernels.h"
#include "filter/bound_links.h"
#include "filter/descriptor.h"

#include <cmath>

namespace quarbor {
namespace {

using Operation = Arithmetic::Operation;

constexpr WideValue mostPairsTried = 4096;

/// As in MiniZinc, a negative exponent gives 1 div base^|exponent|.
std::optional<Value> power(Value base, Value exponent) {
    if (base == 0 && exponent < 0)
        return std::nullopt;
    if (std::abs(base) <= 1)
        return exponent == 0 || (base == -1 && exponent % 2 == 0) ? 1 : base;
    Value result = exponent < 0 ? 0 : 1;
    for (Value step = 0; step < exponent && result <= maxValue; ++step)
        result = clampedToValues(WideValue{result} * std::abs(base));
    return base < 0 && exponent % 2 != 0 ? -result : result;
}

std::optional<Value> evaluate(Operation operation, Value a, Value b) {
    switch (operation) {
    case Operation::Times: return clampedToValues(WideValue{a} * b);
    case Operation::Divide: return b == 0 ? std::nullopt : std::optional(a / b);
    case Operation::Remainder: return b == 0 ? std::nullopt : std::optional(a % b);
    case Operation::Power: return power(a, b);
    case Operation::Minimum: return std::min(a, b);
    case Operation::Maximum: return std::max(a, b);
    case Operation::Absolute: return std::abs(a);
    }
    return std::nullopt;
}

/// The filter of result = a ∘ b. While a and b have few pairs of values it tries every pair, which is domain
/// consistent. Until then, or always if the rule asks for bounds, it narrows only the bounds.
class ArithmeticFilter final : public Filter {
public:
    explicit ArithmeticFilter(const Arithmetic& rule) : rule_(rule) {}

    bool isIdempotent() const override { return false; }
    Event wakesOn(VarId /*variable*/) const override { return rule_.isOnBounds ? Event::Bounds : Event::Any; }
    CostClass costClass() const override { return rule_.isOnBounds ? CostClass::Constant : CostClass::Quadratic; }

    bool run(Pruner& pruner) override {
        const Domains& domains = pruner.domains();
        pruner.setStage(Stage::Remove);
        if (!keepRepeatsConsistent(pruner))
            return false;
        if (rule_.isOnBounds)
            return keepTightBounds(pruner);
        const WideValue pairs = WideValue{domains.size(rule_.a)} * (rule_.a == rule_.b ? 1 : domains.size(rule_.b));
        return pairs <= mostPairsTried ? keepSupported(pruner) : keepTightBounds(pruner);
    }

private:
    Reason explain(const Pruner& pruner) const {
        Reason reason{Reason::Kind::Unsupported,
                      fmt::format("{} must equal {} for some of the values that are left",
                                  operationText(pruner.model(), rule_), pruner.label(rule_.result))};
        reason.variables = scopeOf(rule_);
        for (const VarId x : reason.variables)
            reason.needsDomain(pruner.domains(), x);
        return reason;
    }

    /// The rules on bounds treat the three places as unrelated. When a wide divisor also stands in another place, they
    /// would find these facts only value by value.
    bool keepRepeatsConsistent(Pruner& pruner) const {
        const bool isQuotient = rule_.operation == Operation::Divide;
        if ((!isQuotient && rule_.operation != Operation::Remainder) || !pruner.domains().isWide(rule_.b))
            return true;
        if (!isQuotient && rule_.result == rule_.b)
            return pruner.fail([&] {
                return Reason{Reason::Kind::Definition,
                              fmt::format("{} is both the divisor and the remainder, but those are never equal",
                                          pruner.label(rule_.b)),
                              {rule_.b}};
            });
        const Value result = isQuotient ? 1 : 0;
        return rule_.a != rule_.b || pruner.keepWithin(rule_.result, {result, result}, [&] {
            return Reason{Reason::Kind::Definition,
                          fmt::format("Dividing {} by itself gives 1 and leaves no remainder", pruner.label(rule_.a)),
                          {rule_.a}};
        });
    }

    /// Keeps the values that occur in some pair whose result is still possible.
    bool keepSupported(Pruner& pruner) const {
        const Domains& domains = pruner.domains();
        std::array<std::vector<Value>, 3> supported;
        const Interval reach = domains.reach(rule_.result);
        const auto consider = [&](Value a, Value b) {
            std::optional<Value> result = evaluate(rule_.operation, a, b);
            // If the result's domain has an open end, the value at the cap stands for all the results beyond it.
            if (result && reach.contains(*result))
                result = std::clamp(*result, -maxValue, maxValue);
            if (!result || !domains.contains(rule_.result, *result) || (rule_.result == rule_.a && *result != a) ||
                (rule_.result == rule_.b && *result != b))
                return;
            supported[0].push_back(a);
            supported[1].push_back(b);
            supported[2].push_back(*result);
        };
        domains.forEach(rule_.a, [&](Value a) {
            if (rule_.a == rule_.b)
                consider(a, a);
            else
                domains.forEach(rule_.b, [&](Value b) { consider(a, b); });
        });
        const auto why = [&] { return explain(pruner); };
        if (supported[0].empty())
            return pruner.fail(why);
        std::ranges::for_each(supported, std::ranges::sort);
        return pruner.keepOnly(rule_.a, supported[0], why) && pruner.keepOnly(rule_.b, supported[1], why) &&
               pruner.keepOnly(rule_.result, supported[2], why);
    }

    /// Narrows the bounds by the rules of narrowOperation(), which allow for signs and for open ends.
    bool keepTightBounds(Pruner& pruner) const {
        const Domains& domains = pruner.domains();
        const std::optional<OperationBounds> kept = narrowOperation(
            rule_.operation, {domains.reach(rule_.a), domains.reach(rule_.b), domains.reach(rule_.result)},
            rule_.a == rule_.b);
        const auto why = [&] { return explain(pruner); };
        if (!kept)
            return pruner.fail(why);
        return pruner.keepWithin(rule_.a, kept->a, why) && pruner.keepWithin(rule_.b, kept->b, why) &&
               pruner.keepWithin(rule_.result, kept->result, why);
    }

    Arithmetic rule_;
};

/// Tells the cycle breaker that factor · min(other) ≤ product ≤ factor · max(other). That holds if the other factor is
/// fixed, or if neither is negative.
void addFactorLinks(BoundLinks& links, const Operand& factor, VarId other, const Multiple& product) {
    const Interval reach = links.domains().reach(other);
    if (reach.min != reach.max && (reach.min < 0 || links.domains().min(factor.variable) < 0))
        return;
    if (reach.min != 0)
        links.addAtMost({reach.min, factor}, 0, product);
    if (reach.max != 0 && reach.max <= maxValue)
        links.addAtMost(product, 0, {reach.max, factor});
}

void addArithmeticLinks(const Rule& any, BoundLinks& links) {
    const auto& rule = std::get<Arithmetic>(any);
    const Multiple a{1, {rule.a}};
    const Multiple b{1, {rule.b}};
    const Multiple result{1, {rule.result}};
    const Interval divisor = links.domains().reach(rule.b);
    const bool areNonNegative = links.domains().min(rule.a) >= 0 && divisor.min > 0;
    switch (rule.operation) {
    case Operation::Maximum: links.addMaximum(result, {a, b}); break;
    case Operation::Minimum: links.addMaximum(result.negated(), {a.negated(), b.negated()}); break;
    case Operation::Absolute: links.addMaximum(result, {a, a.negated()}); break;
    case Operation::Times:
        addFactorLinks(links, a.operand, rule.b, result);
        addFactorLinks(links, b.operand, rule.a, result);
        break;
    case Operation::Divide:
        if (areNonNegative)
            links.addAtMost({divisor.min, result.operand}, 0, a);
        if (areNonNegative && divisor.max <= maxValue)
            links.addAtMost(a, 1 - divisor.max, {divisor.max, result.operand});
        break;
    case Operation::Remainder:
        if (areNonNegative) {
            links.addAtMost(result, 0, a);
            links.addAtMost(result, 1, b);
        }
        break;
    case Operation::Power: break;
    }
}

} // namespace

Descriptor describe(KindOf<Arithmetic>) {
    // A double holds every value exactly. An undefined result is infinite or not a number, and so equals no value.
    const auto holds = definition<Arithmetic>([](auto& c, Valuation of) {
        const auto a = static_cast<double>(of(c.a));
        const auto b = static_cast<double>(of(c.b));
        const std::array results{a * b,          std::trunc(a / b), std::fmod(a, b), std::trunc(std::pow(a, b)),
                                 std::min(a, b), std::max(a, b),    std::abs(a)};
        return results[static_cast<int>(c.operation)] == static_cast<double>(of(c.result));
    });
    return {.holds = holds,
            .makeFilter = construct<Arithmetic, ArithmeticFilter>,
            .addKernels = addArithmeticKernels,
            .addLinks = addArithmeticLinks,
            .strength = Descriptor::Strength::Domain,
            .code = {{"compute which results are possible", Stage::Prepare},
                     {"remove values that fit no result", Stage::Remove}}};
}

} // namespace quarbor
