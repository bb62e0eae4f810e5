// Branching on wide domains, which cannot lose an inner value and have too many to try one by one.

#include "search/branching.h"

#include <algorithm>

namespace quarbor {
namespace {

/// After this many improvements, the search is taken to be creeping up on the optimum in small steps, and starts to
/// halve the range of a wide objective.
constexpr int improvementsBeforeHalving = 200;
/// From this many improvements on, a run that halves wide variables starts with a wide objective.
constexpr int improvementsBeforeHalvingRuns = 16;
/// With an objective, a wide variable gets a child for each value only up to this many values. Otherwise each of a huge
/// number of children might improve slightly on the one before.
constexpr Value mostChildrenWhenOptimising = 64;

/// Whether the order tries a value from the inside of the domain, rather than one of its ends.
bool isInner(ValueOrder order) {
    return order == ValueOrder::Median || order == ValueOrder::Random;
}

/// The value just below the multiple of the highest power of two that splits the range. Unlike the true middle, it
/// stays the same when a bound moves a little. So a later run makes the same decisions again, and the nogoods apply to
/// them.
Value alignedMiddle(Value min, Value max) {
    if (min < 0 && max >= 0)
        return -1;
    const auto step = static_cast<Value>(std::bit_floor(static_cast<std::uint64_t>(min ^ max)));
    return (max & -step) - 1;
}

} // namespace

/// The value at which to split the domain. If an end is open, that is, unbounded, the split point moves towards it by
/// doubling. So the search reaches values near the cap, ±maxValue, only if the model needs them.
Value Brancher::middleOf(VarId variable) const {
    const Value min = domains_.min(variable);
    const Value max = domains_.max(variable);
    const Value middle = mustHalve(variable) ? alignedMiddle(min, max) : min + ((max - min) / 2);
    if (!domains_.hasOpenEnds())
        return middle;
    const Interval reach = domains_.reach(variable);
    // A halving run doubles from a power of two, for the same reason as it aligns the middle.
    const auto rounded = [&](Value size) {
        return mustHalve(variable) ? static_cast<Value>(std::bit_floor(static_cast<std::uint64_t>(size))) : size;
    };
    if (reach.min < min)
        return max > 0 ? -1 : std::max(middle, -2 * rounded(1 - max));
    if (reach.max > max)
        return std::min(middle, min < 0 ? 0 : (2 * rounded(min + 1)) - 1);
    return middle;
}

/// Within a run, a failed value is followed by halving. A restart can come between the two, and then every run would
/// try just the next value. So every second run only halves the wide variables that have failed. The other runs still
/// try single values, since that is much the shorter way to a solution when there is one close by.
void Brancher::noteRestart(const NogoodChain& proved) {
    isHalvingRun_ = !isHalvingRun_;
    for (const auto& [decision, isRefuted] : proved)
        if (isRefuted && domains_.isWide(decision.variable))
            refutedWideVariables_.insert(decision.variable);
}

/// Handles the cases in which the last decision or an improvement dictates the next branching, whatever the variable
/// order says. Returns true if it has filled in the children.
bool Brancher::continueOnWideDomain(const Arrival& arrival) {
    const VarId last = arrival.decision.variable;
    const bool mayHalveObjective = objective_.variable != none && propagator_.mayBranchOn(objective_.variable);
    if (last == none) {
        // This is the first node of a run. If each run ended right after an improvement, the search would step through
        // the objective's values one by one. So a halving run starts by halving the objective.
        const VarId objective = objective_.variable;
        if (!isHalvingRun_ || refutedWideVariables_.empty() || arrival.improvements < improvementsBeforeHalvingRuns ||
            !mayHalveObjective || !domains_.isWide(objective) || domains_.isFixed(objective))
            return false;
        refutedWideVariables_.insert(objective);
        addHalves(objective, middleOf(objective), objective_.sense == Sense::Maximize);
        return true;
    }
    // Simply continuing after an improvement would often find just the next better value. Halving the objective's
    // remaining range finds the optimum in a logarithmic number of steps.
    if (const VarId objective = objective_.variable;
        arrival.followsImprovement && mayHalveObjective && !domains_.isFixed(objective)) {
        const bool improvesSlowly = domains_.isWide(objective) && arrival.improvements >= improvementsBeforeHalving &&
                                    propagator_.costFilter() == nullptr;
        if (domains_.isWide(last) || improvesSlowly) {
            addHalves(objective, middleOf(objective), objective_.sense == Sense::Maximize);
            return true;
        }
    }
    // A wide domain cannot lose an inner value v, so the search first decided x ≤ v. Now that v is the maximum, it can
    // branch on x = v and x ≠ v.
    if (!domains_.isWide(last) || arrival.decision.relation != Relation::LessOrEqual || !isInner(valueOrderOf(last)) ||
        isHalving(last) || domains_.isFixed(last) || domains_.max(last) != arrival.decision.value)
        return false;
    addValueAndRest(last, arrival.decision.value);
    return true;
}

/// Chooses among a child for each value, two halves, and one value against the rest. Single values are tried only while
/// that cannot lead to stepping through a huge domain one value at a time.
void Brancher::branchOnWideDomain(VarId x, const Arrival& arrival, Random& random) {
    const Interval reach = domains_.reach(x);
    const bool isOpenBelow = reach.min < -maxValue;
    const bool isOpen = isOpenBelow || reach.max > maxValue;
    const Decision& last = arrival.decision;
    // An open domain has no median and no value at that end, so it is searched from its other end, or from 0.
    Value value = isOpenBelow ? reach.max : reach.min;
    const bool isImproving = x == objective_.variable && arrival.improvements > 0;
    if (!isOpen && isImproving)
        value = objective_.sense == Sense::Maximize ? reach.max : reach.min;
    else if (!isOpen && !isHalving(x))
        value = chooseValue(x, random);

    // Right after the objective has been halved, try a single value, which shows quickly whether that half has an easy
    // solution.
    const bool isProbe = arrival.improvements > 0 && last.variable == objective_.variable && x != last.variable;
    const bool triesAnEnd = isOpen || isImproving || !isInner(valueOrderOf(x));
    const bool followsRefutedValue = last.relation == Relation::NotEqual && domains_.isWide(last.variable);
    const bool isNary = options_.branching == Branching::Nary && !isProbe;
    const bool hasFewValues =
        objective_.variable == none ? domains_.isListable(x) : domains_.size(x) <= mostChildrenWhenOptimising;

    if (isNary && hasFewValues && !isHalving(x))
        addChildForEachValue(x, value, random);
    else if (std::abs(value) > maxValue || (isHalving(x) && !isProbe) ||
             (triesAnEnd && (isNary || followsRefutedValue)))
        addHalves(x, middleOf(x), isOpen ? isOpenBelow : prefersUpperHalf(x, arrival));
    else if (value == reach.min || value == reach.max)
        addValueAndRest(x, value);
    else
        addHalves(x, value, false);
}

bool Brancher::prefersUpperHalf(VarId x, const Arrival& arrival) const {
    if (x == objective_.variable && (arrival.improvements > 0 || options_.valueOrder != ValueOrder::Annotated))
        return objective_.sense == Sense::Maximize;
    return isAskedToHalve(x) ? annotatedTry(x) == SearchPhase::Try::UpperHalf : valueOrderOf(x) == ValueOrder::Max;
}

} // namespace quarbor
