#pragma once

#include "base/stop_signal.h"
#include "model/model.h"

#include <set>

namespace quarbor {

/// The values that each variable has left once the constraints have been propagated, before any branching.
/// Nothing if propagation fails, which proves that there is no solution.
///
/// Every solution lies within the result. That still holds when `stop` ends the work early; there are then only more
/// values left than there would have been.
std::optional<std::vector<ValueSet>> domainsAtRoot(const Model& model, std::set<ConstraintId> disabled,
                                                   const StopSignal& stop);

/// The values that each variable is declared with.
std::vector<ValueSet> declaredDomains(const Model& model);

} // namespace quarbor
