#include "authored/statements.h"
#include "constraints/arithmetic/arithmetic.h"
#include "constraints/kernels.h"
#include "filter/bound_links.h"
#include "filter/descriptor.h"

#include <fmt/format.h>

namespace quarbor {
namespace {

/// In a sum with more terms than this, a reason's sentence names only the bounds that have moved.
constexpr std::size_t mostTermsQuotedInFull = 4;

/// Rounds down, whereas the operator / rounds towards 0.
WideValue floorQuotient(WideValue dividend, WideValue divisor) {
    const WideValue quotient = dividend / divisor;
    return dividend % divisor != 0 && (dividend < 0) != (divisor < 0) ? quotient - 1 : quotient;
}

/// Euclid's algorithm, since std::gcd need not accept 128 bits. The result may be negative.
WideValue commonDivisor(WideValue a, WideValue b) {
    while (b != 0) {
        const WideValue remainder = a % b;
        a = b;
        b = remainder;
    }
    return a;
}

/// The filter of a linear constraint. Every relation but ≠ is written as one or two inequalities sum ≤ limit. A term
/// can then be at most the limit minus the least values of all the other terms, and dividing by its coefficient,
/// rounded inwards, bounds its variable. For an equation, this is bounds consistency over the real numbers only: a
/// bound may stay although no integers support it.
///
/// A ≠ rules nothing out until at most one variable is open.
class LinearFilter final : public Filter {
public:
    explicit LinearFilter(const Linear& rule) : terms_(mergedTerms(rule)), relation_(rule.relation), rhs_(rule.rhs) {}

    /// An equation is two inequalities, and each moves the bounds that the other reads.
    bool isIdempotent() const override { return relation_ != Relation::Equal; }

    Event wakesOn(VarId /*variable*/) const override { return Event::Bounds; }

    bool run(Pruner& pruner) override {
        switch (relation_) {
        case Relation::Equal:
            return isDivisible(pruner) && keepAtMost(pruner, 1, rhs_) && keepAtMost(pruner, -1, -rhs_);
        case Relation::NotEqual: return keepDifferent(pruner);
        case Relation::Less: return keepAtMost(pruner, 1, rhs_ - 1);
        case Relation::LessOrEqual: return keepAtMost(pruner, 1, rhs_);
        case Relation::Greater: return keepAtMost(pruner, -1, -rhs_ - 1);
        case Relation::GreaterOrEqual: return keepAtMost(pruner, -1, -rhs_);
        }
        return true;
    }

private:
    static WideValue least(const Domains& domains, WideValue coefficient, VarId x) {
        return coefficient * (coefficient > 0 ? domains.min(x) : domains.max(x));
    }

    /// Looks for terms of sign · sum that have no least value because of an open end. Returns none if there is no such
    /// term, and its variable if there is one, which is then the only one that can be bounded. If there are several, no
    /// variable can be, and it returns nothing.
    std::optional<VarId> unboundedTerm(const Domains& domains, int sign) const {
        VarId found = none;
        for (const auto& [coefficient, x] : terms_) {
            const Interval reach = domains.reach(x);
            if (std::abs(sign * coefficient > 0 ? reach.min : reach.max) <= maxValue)
                continue;
            if (found != none)
                return std::nullopt;
            found = x;
        }
        return found;
    }

    /// The open terms add up to a multiple of the greatest common divisor of their coefficients, so what they must make
    /// has to be one too. Bounds alone would refute 2x = 2y + 1 one value at a time, which takes too long when two
    /// domains are wide. Only then is this tested.
    bool isDivisible(Pruner& pruner) {
        const Domains& domains = pruner.domains();
        if (!wideTermCount_)
            wideTermCount_ =
                std::ranges::count_if(terms_, [&](const auto& term) { return domains.isWide(term.second); });
        if (wideTermCount_ < 2)
            return true;
        WideValue divisor = 0;
        WideValue rest = rhs_;
        for (const auto& [coefficient, x] : terms_) {
            if (domains.isFixed(x))
                rest -= coefficient * domains.min(x);
            else
                divisor = commonDivisor(divisor, coefficient);
        }
        pruner.setStage(Stage::Check);
        return divisor == 0 || rest % divisor == 0 || pruner.fail([&] {
            Reason reason{
                Reason::Kind::Bounds,
                fmt::format("The terms that are not fixed always add up to a multiple of {}, but they must make {}",
                            std::max(divisor, -divisor), rest)};
            for (const auto& [coefficient, x] : terms_) {
                reason.variables.push_back(x);
                if (domains.isFixed(x))
                    reason.needsDomain(domains, x);
            }
            return reason;
        });
    }

