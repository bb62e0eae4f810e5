#pragma once

#include "filter/pruner.h"

#include <algorithm>

// Reads and narrows what may be a variable or a constant.
namespace quarbor::packing {

/// Stands for an open end. No finite sum of a few values comes near it, and a few of it do not overflow.
inline constexpr Value farAway = Value{1} << 60;

/// The bounds, with ±farAway for an open end.
inline Interval rangeOf(const Domains& domains, const Operand& operand) {
    if (operand.variable == none)
        return {operand.constant, operand.constant};
    if (!domains.hasOpenEnds()) [[likely]]
        return domains.bounds(operand.variable);
    const Interval reach = domains.reach(operand.variable);
    return {reach.min < -maxValue ? -farAway : reach.min, reach.max > maxValue ? farAway : reach.max};
}

inline Interval declaredRangeOf(const Model& model, const Operand& operand) {
    if (operand.variable == none)
        return {operand.constant, operand.constant};
    const Interval reach = model.variables[operand.variable].domain.reach();
    return {reach.min < -maxValue ? -farAway : reach.min, reach.max > maxValue ? farAway : reach.max};
}

inline bool isDeclaredWide(const Model& model, const Operand& operand) {
    return operand.variable != none && model.variables[operand.variable].domain.isWide();
}

inline bool hasChanged(const Domains& domains, const Operand& operand, Value since) {
    return operand.variable != none && domains.changedAt(operand.variable) > since;
}

// These return false on a failure. None of them reaches past the cap on the far side, which would claim too much.

template <class Why>
bool raiseTo(Pruner& pruner, const Operand& operand, Value least, const Why& why) {
    return operand.variable == none ? operand.constant >= least || pruner.fail(why)
                                    : pruner.keepAtLeast(operand.variable, std::min(least, maxValue + 1), why);
}

template <class Why>
bool lowerTo(Pruner& pruner, const Operand& operand, Value most, const Why& why) {
    return operand.variable == none ? operand.constant <= most || pruner.fail(why)
                                    : pruner.keepAtMost(operand.variable, std::max(most, -maxValue - 1), why);
}

/// `gone` must not be empty.
template <class Why>
bool forbid(Pruner& pruner, const Operand& operand, Interval gone, const Why& why) {
    const VarId x = operand.variable;
    if (x == none)
        return !gone.contains(operand.constant) || pruner.fail(why);
    Domains& domains = pruner.rawDomains();
    gone = {std::max(gone.min, domains.min(x)), std::min(gone.max, domains.max(x))};
    if (gone.min > gone.max)
        return true;
    if (domains.isWord(x) && pruner.recorder() == nullptr)
        return domains.removeBits(x, gone.min, (Domains::Word{2} << (gone.max - gone.min)) - 1);
    return pruner.remove(x, gone, why);
}

/// Adds the premise, if the operand is a variable. An end at ±farAway asks for nothing.
inline void needsWithin(Reason& reason, const Operand& operand, Interval allowed) {
    if (operand.variable != none)
        reason.needsWithin(operand.variable, allowed);
}

/// Adds the operand to what the views light up.
inline void mention(Reason& reason, const Operand& operand) {
    if (operand.variable != none)
        reason.variables.push_back(operand.variable);
}

/// What sentences and figures call a task, a rectangle or an item: the user's variable that places it, or "task 3".
inline std::string nameOf(const Model& model, const Operand& place, std::string_view noun, int index) {
    return place.variable == none || model.variables[place.variable].isIntroduced
               ? fmt::format("{} {}", noun, index + 1)
               : model.variables[place.variable].label;
}

/// "bin 3", for the bin at that place in the loads.
inline std::string nameOfBin(const Model& model, const BinPackingLoad& rule, int bin) {
    const auto named = std::ranges::find_if(rule.bins, [](const Operand& each) { return each.variable != none; });
    const Value number = rule.firstBin + bin;
    return "bin " + (named == rule.bins.end() ? std::to_string(number) : valueText(model, named->variable, number));
}

} // namespace quarbor::packing
