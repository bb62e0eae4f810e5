// Picks the kernels for a linear constraint, plain or reified.

#include "constraints/arithmetic/small_sum.h"

namespace quarbor {
namespace {

/// A term's span can be twice its magnitude. With this limit, the spans and the right-hand side together fit in 64
/// bits.
constexpr WideValue largestSmallSum = WideValue{1} << 60;

/// Moves the fixed terms to the right-hand side. Returns nothing if the constraint needs the general filter: because a
/// variable has an open end, because the sum needs 128 bits, or because that filter would test divisibility.
std::optional<SmallSum> smallSumOf(const Linear& linear, const Domains& domains) {
    SmallSum sum{{}, linear.rhs};
    sum.terms.reserve(linear.terms.size());
    WideValue magnitude = 0;
    int wideCount = 0;
    bool isScaled = false;
    for (const auto& [coefficient, x] : mergedTerms(linear)) {
        const Value largest = std::max({Value{1}, -domains.reach(x).min, domains.reach(x).max});
        const WideValue size = std::max(coefficient, -coefficient);
        magnitude += std::min(size, largestSmallSum) * largest;
        if (largest > maxValue || magnitude >= largestSmallSum)
            return std::nullopt;
        wideCount += domains.isWide(x) ? 1 : 0;
        isScaled = isScaled || size != 1;
        if (domains.isFixed(x))
            sum.rhs -= static_cast<Value>(coefficient) * domains.min(x);
        else
            sum.terms.push_back({static_cast<Value>(coefficient), x});
    }
    const bool testsDivisibility = linear.relation <= Relation::NotEqual && wideCount >= 2 && isScaled;
    return testsDivisibility ? std::nullopt : std::optional(std::move(sum));
}

/// Rewrites <, ≤, > or ≥ as sum ≤ rhs. On integers, sum < rhs is the same as sum ≤ rhs − 1.
SmallSum asAtMost(const SmallSum& sum, Relation relation) {
    SmallSum result = relation >= Relation::Greater ? sum.negated() : sum;
    result.rhs -= relation == Relation::Less || relation == Relation::Greater ? 1 : 0;
    return result;
}

void addUnguarded(Scheduler& scheduler, const SmallSum& sum, Relation relation) {
    if (relation == Relation::Equal)
        addEquation(scheduler, sum);
    else if (relation == Relation::NotEqual)
        addDisequation(scheduler, sum);
    else
        addInequality(scheduler, asAtMost(sum, relation));
}

} // namespace

SmallSum SmallSum::negated() const {
    SmallSum other{terms, -rhs};
    for (Term& term : other.terms)
        term.coefficient = -term.coefficient;
    return other;
}

bool SmallSum::hasUnitCoefficients() const {
    return std::ranges::all_of(terms, [](const Term& term) { return std::abs(term.coefficient) == 1; });
}

bool addLinearKernels(const Rule& rule, Scheduler& scheduler) {
    const auto& linear = std::get<Linear>(rule);
    const std::optional<SmallSum> sum = smallSumOf(linear, scheduler.domains());
    if (sum)
        addUnguarded(scheduler, *sum, linear.relation);
    return sum.has_value();
}

bool addReifiedKernels(const Rule& rule, Scheduler& scheduler) {
    const auto& [test, flag, isHalf, isOnValues] = std::get<Reified>(rule);
    const Domains& domains = scheduler.domains();
    if (isOnValues || !isBoolean(domains, flag) || std::ranges::count(test.terms, flag, &Term::variable) > 0)
        return false;
    const std::optional<SmallSum> sum = smallSumOf(test, domains);
    if (!sum)
        return false;
    if (domains.isFixed(flag)) {
        if (domains.min(flag) == 1 || !isHalf)
            addUnguarded(scheduler, *sum, domains.min(flag) == 1 ? test.relation : negationOf(test.relation));
    } else if (const bool isEqual = test.relation == Relation::Equal; isEqual || test.relation == Relation::NotEqual) {
        addReifiedEquation(scheduler, *sum,
                           {.variable = flag,
                            .equal = isEqual ? 1 : 0,
                            .enforcesEqual = isEqual || !isHalf,
                            .enforcesDifferent = !isEqual || !isHalf});
    } else {
        // flag ⇔ test is two guarded inequalities: flag = 1 enforces the test, and flag = 0 its negation.
        addInequality(scheduler, asAtMost(*sum, test.relation), {flag, 1});
        if (!isHalf)
            addInequality(scheduler, asAtMost(*sum, negationOf(test.relation)), {flag, 0});
    }
    return true;
}

} // namespace quarbor
