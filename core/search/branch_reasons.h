#pragma once

#include "propagation/propagator.h"

namespace quarbor {

/// Why the heuristics chose the first decision below the propagator's present node. `arrival` is the node's own
/// decision.
BranchReasons reasonsForBranch(const Model& model, const SearchOptions& options, Propagator& propagator,
                               const Decision& arrival, const Decision& first);

/// The values of x with how many others forward checking would remove after each, the least constraining first.
/// It is empty if counting them would take too long.
std::vector<std::pair<std::int64_t, Value>> valuesByRemovals(Propagator& propagator, VarId x);

} // namespace quarbor
