#include "constraints/cardinality/fewest_values.h"

namespace quarbor::counting {
namespace {

/// Domains are intersected only if one of them is this small.
constexpr Value mostValuesIntersected = 4096;

} // namespace

bool FewestValues::run(Pruner& pruner) {
    const Domains& domains = pruner.domains();
    const OperandView view{domains};
    survey(domains);
    pierce();
    int needed = countOf(fresh_);
    // Ranges that all meet may still have no value in common.
    if (needed == 1 && findSharedValues(domains) && fresh_.empty())
        needed = 2;
    pruner.setStage(Stage::Tighten);
    if (!raiseOperand(pruner, rule_.count, countOf(used_) + needed, countRole,
                      [&] { return explain(pruner, needed, false); }))
        return false;
    if (view.max(rule_.count) > countOf(used_) + needed || (needed > 0 && fresh_.empty()))
        return true;

    pruner.setStage(Stage::Remove);
    allowed_ = fresh_;
    for (const Value value : used_)
        allowed_.push_back({value, value});
    std::ranges::sort(allowed_, {}, &Interval::min);
    Word nearBase = 0;
    for (const Interval run : allowed_)
        nearBase |= lowBits(run.max + 1 - base_) & ~lowBits(run.min - base_);
    return std::ranges::all_of(rule_.entries, [&](const Operand& entry) {
        return entry.variable == none || keepAllowed(pruner, entry.variable, nearBase);
    });
}

void FewestValues::survey(const Domains& domains) {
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
    needy_.clear();
    for (const Operand& entry : rule_.entries)
        if (!view.isFixed(entry) && !hasUsedValue(domains, entry.variable))
            needy_.push_back({entry.variable, view.reach(entry)});
}

bool FewestValues::hasUsedValue(const Domains& domains, VarId x) const {
    if (domains.max(x) < base_ + wordBits)
        return (domains.bitsFrom(x, base_) & usedNearBase_) != 0;
    stopPoint(countOf(used_));
    return std::any_of(std::ranges::lower_bound(used_, domains.min(x)), std::ranges::upper_bound(used_, domains.max(x)),
                       [&](Value value) { return domains.contains(x, value); });
}

/// Going up, each point is put off as long as possible, and going down likewise. The two bracket each new value.
void FewestValues::pierce() {
    fresh_.clear();
    std::ranges::sort(needy_, {}, [](const Needy& each) { return std::pair(each.range.min, each.variable); });
    for (const auto& [variable, range] : needy_) {
        if (fresh_.empty() || range.min > fresh_.back().max)
            fresh_.push_back(range);
        fresh_.back().max = std::min(fresh_.back().max, range.max);
    }
    int point = countOf(fresh_);
    for (int i = countOf(needy_) - 1; i >= 0; --i)
        if (point == countOf(fresh_) || needy_[i].range.max < fresh_[point].min)
            fresh_[--point].min = needy_[i].range.min;
}

/// Narrows the one new value to those that all the needy entries have, unless their domains are too large.
bool FewestValues::findSharedValues(const Domains& domains) {
    const VarId smallest =
        std::ranges::min(needy_, {}, [&](const Needy& each) { return domains.size(each.variable); }).variable;
    if (domains.size(smallest) > mostValuesIntersected)
        return false;
    fresh_.clear();
    for (std::optional<Value> base = domains.min(smallest); base; base = domains.atLeast(smallest, *base + wordBits)) {
        stopPoint(countOf(needy_));
        Word shared = ~Word{0};
        for (const Needy& each : needy_)
            shared &= domains.bitsFrom(each.variable, *base);
        forEachBit(shared, [&, first = *base](int bit) { fresh_.push_back({first + bit, first + bit}); });
    }
    return true;
}

bool FewestValues::keepAllowed(Pruner& pruner, VarId x, Word nearBase) const {
    const Domains& domains = pruner.domains();
    if (domains.max(x) < base_ + wordBits && !domains.isWide(x) && pruner.recorder() == nullptr)
        return pruner.rawDomains().removeBits(x, base_, ~nearBase);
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
        if (value != used_.end() && view.is(entry, *value) && std::exchange(isCited[value - used_.begin()], 1) == 0)
            citeWithin(reason, entry, {*value, *value});
    }
    reason.because = used_.empty() ? "No value is in use yet"
                                   : fmt::format(used_.size() == 1 ? fmt::runtime("The value {} is in use")
                                                                   : fmt::runtime("The values {} are in use"),
                                                 entryValuesText(pruner.model(), rule_.entries, used_));
    return reason;
}

Reason FewestValues::explain(const Pruner& pruner, int fresh, bool isTight) const {
    Scope needy;
    for (const Needy& each : needy_)
        needy.push_back(each.variable);
    return explain(pruner, std::move(needy), fresh, isTight);
}

Reason FewestValues::explain(const Pruner& pruner, Scope needy, int fresh, bool isTight) const {
    Reason reason = explainUsed(pruner);
    std::ranges::sort(needy);
    needy.erase(std::unique(needy.begin(), needy.end()), needy.end());
    for (const VarId x : needy)
        citeDomain(reason, pruner.domains(), {x});
    if (fresh > 0)
        reason.because += fmt::format(", {}{} {} {}", isTight ? "" : "and ", variablesText(pruner.model(), needy),
                                      needy.size() == 1 ? "needs" : "need", countText(fresh, "new value"));
    if (isTight) {
        citeWithin(reason, rule_.count, {-maxValue, countOf(used_) + fresh});
        reason.because += fmt::format(", and {} allows no more",
                                      rule_.count.variable == none ? "the count" : pruner.label(rule_.count.variable));
    }
    return reason;
}

} // namespace quarbor::counting
