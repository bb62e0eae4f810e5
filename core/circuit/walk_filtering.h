#pragma once

#include "walk/walk_filters.h"

// What filtering costs when it runs in superposition, inside the walk (Booth et al., §6.3.3).
namespace quarbor {

inline constexpr int mostCostedNodes = 2000;
inline constexpr int mostCountedNodes = 200'000;

struct FilteringCosts {
    /// Of the first mostCostedNodes.
    std::vector<NodeCost> nodes;
    bool isWholeTree = false;
    int depth = 0;

    /// The most that any node from `first` to `last`, or any of their ancestors, takes of each.
    NodeCost worst(NodeId first = 0, NodeId last = SearchTree::capacity) const;
    /// Of one detection on these nodes.
    std::int64_t walkCalls(double error) const;
    /// The share of the error for each Grover search of that detection.
    double errorPerSearch(double error) const;

    std::vector<NodeId> parents;
};

/// Samples exact quantum filtering at each node. Nothing if it was told to stop.
std::optional<FilteringCosts> measureFilteringCosts(const std::shared_ptr<const Model>& model, SearchOptions options,
                                                    const StopSignal& stop);

struct TreeSize {
    std::int64_t nodes = 0;
    /// Otherwise the count stopped at mostCountedNodes.
    bool isComplete = false;
};

/// With that many rounds of propagation at each node; 0 goes to the fixpoint.
std::optional<TreeSize> treeSizeWith(int rounds, const std::shared_ptr<const Model>& model, SearchOptions options,
                                     const StopSignal& stop);

} // namespace quarbor
