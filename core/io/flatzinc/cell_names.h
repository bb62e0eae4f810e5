#pragma once

#include "model/model.h"

namespace quarbor::flatzinc {

/// Gives each of the solver's variables the name, the value names and the claim of the cell that it is a part of.
/// If it is a part of several, a variable that the author declared comes before one that is only defined.
void nameVariablesAfterCells(Model& model);

/// MiniZinc leaves the truth value of an absent `var opt bool` free, so that absent would count as two solutions. This
/// gives each such cell a new variable, which is true only if the cell is present and true, and hides the free one.
/// The model must have its statements.
void settleOptionalBooleans(Model& model);

/// "false" and "true".
ValueNames truthNames();

} // namespace quarbor::flatzinc
