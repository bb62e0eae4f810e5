#pragma once

#include "authored/declared_values.h"

namespace quarbor {

/// The domains that a MiniZinc model's source gives its variables, the fields of its records and the locals of its
/// `let` expressions. A domain that is written in a type comes once, however many variables have that type.
std::vector<DeclaredDomain> domainsInSourceOf(const Model& model);

} // namespace quarbor
