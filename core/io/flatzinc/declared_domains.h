#pragma once

#include "io/flatzinc/symbols.h"

// Where a declaration's domain and the constraints have to trade places.
namespace quarbor::flatzinc {

/// The constraints that a declaration needs for its domain to hold: when it names another variable, when it is an
/// array, and when the domain is empty. With `skipsIdle`, none is made that could remove nothing.
std::vector<ConstraintItem> domainConstraints(const Declaration& declared, Symbols& symbols, bool skipsIdle);

/// In MiniZinc's debug mode, even the bounds that a definition gives its variable come as constraints. This moves them
/// into the declaration: they are no news to the user, and without them the variable would have no bounds at all.
void takeInBoundsOfDefinitions(Program& program);

} // namespace quarbor::flatzinc
