#pragma once

#include "base/types.h"

namespace quarbor {

/// A variable, or a constant when `variable` is none.
struct Operand {
    VarId variable = none;
    Value constant = 0;
};

} // namespace quarbor
