#include "constraints/kernels.h"
#include "filter/bound_links.h"
#include "filter/descriptor.h"

#include <fmt/format.h>

namespace quarbor {
namespace {

/// In a longer sum, a sentence names only the bounds that have moved.
constexpr std::size_t mostFactsOfDomains = 4;

WideValue floorQuotient(WideValue dividend, WideValue divisor) {
    const WideValue quotient = dividend / divisor;
    return dividend % divisor != 0 && (dividend < 0) != (divisor < 0) ? quotient - 1 : quotient;
}

Value clampedToValues(WideValue number) {
    return static_cast<Value>(std::clamp<WideValue>(number, -maxValue - 1, maxValue + 1));
}

/// Bounds consistency over the reals, rounded inwards. A ≠ waits until one variable is left.
class LinearFilter final : public Filter {
public:
    explicit LinearFilter(const Linear& rule) : terms_(mergedTerms(rule)), relation_(rule.relation), rhs_(rule.rhs) {}

    /// Each side of an equation moves the bounds that the other side reads.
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

    /// The variable whose open end leaves sign · sum with no least value, or none. Nothing if there are several.
    std::optional<VarId> unboundedTerm(const Domains& domains, int sign) const {
        VarId found = none;
        for (const auto& [coefficient, x] : terms_) {
            const Interval reach = domains.reach(x);
            if (std::abs(sign * coefficient > 0 ? reach.min : reach.max) > maxValue && std::exchange(found, x) != none)
                return std::nullopt;
        }
        return found;
    }

    /// Bounds alone would refute 2x = 2y + 1 one value at a time, which wide domains cannot afford.
    bool isDivisible(Pruner& pruner) {
        const Domains& domains = pruner.domains();
        if (!wideTerms_)
            wideTerms_ = std::ranges::count_if(terms_, [&](const auto& term) { return domains.isWide(term.second); });
        if (wideTerms_ < 2)
            return true;
        WideValue divisor = 0;
        WideValue rest = rhs_;
        for (const auto& [coefficient, x] : terms_) {
            if (domains.isFixed(x))
                rest -= coefficient * domains.min(x);
            else
                for (WideValue other = coefficient; other != 0;)
                    divisor = std::exchange(other, divisor % other);
        }
        pruner.setStage(Stage::Check);
        return divisor == 0 || rest % divisor == 0 || pruner.fail([&] {
            Reason reason{Reason::Kind::Bounds,
                          fmt::format("The open terms add up to a multiple of {}, but must make {}",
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
            // Most terms fit as they are, which spares the division. An open end must still be closed.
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
        const std::string rule = "It must hold that " + linearText(pruner.model(), merged);
        return facts.empty() ? rule : fmt::format("{}, {} {}", rule, fails ? "but" : "and", listText(facts));
    }

    Reason explainBounds(const Pruner& pruner, int sign, VarId except) const {
        const Domains& domains = pruner.domains();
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
            if (bound == (isLeast ? first.min() : first.max()) && terms_.size() > mostFactsOfDomains)
                continue;
            facts.push_back(domains.isFixed(x) ? stateText(pruner.model(), domains, x)
                                               : fmt::format("{} is at {} {}", pruner.label(x),
                                                             isLeast ? "least" : "most", pruner.text(x, bound)));
        }
        if (facts.size() < reason.variables.size())
            facts.emplace_back("the other terms cannot make up for it");
        reason.because = sentence(pruner, facts, except == none);
        return reason;
    }

    bool keepDifferent(Pruner& pruner) const {
        const Domains& domains = pruner.domains();
        WideValue fixedSum = 0;
        std::pair<WideValue, VarId> open{0, none};
        for (const auto& term : terms_) {
            if (domains.isFixed(term.second))
                fixedSum += term.first * domains.min(term.second);
            else if (std::exchange(open, term).second != none)
                return true;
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
    std::optional<std::ptrdiff_t> wideTerms_;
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
            .code = {{"add up each term's extreme", Stage::Prepare},
                     {"if the sum cannot fit: fail", Stage::Check},
                     {"bound each term by the others", Stage::Tighten}},
            .picture = Descriptor::Picture::SumBars};
}

} // namespace quarbor
