// Kernels for the commonest cases of result = a ∘ b on bounds. The variables must be distinct and have no open end, and
// those of a product or a quotient must not be negative. That leaves a few lines for each operation.

#include "constraints/kernels.h"

namespace quarbor {
namespace {

/// Repeats a pass until it changes nothing.
template <bool (*Pass)(Domains&, VarId a, VarId b, VarId result)>
class RepeatedPass final : public ConstantTimeKernel {
public:
    explicit RepeatedPass(const Arithmetic& rule) : a_(rule.a), b_(rule.b), result_(rule.result) {}

    [[gnu::flatten]] bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        for (std::int64_t before = none; before != domains.clock(); stopPoint()) {
            before = domains.clock();
            if (!Pass(domains, a_, b_, result_))
                return false;
        }
        return true;
    }

private:
    VarId a_, b_, result_;
};

bool passMaximum(Domains& domains, VarId a, VarId b, VarId result) {
    return domains.keepWithin(result,
                              {std::max(domains.min(a), domains.min(b)), std::max(domains.max(a), domains.max(b))}) &&
           domains.keepAtMost(a, domains.max(result)) && domains.keepAtMost(b, domains.max(result)) &&
           (domains.max(b) >= domains.min(result) || domains.keepAtLeast(a, domains.min(result))) &&
           (domains.max(a) >= domains.min(result) || domains.keepAtLeast(b, domains.min(result)));
}

bool passMinimum(Domains& domains, VarId a, VarId b, VarId result) {
    return domains.keepWithin(result,
                              {std::min(domains.min(a), domains.min(b)), std::min(domains.max(a), domains.max(b))}) &&
           domains.keepAtLeast(a, domains.min(result)) && domains.keepAtLeast(b, domains.min(result)) &&
           (domains.min(b) <= domains.max(result) || domains.keepAtMost(a, domains.max(result))) &&
           (domains.min(a) <= domains.max(result) || domains.keepAtMost(b, domains.max(result)));
}

/// The operand lies within ±most. If it cannot be as low as −least it must be at least +least, and the other way round.
bool passAbsolute(Domains& domains, VarId a, VarId /*b*/, VarId result) {
    const auto [min, max] = domains.bounds(a);
    if (!domains.keepWithin(result, {std::max({Value{0}, min, -max}), std::max(-min, max)}))
        return false;
    const auto [least, most] = domains.bounds(result);
    return domains.keepWithin(a, {min > -least ? least : -most, max < least ? -least : most});
}

/// Keeps the factor between ⌈product.min / other.max⌉ and ⌊product.max / other.min⌋. Division is slow, so it first
/// multiplies to see whether a bound will move.
bool narrowFactor(Domains& domains, VarId factor, Interval other, Interval product) {
    return (domains.min(factor) * other.max >= product.min ||
            (other.max > 0 && domains.keepAtLeast(factor, ((product.min - 1) / other.max) + 1))) &&
           (domains.max(factor) * other.min <= product.max || domains.keepAtMost(factor, product.max / other.min));
}

bool passProduct(Domains& domains, VarId a, VarId b, VarId result) {
    return domains.keepWithin(result, {domains.min(a) * domains.min(b), domains.max(a) * domains.max(b)}) &&
           narrowFactor(domains, a, domains.bounds(b), domains.bounds(result)) &&
           narrowFactor(domains, b, domains.bounds(a), domains.bounds(result));
}

/// The divisor is fixed and positive, so result · divisor ≤ a < (result + 1) · divisor.
bool passQuotient(Domains& domains, VarId a, VarId divisor, VarId result) {
    const Value by = domains.min(divisor);
    return domains.keepWithin(result, {domains.min(a) / by, domains.max(a) / by}) &&
           domains.keepWithin(a, {domains.min(result) * by, (domains.max(result) * by) + by - 1});
}

} // namespace

bool addArithmeticKernels(const Rule& rule, Scheduler& scheduler) {
    using enum Arithmetic::Operation;
    const auto& arithmetic = std::get<Arithmetic>(rule);
    const auto& [operation, a, b, result, isOnBounds] = arithmetic;
    const Domains& domains = scheduler.domains();
    const Scope scope = scopeOf(rule);
    const auto isClosed = [&](VarId x) { return domains.reach(x) == domains.bounds(x); };
    if (!isOnBounds || scope.size() != (operation == Absolute ? 2 : 3) || !std::ranges::all_of(scope, isClosed))
        return false;
    const bool areNonNegative = domains.min(a) >= 0 && domains.min(b) >= 0;
    Filter* kernel = nullptr;
    if (operation == Maximum)
        kernel = &scheduler.add<RepeatedPass<passMaximum>>(arithmetic);
    else if (operation == Minimum)
        kernel = &scheduler.add<RepeatedPass<passMinimum>>(arithmetic);
    else if (operation == Absolute)
        kernel = &scheduler.add<RepeatedPass<passAbsolute>>(arithmetic);
    else if (operation == Times && areNonNegative && WideValue{domains.max(a)} * domains.max(b) <= maxValue)
        kernel = &scheduler.add<RepeatedPass<passProduct>>(arithmetic);
    else if (operation == Divide && areNonNegative && domains.isFixed(b) && domains.min(b) > 0)
        kernel = &scheduler.add<RepeatedPass<passQuotient>>(arithmetic);
    else
        return false;
    scheduler.watch(*kernel, scope, Event::Bounds);
    return true;
}

} // namespace quarbor
