#pragma once

#include "io/json/json_field.h"
#include "model/model.h"

// The readers among which readJsonModel() chooses by the key "kind". They throw InputError.
namespace quarbor {

/// How far from the origin a variable or a corner of its outline may lie, along either axis.
inline constexpr double farthestSpot = 1e6;

struct CheckedCsp {
    /// Only its variables are complete.
    Model model;
    /// For each constraint, the error that reading it gives, or an empty string.
    std::vector<std::string> faults;
};

Model readCsp(const JsonField& root);
/// Reads on past a constraint that has a fault, and takes no time over the tables of expressions.
CheckedCsp checkCsp(const JsonField& root);
Roster readRoster(const JsonField& root);
Tournament readTournament(const JsonField& root);

} // namespace quarbor
