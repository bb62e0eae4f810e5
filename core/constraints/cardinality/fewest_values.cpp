#include "constraints/cardinality/fewest_values.h"

namespace quarbor {
namespace {

/// The uncovered entries' domains are intersected only if one of them has at most this many values.
constexpr Value mostValuesIntersected = 4096;

} // namespace

bool FewestValues::run(Pruner& pruner) {
    const Domains& domains = pruner.domains();
    const OperandView view{domains};
    classifyEntries(domains);
    pierceRanges();
    int needed = countOf(newValues_);
    // One value pierces all the ranges, but because of holes the domains may still have none in common.
    if (needed == 1 && findSharedValues(domains) && newValues_.empty())
        needed = 2;
    pruner.setStage(Stage::Tighten);
    if (!raiseOperand(pruner, rule_.count, countOf(used_) + needed, countRole,
                      [&] { return explain(pruner, needed, false); }))
        return false;
    // Values can be removed only if the count allows no extra one, and if it is known where the new ones lie.
    if (view.max(rule_.count) > countOf(used_) + needed || (needed > 0 && newValues_.empty()))
        return true;

    pruner.setStage(Stage::Remove);
    allowed_ = newValues_;
    for (const Value value : used_)
        allowed_.push_back({value, value});
    std::ranges::sort(allowed_, {}, &Interval::min);
    Word allowedNearBase = 0;
    for (const Interval run : allowed_)
        allowedNearBase |= lowBits(run.max + 1 - base_) & ~lowBits(run.min - base_);
    return std::ranges::all_of(rule_.entries, [&](const Operand& entry) {
        return entry.variable == none || keepAllowed(pruner, entry.variable, allowedNearBase);
    });
}

/// Finds the used values and the uncovered entries.
void FewestValues::classifyEntries(const Domains& domains) {
    const OperandView view{domains};
    stopPoint(countOf(rule_.entries));
    base_ = maxValue;
    for (const Operand& entry : rule_.entries)
        base_ = std::min(base_, view.min(entry));
    used_.clear();
    usedNearBase_ = 0;
    for (const Operand& entry : rule_.entries) {
        if (!view.isFixed(entry))
            continue;
        const Word bit = Domains::shifted(1, view.min(entry) - base_);
        if ((usedNearBase_ & bit) == 0)
            used_.push_back(view.min(entry));
        usedNearBase_ |= bit;
    }
    std::ranges::sort(used_);
    used_.erase(std::unique(used_.begin(), used_.end()), used_.end());
    uncovered_.clear();
    for (const Operand& entry : rule_.entries)
        if (!view.isFixed(entry) && !hasUsedValue(domains, entry.variable))
            uncovered_.push_back({entry.variable, view.reach(entry)});
}

bool FewestValues::hasUsedValue(const Domains& domains, VarId x) const {
    if (domains.max(x) < base_ + wordBits)
        return (domains.bitsFrom(x, base_) & usedNearBase_) != 0;
    stopPoint(countOf(used_));
    return std::any_of(std::ranges::lower_bound(used_, domains.min(x)), std::ranges::upper_bound(used_, domains.max(x)),
                       [&](Value value) { return domains.contains(x, value); });
}

/// Finds a smallest piercing set greedily, twice. The upward pass places each value as high as it can, at the least
/// upper end of the ranges that it must pierce. The downward pass places each as low as it can. Both need the same
/// number of values, and the kth value of any smallest piercing set lies between the two kth values found.
void FewestValues::pierceRanges() {
    newValues_.clear();
    std::ranges::sort(uncovered_, {}, [](const Uncovered& each) { return std::pair(each.range.min, each.variable); });
    for (const auto& [variable, range] : uncovered_) {
        if (newValues_.empty() || range.min > newValues_.back().max)
            newValues_.push_back(range);
        newValues_.back().max = std::min(newValues_.back().max, range.max);
    }
    int point = countOf(newValues_);
    for (int i = countOf(uncovered_) - 1; i >= 0; --i)
        if (point == countOf(newValues_) || uncovered_[i].range.max < newValues_[point].min)
            newValues_[--point].min = uncovered_[i].range.min;
}

/// Lists the values that all the uncovered entries have. Returns false, and lists nothing, if the domains are too
/// large.
bool FewestValues::findSharedValues(const Domains& domains) {
    const VarId smallest =
        std::ranges::min(uncovered_, {}, [&](const Uncovered& each) { return domains.size(each.variable); }).variable;
    if (domains.size(smallest) > mostValuesIntersected)
        return false;
    newValues_.clear();
    for (std::optional<Value> base = domains.min(smallest); base; base = domains.atLeast(smallest, *base + wordBits)) {
        stopPoint(countOf(uncovered_));
        Word shared = ~Word{0};
        for (const Uncovered& each : uncovered_)
            shared &= domains.bitsFrom(each.variable, *base);
        forEachBit(shared, [&, first = *base](int bit) { newValues_.push_back({first + bit, first + bit}); });
    }
    return true;
}

/// Removes from x every value outside `allowed_`.
bool FewestValues::keepAllowed(Pruner& pruner, VarId x, Word allowedNearBase) const {
    const Domains& domains = pruner.domains();
    if (domains.max(x) < base_ + wordBits && !domains.isWide(x) && pruner.recorder() == nullptr)
        return pruner.rawDomains().removeBits(x, base_, ~allowedNearBase);
    const auto why = [&] {
        return explain(pruner, static_cast<int>(OperandView{domains}.max(rule_.count)) - countOf(used_), true);
    };
    Value next = -maxValue - 1;
    for (const Interval run : allowed_) {
        if (next < run.min && !pruner.remove(x, Interval{next, run.min - 1}, why))
            return false;
        next = std::max(next, run.max + 1);
    }
    return next > maxValue + 1 || pruner.remove(x, Interval{next, maxValue + 1}, why);
}

Reason FewestValues::explainUsed(const Pruner& pruner) const {
    const OperandView view{pruner.domains()};
    Reason reason{Reason::Kind::Hall, {}, {}, used_};
    std::vector<std::uint8_t> isCited(used_.size(), 0);
    for (const Operand& entry : rule_.entries) {
        const auto value = std::ranges::lower_bound(used_, view.min(entry));
        if (value == used_.end() || !view.is(entry, *value))
            continue;
        // One fixed entry is enough to show that a value is used.
        std::uint8_t& wasCited = isCited[value - used_.begin()];
        if (wasCited == 0)
            citeWithin(reason, entry, {*value, *value});
        wasCited = 1;
    }
    reason.because = used_.empty() ? "No value is in use yet"
                                   : fmt::format(used_.size() == 1 ? fmt::runtime("The value {} is in use")
                                                                   : fmt::runtime("The values {} are in use"),
                                                 entryValuesText(pruner.model(), rule_.entries, used_));
    return reason;
}

Reason FewestValues::explain(const Pruner& pruner, int newCount, bool isAtLimit) const {
    Scope uncovered;
    for (const Uncovered& each : uncovered_)
        uncovered.push_back(each.variable);
    return explain(pruner, std::move(uncovered), newCount, isAtLimit);
}

Reason FewestValues::explain(const Pruner& pruner, Scope uncovered, int newCount, bool isAtLimit) const {
    Reason reason = explainUsed(pruner);
    std::ranges::sort(uncovered);
    uncovered.erase(std::unique(uncovered.begin(), uncovered.end()), uncovered.end());
    for (const VarId x : uncovered)
        citeDomain(reason, pruner.domains(), {x});
    if (newCount > 0)
        reason.because += fmt::format(", and {} {} {}", variablesText(pruner.model(), uncovered),
                                      uncovered.size() == 1 ? "needs" : "need", countText(newCount, "new value"));
    if (isAtLimit) {
        citeWithin(reason, rule_.count, {-maxValue, countOf(used_) + newCount});
        reason.because += fmt::format(". That is all that {} allows",
                                      rule_.count.variable == none ? "the count" : pruner.label(rule_.count.variable));
    }
    return reason;
}

} // namespace quarbor
