#pragma once

#include "filter/pruner.h"

namespace quarbor {

/// Takes the value of each fixed variable from all the others, until no more become fixed.
/// Leaves the variables that are still open in `open`.
bool removeFixedValues(Pruner& pruner, const Scope& vars, Scope& open);

} // namespace quarbor
