// Kernels for sum ≤ rhs.
//
// The slack is rhs minus the least value of the sum. If it is negative the inequality fails, and otherwise no term may
// exceed its own least value by more than the slack. That rule reads only the terms' least values and moves only their
// greatest, so one pass reaches the fixpoint.
//
// An inequality may have a guard, which is a value of a Boolean, and is then enforced only once the guard holds. If the
// slack becomes negative before that, the guard is made false.

#include "constraints/arithmetic/small_sum.h"

namespace quarbor {
namespace {

constexpr std::size_t mostTermsAddedAfresh = 3;

/// The change of the variable that raises the term's least value, and so reduces the slack.
Event eventOfRise(const Term& term) {
    return term.coefficient > 0 ? Event::Min : Event::Max;
}

/// For so few terms that it is quickest to add them up again on every run.
template <class Terms, bool IsGuarded>
class ShortInequality final : public ConstantTimeKernel {
public:
    ShortInequality(Terms terms, Value rhs, Literal guard) : terms_(std::move(terms)), rhs_(rhs), guard_(guard) {}

    [[gnu::flatten]] bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        if (IsGuarded && !domains.bounds(guard_.variable).contains(guard_.value))
            return sleep(domains);
        Value slack = rhs_;
        forEachTerm(terms_, [&](const auto& term) { slack -= leastOf(domains, term); });
        if (slack < 0)
            return IsGuarded && domains.fix(guard_.variable, 1 - guard_.value) && sleep(domains);
        if (!IsGuarded || domains.isFixed(guard_.variable))
            forEachTerm(terms_, [&](const auto& term) { limitRise(domains, term, slack); });
        return true;
    }

private:
    Terms terms_;
    Value rhs_;
    Literal guard_;
};

/// For many terms. It is told of each change, and updates the slack in constant time. A term can lose values only if
/// its span, from its least value to its greatest, exceeds the slack. So it runs only when the slack falls below
/// `widest_`.
class LongInequality final : public Filter {
public:
    /// The watch on a term is tagged with its coefficient. That is never 0, so 0 can mark the watch on the guard.
    static constexpr Value guardTag = 0;

    LongInequality(const SmallSum& sum, Literal guard, const Domains& domains) : guard_(guard) {
        Value slack = sum.rhs;
        for (const Term& term : sum.terms) {
            terms_.push_back({term, spanOf(domains, term)});
            slack -= leastOf(domains, term);
        }
        std::ranges::stable_sort(terms_, std::greater(), &SpannedTerm::initialSpan);
        slack_ = slack;
        widest_ = terms_.front().initialSpan;
    }

    /// Its own removals never change the slack. But the scheduler does not tell an idempotent filter of its own
    /// changes, and a later change of the same variable could be merged with one of those and be missed.
    bool isIdempotent() const override { return false; }

    Advice advise(Domains& domains, const Delta& delta, Value tag) override {
        if (tag != guardTag)
            domains.set(slack_, slack_ - (tag * (tag > 0 ? delta.now.min - delta.min : delta.now.max - delta.max)));
        if (slack_ >= widest_)
            return Advice::Ignore;
        if (guard_.variable == none)
            return slack_ < 0 ? Advice::Fail : Advice::Run;
        return slack_ < 0 || domains.isFixed(guard_.variable) ? Advice::Run : Advice::Ignore;
    }

    [[gnu::flatten]] bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        if (guard_.variable != none && !domains.bounds(guard_.variable).contains(guard_.value))
            return sleep(domains);
        if (slack_ < 0)
            return guard_.variable != none && domains.fix(guard_.variable, 1 - guard_.value) && sleep(domains);
        if (guard_.variable == none || domains.isFixed(guard_.variable))
            limitTerms(domains);
        return true;
    }

private:
    struct SpannedTerm : Term {
        Value initialSpan = 0;
    };

    void limitTerms(Domains& domains) {
        const Value slack = slack_;
        auto term = terms_.begin() + firstOpen_;
        while (term != terms_.end() && domains.isFixed(term->variable))
            ++term;
        domains.set(firstOpen_, term - terms_.begin());
        Value widest = 0;
        for (; term != terms_.end() && term->initialSpan > slack; ++term) {
            limitRise(domains, *term, slack);
            widest = std::max(widest, spanOf(domains, *term));
        }
        stopPoint(term - terms_.begin() - firstOpen_);
        domains.set(widest_, term == terms_.end() ? widest : std::max(widest, term->initialSpan));
    }

    Trailed slack_;
    /// An upper bound on the span of every term.
    Trailed widest_;
    /// All the terms before this one are fixed.
    Trailed firstOpen_ = 0;
    Literal guard_;
    /// In falling order of their initial spans. Spans only shrink, so a scan can stop at the first that fits the slack.
    std::vector<SpannedTerm> terms_;
};

/// Handles two cases of a sum of Booleans with coefficients ±1, and returns false for any other. If the slack is one
/// less than the number of terms, some term must keep its least value, which is one clause. If the slack is 0, every
/// term must, which is a clause for each.
bool addAsClauses(Scheduler& scheduler, const SmallSum& sum, Literal guard) {
    const Domains& domains = scheduler.domains();
    Value slack = sum.rhs;
    for (const Term& term : sum.terms) {
        if (!isBoolean(domains, term.variable) || std::abs(term.coefficient) != 1)
            return false;
        slack -= leastOf(domains, term);
    }
    if (sum.terms.empty() || (slack != 0 && slack != countOf(sum.terms) - 1))
        return false;
    std::vector<Literal> options;
    for (const Term& term : sum.terms) {
        options.push_back({term.variable, term.coefficient > 0 ? 0 : 1});
        if (countOf(options) <= slack)
            continue;
        if (guard.variable != none)
            options.push_back({guard.variable, 1 - guard.value});
        addClause(scheduler, options);
        options.clear();
    }
    return true;
}

} // namespace

void addInequality(Scheduler& scheduler, SmallSum sum, Literal guard) {
    if (addAsClauses(scheduler, sum, guard))
        return;
    const bool isGuarded = guard.variable != none;
    if (sum.terms.size() > mostTermsAddedAfresh) {
        Filter& kernel = scheduler.add<LongInequality>(sum, guard, scheduler.domains());
        for (const Term& term : sum.terms)
            scheduler.advise(kernel, term.variable, eventOfRise(term), term.coefficient);
        if (isGuarded)
            scheduler.advise(kernel, guard.variable, eventOfBecoming(guard.value), LongInequality::guardTag);
        return;
    }
    withShapeOf(sum.terms, [&]<class Terms>(Terms terms) {
        Filter* kernel = nullptr;
        if (isGuarded) {
            kernel = &scheduler.add<ShortInequality<Terms, true>>(std::move(terms), sum.rhs, guard);
            scheduler.watch(*kernel, guard.variable, eventOfBecoming(guard.value));
        } else {
            kernel = &scheduler.add<ShortInequality<Terms, false>>(std::move(terms), sum.rhs, guard);
        }
        for (const Term& term : sum.terms)
            scheduler.watch(*kernel, term.variable, eventOfRise(term));
    });
}

} // namespace quarbor
