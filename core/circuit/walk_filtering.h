#pragma once

#include "walk/walk_filters.h"

// What filtering costs when it runs in superposition, inside the walk (Booth et al., §6.3.3).
namespace quarbor {

inline constexpr int mostCostedNodes = 2000;
inline constexpr int mostCountedNodes = 200'000;

struct FilteringCosts {
    /// The cost at each node, for at most the first mostCostedNodes.
    std::vector<NodeCost> nodes;
    bool isWholeTree = false;
    int depth = 0;

    /// For each count, its highest value at the nodes from `first` to `last` and at their ancestors.
    NodeCost worst(NodeId first = 0, NodeId last = SearchTree::capacity) const;
    /// The walk calls of one detection on these nodes.
    std::int64_t walkCalls(double error) const;
    /// The error that each Grover search in that detection may have, so that all together stay within `error`.
    double errorPerSearch(double error) const;

    std::vector<NodeId> parents;
};

/// Runs exact quantum filtering at each node, and records its cost. Returns nothing if it was told to stop.
std::optional<FilteringCosts> measureFilteringCosts(const std::shared_ptr<const Model>& model, SearchOptions options,
                                                    const StopSignal& stop);

struct TreeSize {
    std::int64_t nodes = 0;
    /// False if the count stopped at mostCountedNodes.
    bool isComplete = false;
};

/// The size of the tree when each node gets that many rounds of propagation, where 0 means as many as the fixpoint
/// needs. Returns nothing if it was told to stop.
std::optional<TreeSize> treeSizeWith(int rounds, const std::shared_ptr<const Model>& model, SearchOptions options,
                                     const StopSignal& stop);

} // namespace quarbor
