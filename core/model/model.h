#pragma once

#include "model/constraint.h"
#include "model/families.h"
#include "model/value_set.h"

#include <optional>
#include <string>
#include <vector>

namespace quarbor {

struct Variable {
    /// What files and JSON output call it: "n2d5".
    std::string name;
    /// What sentences call it: "Nurse 2 on Fri".
    std::string label;
    /// What figures call it, where room is short: "Nurse 2 Fri".
    std::string shortLabel;
    ValueSet domain;
    /// Set by a clue, a fixed duty or a fixture.
    bool given = false;
    /// Follows from the others, as a total cost does. It takes no value names and is branched on last.
    bool derived = false;
};

enum class Sense : std::uint8_t { Minimize, Maximize };

struct Objective {
    VarId variable = none;
    Sense sense = Sense::Minimize;
};

/// A problem as plain data. It never changes once it is built, so threads share it freely.
struct Model {
    std::string name;
    std::string description;
    std::vector<Variable> variables;
    std::vector<Constraint> constraints;
    std::optional<Objective> objective;
    /// valueNames[v] names the value v. Values outside it go by their numbers.
    std::vector<std::string> valueNames;
    /// Joins a variable to a value after "cannot": "be", "play".
    std::string verb = "be";
    Family family;

    /// Adds a variable whose labels are its name.
    VarId addVariable(std::string variableName, ValueSet domain);
    /// An empty label becomes the type and a number: "gcc 2".
    ConstraintId addConstraint(Rule rule, std::string label = {});
    VarId findVariable(std::string_view variableName) const;
};

} // namespace quarbor
