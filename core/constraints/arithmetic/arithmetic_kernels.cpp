// The commonest operations on bounds, without the general filter's care for signs and open ends.

#include "constraints/kernels.h"

namespace quarbor {
namespace {

/// Repeats a pass until it changes nothing.
template <bool (*Pass)(Domains&, VarId a, VarId b, VarId result)>
class Repeated final : public QuickKernel {
public:
    explicit Repeated(const Arithmetic& rule) : a_(rule.a), b_(rule.b), result_(rule.result) {}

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

bool passAbsolute(Domains& domains, VarId a, VarId /*b*/, VarId result) {
    const auto [min, max] = domains.bounds(a);
    if (!domains.keepWithin(result, {std::max({Value{0}, min, -max}), std::max(-min, max)}))
        return false;
    const auto [least, most] = domains.bounds(result);
    return domains.keepWithin(a, {min > -least ? least : -most, max < least ? -least : most});
}

/// Divides only if a bound will move.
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
    const bool isNatural = domains.min(a) >= 0 && domains.min(b) >= 0;
    Filter* kernel = nullptr;
    if (operation == Maximum)
        kernel = &scheduler.add<Repeated<passMaximum>>(arithmetic);
    else if (operation == Minimum)
        kernel = &scheduler.add<Repeated<passMinimum>>(arithmetic);
    else if (operation == Absolute)
        kernel = &scheduler.add<Repeated<passAbsolute>>(arithmetic);
    else if (operation == Times && isNatural && WideValue{domains.max(a)} * domains.max(b) <= maxValue)
        kernel = &scheduler.add<Repeated<passProduct>>(arithmetic);
    else if (operation == Divide && isNatural && domains.isFixed(b) && domains.min(b) > 0)
        kernel = &scheduler.add<Repeated<passQuotient>>(arithmetic);
    else
        return false;
    scheduler.watch(*kernel, scope, Event::Bounds);
    return true;
}

} // namespace quarbor
