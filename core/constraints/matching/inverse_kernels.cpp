// The kernels of inverse: those of alldifferent on x, and two more that keep x and y in step.

#include "constraints/kernels.h"

namespace quarbor {
namespace {

/// One direction of an inverse constraint: when x[i] loses j, y[j] loses i.
class InverseChannel final : public ConstantTimeKernel {
public:
    InverseChannel(const Scope& x, const Scope& y) : x_(x), y_(y) {}

    bool isIdempotent() const override { return false; }

    /// The tag is the position in x of the variable that changed, counted from 0.
    Advice advise(Domains& domains, const Delta& delta, Value tag) override {
        for (Value base = delta.min; base <= std::min<Value>(delta.max, countOf(y_)); base += wordBits)
            if (!passOnLosses(domains, tag, base, delta.wasWord ? delta.word : ~Word{0}))
                return Advice::Fail;
        return Advice::Ignore;
    }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        for (int i = 0; i < countOf(x_); ++i)
            for (Value base = 1; base <= countOf(y_); base += wordBits)
                if (!passOnLosses(domains, i, base, ~Word{0}))
                    return false;
        return keepPermutationValues(domains, x_);
    }

private:
    /// Passes on the values among `before` that x[i] no longer has. Bit k of `before` stands for base + k.
    bool passOnLosses(Domains& domains, Value i, Value base, Word before) const {
        stopPoint();
        for (Word lost = before & ~domains.bitsFrom(x_[i], base); lost != 0; lost &= lost - 1)
            if (const Value j = base + std::countr_zero(lost);
                j >= 1 && j <= countOf(y_) && !domains.exclude(y_[j - 1], i + 1))
                return false;
        return true;
    }

    const Scope& x_;
    const Scope& y_;
};

} // namespace

bool addInverseKernels(const Rule& rule, Scheduler& scheduler) {
    const auto& [x, y] = std::get<Inverse>(rule);
    const Domains& domains = scheduler.domains();
    // The kernel goes through a changed domain word by word from its minimum, which must therefore not be far below 1.
    const auto isFarBelow = [&](VarId each) { return domains.min(each) < -wordBits; };
    if (firstRepeated(y) != none || hasWideVariable(domains, y) || std::ranges::any_of(x, isFarBelow) ||
        std::ranges::any_of(y, isFarBelow) || !addAllDifferentKernels(AllDifferent{x}, scheduler))
        return false;
    for (const auto& [from, to] : {std::tie(x, y), std::tie(y, x)}) {
        Filter& kernel = scheduler.add<InverseChannel>(from, to);
        for (int i = 0; i < countOf(from); ++i)
            scheduler.advise(kernel, from[i], Event::Any, i);
    }
    return true;
}

} // namespace quarbor