    /// Enforces sign · sum ≤ limit.
    bool keepAtMost(Pruner& pruner, int sign, WideValue limit) const {
        const Domains& domains = pruner.domains();
        const std::optional<VarId> unbounded = domains.hasOpenEnds() ? unboundedTerm(domains, sign) : none;
        if (!unbounded)
            return true;
        WideValue smallest = 0;
        for (const auto& [coefficient, x] : terms_)
            smallest += least(domains, sign * coefficient, x);
        pruner.setStage(Stage::Check);
        if (smallest > limit && *unbounded == none)
            return pruner.fail([&] { return explainBounds(pruner, sign, none); });
        pruner.setStage(Stage::Tighten);
        for (const auto& term : terms_) {
            const WideValue coefficient = sign * term.first;
            const VarId x = term.second;
            if (*unbounded != none && x != *unbounded)
                continue;
            const WideValue others = smallest - least(domains, coefficient, x);
            // Skip the division if the term fits even at its greatest value, as most do. With open ends that greatest
            // value may only be the cap, and the values beyond it must still be removed.
            if (!domains.hasOpenEnds() && others - least(domains, -coefficient, x) <= limit)
                continue;
            const Interval kept =
                coefficient > 0 ? Interval{-maxValue, clampedToValues(floorQuotient(limit - others, coefficient))}
                                : Interval{clampedToValues(-floorQuotient(limit - others, -coefficient)), maxValue};
            const auto why = [&] {
                Reason reason = explainBounds(pruner, sign, x);
                reason.rulesOut =
                    coefficient > 0 ? Interval{kept.max + 1, maxValue} : Interval{-maxValue, kept.min - 1};
                return reason;
            };
            if (!pruner.keepWithin(x, kept, why))
                return false;
        }
        return true;
    }

    /// "It must hold that a + 7 ≤ b, and a is at least 3".
    std::string sentence(const Pruner& pruner, const std::vector<std::string>& facts, bool fails) const {
        if (terms_.empty())
            return "This constraint can never hold";
        Linear merged{{}, relation_, rhs_};
        for (const auto& [coefficient, x] : terms_)
            merged.terms.push_back({clampedToValues(coefficient), x});
        if (const ConstraintId running = pruner.recorder() != nullptr ? pruner.recorder()->runningConstraint() : none;
            running != none && std::holds_alternative<Linear>(pruner.model().constraints[running].rule))
            merged = linearAsWritten(pruner.model(), running, merged);
        const std::string rule = "It must hold that " + linearText(pruner.model(), merged);
        return facts.empty() ? rule : fmt::format("{}, {} {}", rule, fails ? "but" : "and", listText(facts));
    }

    /// Sums up the terms that a sentence does not quote.
    std::string shortfallText(const Pruner& pruner, int sign, VarId except) const {
        for (const auto& [coefficient, x] : terms_)
            if (x == except)
                return fmt::format("The other variables cannot make up for a {} value of {}",
                                   sign * coefficient > 0 ? "large" : "small", pruner.label(x));
        return "No values that are left can satisfy it";
    }

    Reason explainBounds(const Pruner& pruner, int sign, VarId except) const {
        const Domains& domains = pruner.domains();
        constexpr int mostFactsQuoted = 4;
        Reason reason{Reason::Kind::Bounds, {}};
        std::vector<std::string> facts;
        for (const auto& [coefficient, x] : terms_) {
            if (x == except)
                continue;
            const bool isLeast = sign * coefficient > 0;
            const Value bound = isLeast ? domains.min(x) : domains.max(x);
            reason.variables.push_back(x);
            reason.needsWithin(x, isLeast ? Interval{bound, maxValue} : Interval{-maxValue, bound});
            const ValueSet& first = pruner.model().variables[x].domain;
            if (bound == (isLeast ? first.min() : first.max()) && terms_.size() > mostTermsQuotedInFull)
                continue;
            facts.push_back(domains.isFixed(x) ? stateText(pruner.model(), domains, x)
                                               : fmt::format("{} is at {} {}", pruner.label(x),
                                                             isLeast ? "least" : "most", pruner.text(x, bound)));
        }
        if (facts.size() == reason.variables.size() && countOf(facts) <= mostFactsQuoted) {
            reason.because = sentence(pruner, facts, except == none);
            return reason;
        }
        if (countOf(facts) > mostFactsQuoted)
            facts.clear();
        reason.because = sentence(pruner, facts, except == none) + ". " + shortfallText(pruner, sign, except);
        return reason;
    }

