#pragma once

#include "constraints/operands.h"

// The constraints of this folder share out time, room or weight: `cumulative`, `disjunctive`, `diffn` and
// `bin_packing_load`. Deciding whether one of them has a solution is NP-hard, so no filter here removes every value
// that it could. Each applies several rules from the literature instead, and each rule finds one kind of conflict.
//
// The rules for tasks argue from bounds (task.h). A task that starts by time 3 and cannot end before time 5 surely runs
// from 3 until 5, and that period is its compulsory part. Time-tabling adds these parts up and keeps other tasks away
// from where the sum is too high (timetable.cpp). Energy rules compare the work that must be done in a window of time
// with the room in it (energy.cpp). Tasks that run one at a time also have rules about their order (sequence.h). A
// rectangle is a task along each axis, so `diffn` uses all of these. Bin packing has rules of its own (bins.h).
//
// The rules of a constraint are grouped into stages, from cheap to costly, and a costly stage runs only when the cheap
// ones have nothing left to remove (stages.h). Every stage must be monotone: smaller domains never make it remove less.
// Otherwise the result would depend on the order of the stages, which differs between search and replay. That is why
// some rules here are applied more thoroughly than in the papers that they come from.
namespace quarbor::packing {

/// Whether the variable that places a task, a rectangle or an item is one that the user wrote.
inline bool isUsersPlace(const Model& model, const Operand& place) {
    return place.variable != none &&
           (!model.variables[place.variable].isIntroduced || model.variables[place.variable].cell != none);
}

/// What a figure with little room calls a task or an item: the user's variable that places it, or "task 3".
inline std::string briefNameOf(const Model& model, const Operand& place, std::string_view noun, int index) {
    return isUsersPlace(model, place) ? model.variables[place.variable].shortLabel
                                      : fmt::format("{} {}", noun, index + 1);
}

/// Whether the variable's name is that of a time or a place, as `start[2]` is, and not that of the thing itself.
inline bool isNamedAfterPlace(const Model& model, const Operand& place) {
    return isUsersPlace(model, place) && std::holds_alternative<FlatModel>(model.family);
}

/// What sentences call a task or an item: "job 1's task 2", "the task of start[2]", "task 3".
inline std::string nameOf(const Model& model, const Operand& place, std::string_view noun, int index) {
    const std::string name = briefNameOf(model, place, noun, index);
    return isNamedAfterPlace(model, place) ? fmt::format("the {} of {}", noun, name) : name;
}

/// "bin 3", for the bin at that place in the loads.
inline std::string nameOfBin(const Model& model, const BinPackingLoad& rule, int bin) {
    const auto named = std::ranges::find_if(rule.bins, [](const Operand& each) { return each.variable != none; });
    const Value number = rule.firstBin + bin;
    return "bin " + (named == rule.bins.end() ? std::to_string(number) : valueText(model, named->variable, number));
}

} // namespace quarbor::packing
