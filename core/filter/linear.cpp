#include "filter/filters.h"
#include "filter/pruner.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor {
namespace {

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

    bool run(Pruner& pruner) override {
        switch (relation_) {
        case Relation::Equal: return keepAtMost(pruner, 1, rhs_) && keepAtMost(pruner, -1, -rhs_);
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

    /// Enforces sign · sum ≤ limit.
    bool keepAtMost(Pruner& pruner, int sign, WideValue limit) const {
        const Domains& domains = pruner.domains();
        WideValue smallest = 0;
        for (const auto& [coefficient, x] : terms_)
            smallest += least(domains, sign * coefficient, x);
        pruner.setStage(Stage::Check);
        if (smallest > limit)
            return pruner.fail([&] { return explainBounds(pruner, sign, smallest, limit, none); });
        pruner.setStage(Stage::Tighten);
        for (const auto& term : terms_) {
            const WideValue coefficient = sign * term.first;
            const VarId x = term.second;
            const WideValue others = smallest - least(domains, coefficient, x);
            const Interval kept =
                coefficient > 0 ? Interval{-maxValue, clampedToValues(floorQuotient(limit - others, coefficient))}
                                : Interval{clampedToValues(-floorQuotient(limit - others, -coefficient)), maxValue};
            pruner.keepWithin(x, kept, [&] { return explainBounds(pruner, sign, others, limit, x); });
        }
        return true;
    }

    Reason explainBounds(const Pruner& pruner, int sign, WideValue others, WideValue limit, VarId except) const {
        Reason reason{Reason::Kind::Bounds, {}};
        for (const auto& [coefficient, x] : terms_) {
            if (x == except)
                continue;
            reason.variables.push_back(x);
            reason.needsWithin(x, sign * coefficient > 0 ? Interval{pruner.domains().min(x), maxValue}
                                                         : Interval{-maxValue, pruner.domains().max(x)});
        }
        reason.because = fmt::format("The sum must be at {} {}", sign > 0 ? "most" : "least", sign * limit);
        const char* const extreme = sign > 0 ? "least" : "most";
        if (except == none)
            reason.because += fmt::format(", but it is at {} {}", extreme, sign * others);
        else if (!reason.variables.empty())
            reason.because += fmt::format(", and {} {} at {} {}", variablesText(pruner.model(), reason.variables),
                                          reason.variables.size() == 1 ? "adds" : "add", extreme, sign * others);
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
        const auto why = [&] { return explainDifferent(pruner, fixedSum, open.second); };
        pruner.setStage(open.second == none ? Stage::Check : Stage::Tighten);
        if (open.second == none)
            return fixedSum != rhs_ || pruner.fail(why);
        const WideValue gap = rhs_ - fixedSum;
        return gap % open.first != 0 || pruner.remove(open.second, clampedToValues(gap / open.first), why);
    }

    Reason explainDifferent(const Pruner& pruner, WideValue fixedSum, VarId open) const {
        Reason reason{Reason::Kind::Bounds, fmt::format("The sum must not be {}", rhs_)};
        for (const auto& [coefficient, x] : terms_) {
            if (x != open) {
                reason.variables.push_back(x);
                reason.needsDomain(pruner.domains(), x);
            }
        }
        const bool isPair = countOf(terms_) == 2 && rhs_ == 0 && terms_[0].first == -terms_[1].first;
        if (isPair && open != none)
            reason.because = pruner.statement(reason.variables[0], pruner.domains().min(reason.variables[0]));
        else if (isPair)
            reason.because = fmt::format("{} are both {}", variablesText(pruner.model(), reason.variables),
                                         pruner.text(reason.variables[0], pruner.domains().min(reason.variables[0])));
        else if (!reason.variables.empty())
            reason.because += fmt::format(", and {} {} {}", variablesText(pruner.model(), reason.variables),
                                          reason.variables.size() == 1 ? "adds" : "add", fixedSum);
        return reason;
    }

    std::vector<std::pair<WideValue, VarId>> terms_;
    Relation relation_;
    Value rhs_;
};

} // namespace

std::unique_ptr<Filter> makeFilter(const Linear& rule) {
    return std::make_unique<LinearFilter>(rule);
}

} // namespace quarbor
