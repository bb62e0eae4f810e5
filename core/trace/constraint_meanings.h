#pragma once

#include "model/constraint.h"

#include <string_view>

namespace quarbor {

/// What a constraint of this kind demands, as a clause for a reader who does not know its name: "its variables must all
/// differ". It is empty for a bare tree, which has no problem behind it.
std::string_view meaningOf(const Rule& rule);

} // namespace quarbor
