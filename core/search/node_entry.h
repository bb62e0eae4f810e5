#pragma once

#include "propagation/propagator.h"

namespace quarbor {

/// All that a node's propagation depends on, besides its parent's domains.
struct NodeEntry {
    NodeId node = 0;
    Decision decision;
    /// The objective value of the best solution so far, which this node must improve on.
    std::optional<Value> incumbent;
    /// The quantum calls that bounded mode has left.
    std::int64_t budget = 0;
    /// What each earlier run proved before a restart ended it. Only the first node of a run reads this.
    const std::vector<NogoodChain>* nogoods = nullptr;
    /// What the user chose at this node, if anything.
    const Steering* steering = nullptr;
};

/// Takes the propagator from a parent's fixpoint to its child's. It applies the decision, demands an objective better
/// than the best so far, and propagates. Search and replay both go through here, which is what keeps them equal.
/// Returns nothing if it was told to stop.
std::optional<Outcome> enterNode(const Model& model, Propagator& propagator, const NodeEntry& entry,
                                 Recorder* recorder);

} // namespace quarbor
