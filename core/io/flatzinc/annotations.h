#pragma once

#include "io/flatzinc/symbols.h"

namespace quarbor::flatzinc {

/// Gives the model its search phases and restarts, and a warning for each annotation that is not followed as written.
void followSearchAnnotations(const Program& program, Symbols& symbols, Model& model);

/// What `:: domain`, `:: bounds` or `:: value_propagation` asks of a constraint.
std::optional<Consistency> consistencyNamed(std::string_view annotation);
std::optional<Consistency> consistencyAskedOf(const ConstraintItem& item);

/// Each text is kept once.
void warn(Model& model, const std::string& text);

} // namespace quarbor::flatzinc
