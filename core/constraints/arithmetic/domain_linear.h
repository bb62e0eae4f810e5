#pragma once

#include "model/model.h"

namespace quarbor {

/// Whether it is an equation, and small enough to be a DomainLinear.
bool canFilterByValues(const Model& model, const Linear& equation);

} // namespace quarbor
