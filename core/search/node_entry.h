#pragma once

#include "filter/propagator.h"

namespace quarbor {

/// Takes the propagator from a parent's fixpoint to its child's: the decision, the demand to beat the incumbent, then
/// F. Search and replay both go through here, which is what keeps them equal. Nothing if it was told to stop.
std::optional<Outcome> enterNode(const Model& model, Propagator& propagator, NodeId node, const Decision& decision,
                                 std::optional<Value> incumbent, Recorder* recorder);

} // namespace quarbor
