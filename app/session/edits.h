#pragma once

#include "model/model.h"

// The changes that a user can make to a problem. Each returns a new model.
namespace quarbor {

/// The values that a variable of a Sudoku, a roster or a tournament could be given.
std::vector<Value> givableValues(const Model& model, VarId variable);

/// Sets or clears a clue, a duty or a fixture. A fixture replaces those that either team had in that round.
Model withGiven(const Model& model, VarId variable, std::optional<Value> value);

/// Marks or unmarks a leaf of a bare tree.
Model withMarkToggled(const Model& model, int leaf);

/// The bounds that a roster's cover or days-off constraint puts on a shift. Shift 0 is a day off.
Interval rosterBounds(const Roster& roster, ConstraintId constraint, Value shift);
Model withRosterBounds(const Model& model, ConstraintId constraint, Value shift, Interval bounds);

/// Whether the model is formulated as in Booth et al. Returns nothing if it has only one formulation.
std::optional<bool> usesPapersFormulation(const Model& model);
Model withFormulation(const Model& model, bool papers);

} // namespace quarbor
