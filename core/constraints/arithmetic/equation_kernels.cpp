// Kernels for sum = rhs and sum ≠ rhs, and for a flag that tells which of the two holds.

#include "constraints/arithmetic/small_sum.h"

namespace quarbor {
namespace {

constexpr std::size_t mostTermsOfQuickKernel = 3;

/// The range of sum − rhs.
template <class Terms>
Interval differenceRange(const Domains& domains, const Terms& terms, Value rhs) {
    Interval difference{-rhs, -rhs};
    forEachTerm(terms, [&](const auto& term) {
        difference.min += leastOf(domains, term);
        difference.max += leastOf(domains, term) + spanOf(domains, term);
    });
    return difference;
}

/// Bounds consistency for sum = rhs. The sum can rise from its least value by −difference.min before it passes rhs, and
/// fall from its greatest by difference.max, so no single term may rise or fall by more.
///
/// One pass reaches the fixpoint, unless rounding or a hole moves a bound further than that. A term whose new span is
/// not the expected one shows that this has happened, and then the pass is repeated.
template <class Terms>
bool keepEqual(Domains& domains, const Terms& terms, Value rhs) {
    while (true) {
        const Interval difference = differenceRange(domains, terms, rhs);
        bool holds = difference.contains(0);
        bool overshoots = false;
        forEachTerm(terms, [&](const auto& term) {
            const Value span = spanOf(domains, term);
            if (!holds || span <= std::min(-difference.min, difference.max))
                return;
            const VarId x = term.variable;
            const auto [up, down] = term.coefficient > 0 ? std::pair(-difference.min, difference.max)
                                                         : std::pair(difference.max, -difference.min);
            holds = domains.keepWithin(
                x, {domains.max(x) - stepsWithin(term, down), domains.min(x) + stepsWithin(term, up)});
            overshoots = overshoots || spanOf(domains, term) != std::min(span, up) + std::min(span, down) - span;
        });
        if (!holds || !overshoots)
            return holds;
        stopPoint();
    }
}

/// The state of sum = rhs once at most one variable is open.
struct FinalValue {
    /// Whether the sum can still equal rhs.
    bool isPossible = false;
    /// The open variable and the value that makes it so. The variable is none if all are fixed.
    Literal literal = {};
};

/// `rest` is the right-hand side. Returns nothing while two or more variables are open.
template <class Terms>
std::optional<FinalValue> finalValueOf(const Domains& domains, const Terms& terms, Value rest) {
    Term open{1, none};
    int openCount = 0;
    forEachTerm(terms, [&](const auto& term) {
        if (domains.isFixed(term.variable)) {
            rest -= term.coefficient * domains.min(term.variable);
        } else {
            open = {term.coefficient, term.variable};
            ++openCount;
        }
    });
    if (openCount != 1)
        return openCount == 0 ? std::optional(FinalValue{rest == 0}) : std::nullopt;
    const Value value = std::abs(open.coefficient) == 1 ? rest * open.coefficient : rest / open.coefficient;
    return FinalValue{value * open.coefficient == rest && domains.contains(open.variable, value),
                      {open.variable, value}};
}

/// The base of the kernels below. `Terms` is one of the shapes of withShapeOf().
template <class Terms>
class SumKernel : public Filter {
public:
    SumKernel(Terms terms, Value rhs) : terms_(std::move(terms)), rhs_(rhs) {}

    CostClass costClass() const override {
        std::size_t count = 0;
        forEachTerm(terms_, [&](const auto&) { ++count; });
        return count <= mostTermsOfQuickKernel ? CostClass::Constant : CostClass::Linear;
    }

protected:
    /// Enforces sum ≠ rhs, which rules nothing out until at most one variable is open.
    bool keepDifferent(Domains& domains) {
        const std::optional<FinalValue> last = finalValueOf(domains, terms_, rhs_);
        if (!last)
            return true;
        if (!last->isPossible)
            return sleep(domains);
        // A wide domain cannot lose a value from its inside. The kernel then stays awake until a bound reaches it.
        const auto [x, value] = last->literal;
        return x != none && domains.exclude(x, value) && (domains.contains(x, value) || sleep(domains));
    }

