#pragma once

#include "base/types.h"

#include <optional>
#include <vector>

namespace quarbor {

/// A tree as the walk sees it: its shape and its marks, and nothing about variables or constraints.
///
/// The nodes are numbered from 0, the root, in depth-first order. These numbers belong to this tree alone, which may be
/// a small part of a search tree, so they are plain ints and not NodeIds.
struct WalkTree {
    /// The parent of each node. The root has `none`.
    std::vector<int> parents;
    std::vector<std::uint8_t> isMarked;
    /// The number that each node has in the search tree from which this tree was cut.
    std::vector<NodeId> nodes;

    int size() const { return countOf(parents); }
    std::vector<int> depths() const;
    /// The effective resistance R between the root and the marked nodes, when every edge is a resistor of 1 Ω. It is at
    /// most the depth of the nearest marked node. Returns nothing if no node is marked.
    std::optional<double> resistance() const;
    /// Whether the numbering is really depth first: each node's parent is the node before it, or an ancestor of that.
    bool isInDepthFirstOrder() const;
};

} // namespace quarbor
