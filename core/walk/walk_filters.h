#pragma once

#include "search/search.h"

// Quantum filters inside the walk (Booth et al., §6.3.3). In superposition every node waits for the slowest, so each
// use of U_F costs the worst node of the part that is walked on.
namespace quarbor {

/// W_A and W_B each apply U_F and U_F⁻¹.
inline constexpr int filteringsPerWalkCall = 4;

/// What U_F takes at one node.
struct NodeCost {
    std::int64_t filterCalls = 0;
    /// Of quantum filtering, in the list model.
    std::int64_t queries = 0;
    std::int64_t searches = 0;
    std::int64_t qramLoads = 0;
    /// Exact mode's certificate, and the classical matching that a circuit must hold in case it fails.
    std::int64_t classicalReads = 0;

    void raiseTo(const NodeCost& other);
    void add(const NodeCost& each, std::int64_t times);
};

/// Explores one more node. Nothing if there is none, or if it was told to stop.
std::optional<NodeCost> expandAndMeter(Search& search);

/// The options for filters that run by fixed-point amplitude amplification, and that all come out right in so many walk
/// calls, but for the allowed error.
SearchOptions withUnitaryFilters(const Model& model, SearchOptions options, std::int64_t walkCalls);

} // namespace quarbor
