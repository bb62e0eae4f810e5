#pragma once

#include "base/types.h"

#include <optional>
#include <vector>

namespace quarbor {

/// A tree as the walk sees it, in depth-first order from its root, 0.
struct WalkTree {
    std::vector<int> parents;
    std::vector<std::uint8_t> isMarked;
    /// What each is called in the search tree that it was cut from.
    std::vector<NodeId> nodes;

    int size() const { return countOf(parents); }
    std::vector<int> depths() const;
    /// From the root to the marked nodes, every edge being 1 Ω. Nothing if none is marked.
    std::optional<double> resistance() const;
};

} // namespace quarbor
