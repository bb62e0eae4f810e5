// sum = rhs and sum ≠ rhs, plain and reified.

#include "constraints/arithmetic/small_sum.h"

namespace quarbor {
namespace {

constexpr std::size_t mostTermsOfQuickKernel = 3;

/// The range of sum − rhs.
template <class Terms>
Interval gapOf(const Domains& domains, const Terms& terms, Value rhs) {
    Interval gap{-rhs, -rhs};
    forEachTerm(terms, [&](const auto& term) {
        gap.min += leastOf(domains, term);
        gap.max += leastOf(domains, term) + spanOf(domains, term);
    });
    return gap;
}

/// One pass reaches the fixpoint, unless rounding or a hole takes a bound further than the others demand.
template <class Terms>
bool keepEqual(Domains& domains, const Terms& terms, Value rhs) {
    while (true) {
        const Interval gap = gapOf(domains, terms, rhs);
        bool holds = gap.contains(0);
        bool overshoots = false;
        forEachTerm(terms, [&](const auto& term) {
            const Value span = spanOf(domains, term);
            if (!holds || span <= std::min(-gap.min, gap.max))
                return;
            const VarId x = term.variable;
            const auto [up, down] = term.coefficient > 0 ? std::pair(-gap.min, gap.max) : std::pair(gap.max, -gap.min);
            holds = domains.keepWithin(
                x, {domains.max(x) - stepsWithin(term, down), domains.min(x) + stepsWithin(term, up)});
            overshoots = overshoots || spanOf(domains, term) != std::min(span, up) + std::min(span, down) - span;
        });
        if (!holds || !overshoots)
            return holds;
        stopPoint();
    }
}

/// Once at most one variable is open: whether the sum can still equal rhs, and by which value if it is open.
struct LastChance {
    bool isPossible = false;
    Literal literal = {};
};

template <class Terms>
std::optional<LastChance> lastChanceOf(const Domains& domains, const Terms& terms, Value rest) {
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
        return openCount == 0 ? std::optional(LastChance{rest == 0}) : std::nullopt;
    const Value value = std::abs(open.coefficient) == 1 ? rest * open.coefficient : rest / open.coefficient;
    return LastChance{value * open.coefficient == rest && domains.contains(open.variable, value),
                      {open.variable, value}};
}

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
    bool keepDifferent(Domains& domains) {
        const std::optional<LastChance> last = lastChanceOf(domains, terms_, rhs_);
        if (!last)
            return true;
        if (!last->isPossible)
            return sleep(domains);
        // A wide domain keeps an inner value, and the kernel must wait for a bound to reach it.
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
        const std::optional<LastChance> last = gapOf(domains, this->terms_, this->rhs_).contains(0)
                                                   ? lastChanceOf(domains, this->terms_, this->rhs_)
                                                   : LastChance{};
        if (!last || (last->isPossible && last->literal.variable != none))
            return true;
        if (last->isPossible ? flag_.enforcesDifferent : flag_.enforcesEqual)
            domains.fix(flag_.variable, last->isPossible ? flag_.equal : 1 - flag_.equal);
        return this->sleep(domains);
    }

private:
    EqualityFlag flag_;
};

/// flag ⇔ x = value, the commonest reification by far. Only that one value wakes it, so it has no need to sleep.
class ValueFlag final : public QuickKernel {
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
