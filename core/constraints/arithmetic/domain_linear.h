#pragma once

#include "model/model.h"

namespace quarbor {

/// Whether the constraint is an equation whose domains are small enough for DomainLinear, which tries their values.
bool canFilterByValues(const Model& model, const Linear& equation);

} // namespace quarbor