    Terms terms_;
    Value rhs_;
};

template <class Terms>
class Equation final : public SumKernel<Terms> {
public:
    using SumKernel<Terms>::SumKernel;
    [[gnu::flatten]] bool run(Pruner& pruner) override {
        return keepEqual(pruner.rawDomains(), this->terms_, this->rhs_);
    }
};

template <class Terms>
class Disequation final : public SumKernel<Terms> {
public:
    using SumKernel<Terms>::SumKernel;
    [[gnu::flatten]] bool run(Pruner& pruner) override { return this->keepDifferent(pruner.rawDomains()); }
};

/// Once the flag is fixed it enforces the equation or its negation. Until then it fixes the flag if the bounds, or the
/// domain of the last open variable, decide the equation.
template <class Terms>
class ReifiedEquation final : public SumKernel<Terms> {
public:
    ReifiedEquation(Terms terms, Value rhs, EqualityFlag flag) : SumKernel<Terms>(std::move(terms), rhs), flag_(flag) {}

    [[gnu::flatten]] bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        if (domains.isFixed(flag_.variable)) {
            if (domains.min(flag_.variable) == flag_.equal)
                return flag_.enforcesEqual ? keepEqual(domains, this->terms_, this->rhs_) : this->sleep(domains);
            return flag_.enforcesDifferent ? this->keepDifferent(domains) : this->sleep(domains);
        }
        const std::optional<FinalValue> last = differenceRange(domains, this->terms_, this->rhs_).contains(0)
                                                   ? finalValueOf(domains, this->terms_, this->rhs_)
                                                   : FinalValue{};
        if (!last || (last->isPossible && last->literal.variable != none))
            return true;
        if (last->isPossible ? flag_.enforcesDifferent : flag_.enforcesEqual)
            domains.fix(flag_.variable, last->isPossible ? flag_.equal : 1 - flag_.equal);
        return this->sleep(domains);
    }

private:
    EqualityFlag flag_;
};

/// flag ⇔ x = value, by far the commonest reification. Of the changes of x, only losing that value or being fixed to it
/// wakes this kernel, so putting it to sleep would save nothing.
class ValueFlag final : public ConstantTimeKernel {
public:
    ValueFlag(Literal literal, EqualityFlag flag) : literal_(literal), flag_(flag) {}

    [[gnu::flatten]] bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        const auto [x, value] = literal_;
        if (!domains.contains(x, value))
            return !flag_.enforcesEqual || domains.fix(flag_.variable, 1 - flag_.equal);
        if (domains.isFixed(x))
            return !flag_.enforcesDifferent || domains.fix(flag_.variable, flag_.equal);
        if (!domains.isFixed(flag_.variable))
            return true;
        return domains.min(flag_.variable) == flag_.equal ? !flag_.enforcesEqual || domains.fix(x, value)
                                                          : !flag_.enforcesDifferent || domains.exclude(x, value);
    }

private:
    Literal literal_;
    EqualityFlag flag_;
};

} // namespace

void addEquation(Scheduler& scheduler, const SmallSum& sum) {
    // A long equation becomes two inequalities, whose kernel updates its sum without going through the terms.
    if (sum.terms.size() > mostTermsOfQuickKernel) {
        addInequality(scheduler, sum);
        addInequality(scheduler, sum.negated());
        return;
    }
    withShapeOf(sum.terms, [&]<class Terms>(Terms terms) {
        Filter& kernel = scheduler.add<Equation<Terms>>(std::move(terms), sum.rhs);
        for (const Term& term : sum.terms)
            scheduler.watch(kernel, term.variable, Event::Bounds);
    });
}

void addDisequation(Scheduler& scheduler, const SmallSum& sum) {
    withShapeOf(sum.terms, [&]<class Terms>(Terms terms) {
        Filter& kernel = scheduler.add<Disequation<Terms>>(std::move(terms), sum.rhs);
        for (const Term& term : sum.terms)
            scheduler.watch(kernel, term.variable,
                            scheduler.domains().isWide(term.variable) ? Event::Any : Event::Fixed);
    });
}

void addReifiedEquation(Scheduler& scheduler, const SmallSum& sum, EqualityFlag flag) {
    if (sum.terms.size() == 1 && sum.hasUnitCoefficients() && std::abs(sum.rhs) <= maxValue) {
        const Literal literal{sum.terms[0].variable, sum.rhs * sum.terms[0].coefficient};
        Filter& kernel = scheduler.add<ValueFlag>(literal, flag);
        scheduler.watch(kernel, literal);
        scheduler.watch(kernel, flag.variable, Event::Any);
        return;
    }
    withShapeOf(sum.terms, [&]<class Terms>(Terms terms) {
        Filter& kernel = scheduler.add<ReifiedEquation<Terms>>(std::move(terms), sum.rhs, flag);
        for (const Term& term : sum.terms)
            scheduler.watch(kernel, term.variable, Event::Any);
        scheduler.watch(kernel, flag.variable, Event::Any);
    });
}

} // namespace quarbor
