#include "filter/bound_links.h"

#include "base/stop_signal.h"

#include <algorithm>
#include <numeric>

namespace quarbor {
namespace {

/// A link with a larger offset is left out, so that sums along a cycle cannot overflow. That is always safe.
constexpr WideValue largestLinkOffset = WideValue{1} << 62;
/// A sum links each of its terms to at most this many others, so that a long sum does not give a link for every pair.
constexpr int mostLinksPerTerm = 8;

Term oppositeOf(const Term& term) {
    return {-term.coefficient, term.variable};
}

} // namespace

bool BoundLinks::hasMoved(const Term& term) const {
    const VarId x = term.variable;
    if (x == none || term.coefficient == 0 || !domains_.isWide(x))
        return false;
    return term.coefficient > 0 ? domains_.max(x) < earlier_[x].max : domains_.min(x) > earlier_[x].min;
}

std::optional<WideValue> BoundLinks::upperBound(const Term& term) const {
    const Interval reach = domains_.reach(term.variable);
    const Value end = term.coefficient > 0 ? reach.max : reach.min;
    return std::abs(end) > maxValue ? std::nullopt : std::optional(WideValue{term.coefficient} * end);
}

std::optional<WideValue> BoundLinks::upperBound(const Multiple& multiple) const {
    if (multiple.operand.variable == none)
        return WideValue{multiple.factor} * multiple.operand.constant;
    return upperBound(Term{multiple.factor, multiple.operand.variable});
}

void BoundLinks::add(BoundLink link) {
    const auto isSmall = [](const BoundLink::Option& option) {
        return std::abs(option.term.coefficient) <= largestFactor &&
               std::max(option.offset, -option.offset) <= largestLinkOffset;
    };
    link.constraint = constraint_;
    if (std::abs(link.head.coefficient) <= largestFactor && std::ranges::all_of(link.options, isSmall))
        links_.push_back(std::move(link));
}

/// Take two terms h and t of the sum. With all the others at their least, h + t ≤ pairLimit. That gives the link
/// max(h) ≤ max(−t) + pairLimit, which is added for each h whose maximum has fallen and each t whose minimum has risen.
void BoundLinks::addSum(const std::vector<Term>& terms, WideValue limit) {
    stopPoint(countOf(terms));
    // The slack is what the limit leaves when every term that has a least value takes it.
    WideValue slack = limit;
    int unboundedCount = 0;
    std::vector<Term> rising;
    for (const Term& term : terms) {
        const std::optional<WideValue> most = upperBound(oppositeOf(term));
        slack += most.value_or(0);
        unboundedCount += most ? 0 : 1;
        if (most && hasMoved(oppositeOf(term)) && countOf(rising) < mostLinksPerTerm)
            rising.push_back(term);
    }
    for (const Term& head : terms) {
        const std::optional<WideValue> headMost = upperBound(oppositeOf(head));
        if (!hasMoved(head) || unboundedCount > (headMost ? 0 : 1))
            continue;
        for (const Term& other : rising) {
            if (other.variable == head.variable)
                continue;
            const WideValue pairLimit = slack - headMost.value_or(0) - upperBound(oppositeOf(other)).value_or(0);
            // Both sides are multiples of the divisor, so dividing by it and rounding the limit down loses nothing.
            const Value divisor = std::gcd(head.coefficient, other.coefficient);
            const WideValue roundedDown = (pairLimit / divisor) - (pairLimit % divisor < 0 ? 1 : 0);
            add({{head.coefficient / divisor, head.variable},
                 {{{-other.coefficient / divisor, other.variable}, roundedDown}}});
        }
    }
}

void BoundLinks::addLinear(const Linear& linear) {
    using enum Relation;
    if (std::ranges::none_of(linear.terms, [&](const Term& term) { return domains_.isWide(term.variable); }))
        return;
    std::vector<Term> terms;
    for (const auto& [coefficient, x] : mergedTerms(linear)) {
        if (std::max(coefficient, -coefficient) > maxValue)
            return;
        terms.push_back({static_cast<Value>(coefficient), x});
    }
    const Relation relation = linear.relation;
    if (relation == Equal || relation == Less || relation == LessOrEqual)
        addSum(terms, linear.rhs - (relation == Less ? 1 : 0));
    std::ranges::transform(terms, terms.begin(), oppositeOf);
    if (relation == Equal || relation == Greater || relation == GreaterOrEqual)
        addSum(terms, -linear.rhs - (relation == Greater ? 1 : 0));
}

void BoundLinks::addAtMost(const Multiple& x, Value gap, const Multiple& y) {
    const VarId smaller = x.operand.variable;
    const VarId larger = y.operand.variable;
    if (smaller != none && larger != none && smaller != larger)
        addSum({{x.factor, smaller}, {-y.factor, larger}}, -gap);
}

void BoundLinks::addChoice(const Multiple& result, const std::vector<Multiple>& entries) {
    BoundLink link{{result.factor, result.operand.variable}, {}};
    if (!hasMoved(link.head) || entries.empty())
        return;
    for (const Multiple& entry : entries) {
        const std::optional<WideValue> most = upperBound(entry);
        if (!most)
            return;
        const Term term{entry.factor, entry.operand.variable};
        link.options.push_back(hasMoved(term) ? BoundLink::Option{term} : BoundLink::Option{{}, *most});
    }
    add(std::move(link));
}

void BoundLinks::addMaximum(const Multiple& result, const std::vector<Multiple>& entries) {
    const std::optional<WideValue> negatedLeast = upperBound(result.negated());
    std::vector<Multiple> candidates;
    for (const Multiple& entry : entries) {
        addAtMost(entry, 0, result);
        const std::optional<WideValue> most = upperBound(entry);
        if (!most || !negatedLeast || *most >= -*negatedLeast)
            candidates.push_back(entry);
    }
    // When only one entry can reach the result, that entry also follows the result's lower bound.
    if (candidates.size() == 1)
        addAtMost(result, 0, candidates.front());
    else
        addChoice(result, candidates);
}

} // namespace quarbor