    bool keepDifferent(Pruner& pruner) const {
        const Domains& domains = pruner.domains();
        WideValue fixedSum = 0;
        std::pair<WideValue, VarId> open{0, none};
        for (const auto& term : terms_) {
            if (domains.isFixed(term.second))
                fixedSum += term.first * domains.min(term.second);
            else if (open.second != none)
                return true;
            else
                open = term;
        }
        const auto why = [&] { return explainDifferent(pruner, open.second); };
        pruner.setStage(open.second == none ? Stage::Check : Stage::Tighten);
        if (open.second == none)
            return fixedSum != rhs_ || pruner.fail(why);
        const WideValue gap = rhs_ - fixedSum;
        return gap % open.first != 0 || pruner.remove(open.second, clampedToValues(gap / open.first), why);
    }

    Reason explainDifferent(const Pruner& pruner, VarId open) const {
        Reason reason{Reason::Kind::Bounds, {}};
        std::vector<std::string> facts;
        for (const auto& [coefficient, x] : terms_) {
            if (x != open) {
                reason.variables.push_back(x);
                reason.needsDomain(pruner.domains(), x);
                facts.push_back(pruner.statement(x, pruner.domains().min(x)));
            }
        }
        const bool isPair = countOf(terms_) == 2 && rhs_ == 0 && terms_[0].first == -terms_[1].first;
        if (!isPair)
            reason.because = sentence(pruner, facts, open == none);
        else if (open != none)
            reason.because = facts.front();
        else
            reason.because = fmt::format("{} are both {}", variablesText(pruner.model(), reason.variables),
                                         pruner.text(reason.variables[0], pruner.domains().min(reason.variables[0])));
        return reason;
    }

    std::vector<std::pair<WideValue, VarId>> terms_;
    Relation relation_;
    Value rhs_;
    std::optional<std::ptrdiff_t> wideTermCount_;
};

Rule readLinear(RuleFields& fields) {
    fields.allow({"vars", "coefficients", "op", "rhs"});
    const Scope vars = fields.variables("vars", {});
    const std::vector<Value> coefficients = fields.integers("coefficients", {countOf(vars), "one for each variable"});
    const auto relation = static_cast<Relation>(fields.choice("op", {"=", "!=", "<", "<=", ">", ">="}, "operator"));
    Linear linear{{}, relation, fields.integer("rhs")};
    for (std::size_t i = 0; i < vars.size(); ++i)
        linear.terms.push_back({coefficients[i], vars[i]});
    return linear;
}

} // namespace

Descriptor describe(KindOf<Linear>) {
    const auto holds = definition<Linear>([](auto& c, Valuation of) {
        WideValue gap = -c.rhs;
        for (const Term& term : c.terms)
            gap += WideValue{term.coefficient} * of(term.variable);
        return std::array{gap == 0, gap != 0, gap < 0, gap <= 0, 0 < gap, 0 <= gap}[static_cast<int>(c.relation)];
    });
    return {.read = readLinear,
            .holds = holds,
            .makeFilter = construct<Linear, LinearFilter>,
            .addKernels = addLinearKernels,
            .addLinks = [](const Rule& rule, BoundLinks& links) { links.addLinear(std::get<Linear>(rule)); },
            .strength = Descriptor::Strength::LastVariable,
            .code = {{"find the least and greatest sum", Stage::Prepare},
                     {"if no such sum is allowed: fail", Stage::Check},
                     {"limit each term to what the others allow", Stage::Tighten}},
            .picture = Descriptor::Picture::SumBars};
}

} // namespace quarbor
