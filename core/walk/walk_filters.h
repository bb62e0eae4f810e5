#pragma once

#include "search/search.h"

// Quantum filters inside the walk (Booth et al., §6.3.3).
//
// U_F is the circuit that propagates the constraints at a node. It acts on all the nodes of a superposition at once, so
// it must run for as long as the slowest of them needs. Each use of U_F therefore costs as much as the most expensive
// node of the part that is walked on.
namespace quarbor {

/// W_A and W_B each apply U_F and U_F⁻¹.
inline constexpr int filteringsPerWalkCall = 4;

/// What U_F costs at one node.
struct NodeCost {
    std::int64_t filterCalls = 0;
    /// The queries of quantum filtering, in the adjacency-list model.
    std::int64_t queries = 0;
    std::int64_t searches = 0;
    std::int64_t qramLoads = 0;
    /// In exact mode, the reads that check the matching, and those of the classical matching. A circuit must contain
    /// that one too, in case the check fails.
    std::int64_t classicalReads = 0;

    /// Raises each count to the other's, where that is higher.
    void raiseTo(const NodeCost& other);
    void add(const NodeCost& each, std::int64_t times);
};

/// Explores one more node, and returns its cost. Returns nothing if no node is left, or if it was told to stop.
std::optional<NodeCost> expandAndMeter(Search& search);

/// The options for filters that run inside the walk. They use fixed-point amplitude amplification, which needs no
/// measurement, and the allowed error is divided among all the filter calls that `walkCalls` walk calls may make.
SearchOptions withUnitaryFilters(const Model& model, SearchOptions options, std::int64_t walkCalls);

} // namespace quarbor
