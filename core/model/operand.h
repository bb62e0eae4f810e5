#pragma once

#include "base/types.h"

namespace quarbor {

/// A variable, or a constant when `variable` is none.
struct Operand {
    VarId variable = none;
    Value constant = 0;
};

enum class Relation : std::uint8_t { Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual };

} // namespace quarbor
