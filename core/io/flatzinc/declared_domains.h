#pragma once

#include "io/flatzinc/symbols.h"

// Turns a declaration's domain into constraints, or constraints into a declaration's domain, where that is needed.
namespace quarbor::flatzinc {

/// Usually a declaration's domain is simply that of its variable. It needs constraints instead if the declaration is an
/// array or an alias of another variable, or if the domain is empty. With `skipsRedundant`, an alias gets no constraint
/// that could remove nothing.
std::vector<ConstraintItem> domainConstraints(const Declaration& declared, Symbols& symbols, bool skipsRedundant);

/// In MiniZinc's debug mode, the bounds that follow from a variable's definition arrive as separate constraints. This
/// moves them into the declaration. The user did not write them, and without them the variable would be unbounded.
void moveBoundsIntoDeclarations(Program& program);

} // namespace quarbor::flatzinc
