// sum ≤ rhs reads only each term's least value and moves only its greatest, so one pass reaches the fixpoint. The slack
// is what the right-hand side leaves over the least sum. A guard turns false once the slack is negative.

#include "constraints/arithmetic/small_sum.h"

namespace quarbor {
namespace {

constexpr std::size_t mostTermsAddedAfresh = 3;

Event eventOfRise(const Term& term) {
    return term.coefficient > 0 ? Event::Min : Event::Max;
}

template <class Terms, bool IsGuarded>
class ShortInequality final : public QuickKernel {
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

/// Keeps the slack up to date change by change, and goes through its terms only when one may be wider than that.
class LongInequality final : public Filter {
public:
    /// A term's watch is tagged with its coefficient.
    static constexpr Value guardTag = 0;

    LongInequality(const SmallSum& sum, Literal guard, const Domains& domains) : guard_(guard) {
        Value slack = sum.rhs;
        for (const Term& term : sum.terms) {
            terms_.push_back({term, spanOf(domains, term)});
            slack -= leastOf(domains, term);
        }
        std::ranges::stable_sort(terms_, std::greater(), &SpannedTerm::firstSpan);
        slack_ = slack;
        widest_ = terms_.front().firstSpan;
    }

    /// Its own removals leave the slack alone, but a later change of the same variable must not be passed over.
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
        Value firstSpan = 0;
    };

    void limitTerms(Domains& domains) {
        const Value slack = slack_;
        auto term = terms_.begin() + firstOpen_;
        while (term != terms_.end() && domains.isFixed(term->variable))
            ++term;
        domains.set(firstOpen_, term - terms_.begin());
        Value widest = 0;
        for (; term != terms_.end() && term->firstSpan > slack; ++term) {
            limitRise(domains, *term, slack);
            widest = std::max(widest, spanOf(domains, *term));
        }
        stopPoint(term - terms_.begin() - firstOpen_);
        domains.set(widest_, term == terms_.end() ? widest : std::max(widest, term->firstSpan));
    }

    Trailed slack_;
    /// No term spans more.
    Trailed widest_;
    Trailed firstOpen_ = 0;
    Literal guard_;
    /// The widest first.
    std::vector<SpannedTerm> terms_;
};

/// Over Booleans with unit coefficients, "not all rise" is a clause, and "none rises" is one for each.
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
