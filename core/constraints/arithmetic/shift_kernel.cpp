#include "constraints/common_values.h"
#include "constraints/kernels.h"

namespace quarbor {
namespace {

/// Domain consistency for x = y + offset. After every run the two domains are equal but for the offset. So if only one
/// has changed since, the other still has all of its values, and must only lose the extra ones.
class Shift final : public ConstantTimeKernel {
public:
    Shift(VarId x, VarId y, Value offset) : x_(x), y_(y), offset_(offset) {}

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        const bool hasXChanged = hasStarted_ == 0 || domains.changedAt(x_) > ranAt_;
        const bool hasYChanged = hasStarted_ == 0 || domains.changedAt(y_) > ranAt_;
        if (hasStarted_ == 0)
            domains.set(hasStarted_, 1);
        const bool holds = (!hasXChanged || narrowToMatch(pruner, y_, x_, -offset_, !hasYChanged)) &&
                           (!hasYChanged || narrowToMatch(pruner, x_, y_, offset_, true));
        ranAt_ = domains.clock();
        return holds;
    }

private:
    /// Keeps the values of x that y + offset can take. `hasAllOfY` says that x is known to have all of those. If the
    /// two sizes are then equal once the bounds agree, so are the domains, and their values need not be compared.
    static bool narrowToMatch(Pruner& pruner, VarId x, VarId y, Value offset, bool hasAllOfY) {
        Domains& domains = pruner.rawDomains();
        if (domains.isWord(x))
            return domains.removeBits(x, domains.min(x), ~domains.bitsFrom(y, domains.min(x) - offset));
        if (!domains.keepWithin(x, {domains.min(y) + offset, domains.max(y) + offset}))
            return false;
        return (hasAllOfY && domains.size(x) == domains.size(y)) ||
               keepValuesOf(pruner, x, y, offset, [](VarId, Interval) { return Reason{}; });
    }

    VarId x_, y_;
    Value offset_;
    std::int64_t ranAt_ = 0;
    Trailed hasStarted_ = 0;
};

} // namespace

bool addDomainLinearKernels(const Rule& rule, Scheduler& scheduler) {
    const Linear& equation = std::get<DomainLinear>(rule).equation;
    if (!isShift(equation))
        return false;
    const Term& first = equation.terms[0];
    const Scope scope{first.variable, equation.terms[1].variable};
    scheduler.watch(scheduler.add<Shift>(scope[0], scope[1], equation.rhs * first.coefficient), scope, Event::Any);
    return true;
}

} // namespace quarbor
