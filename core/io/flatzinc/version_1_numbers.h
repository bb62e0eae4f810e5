#pragma once

#include "model/model.h"

namespace quarbor {

/// Runs of version 1 refer to variables and constraints by number, and FlatZinc was numbered differently then:
/// the integer of each `bool2int` was a variable with a constraint of its own, and the maximum or minimum of an array
/// was a chain of constraints. Each list gives today's number for an old one, or none if that has no counterpart.
struct Version1Numbers {
    std::vector<VarId> variables;
    std::vector<ConstraintId> constraints;
};

Version1Numbers version1NumbersOf(const FlatModel& flat);

} // namespace quarbor
