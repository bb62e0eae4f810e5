#pragma once

#include "authored/declared_values.h"

namespace quarbor {

/// A JSON model with these domains in place of its own. The copy of the file that it carries is changed to match, so
/// that a saved run opens with the same domains.
Model jsonModelWithDomains(const Model& model, const std::vector<DeclaredDomain>& domains);

} // namespace quarbor
