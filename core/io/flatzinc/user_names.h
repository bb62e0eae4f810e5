#pragma once

#include "io/flatzinc/enums.h"
#include "io/flatzinc/syntax.h"

namespace quarbor::flatzinc {

/// Gives a program back what only the output model (.ozn) has: the names and index ranges of arrays that newer
/// compilers flatten, the meaning of a set's Booleans, and the variables that the compiler fixed and dropped.
void restoreNames(Program& program, const std::string& outputModel, const Enums& enums);

} // namespace quarbor::flatzinc
