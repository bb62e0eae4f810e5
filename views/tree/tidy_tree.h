#pragma once

#include <span>
#include <vector>

namespace quarbor {

struct TidyNode {
    /// None for the root, which is the first. The nodes are in depth-first order.
    int parent = 0;
    double halfWidth = 0;
    /// Half the width that a leaf takes up in the next level, as a triangle does. It is 0 for most nodes.
    double halfWidthBelow = 0;
};

struct TidyPlaces {
    /// The centre of each node, between 0 and `width`.
    std::vector<double> x;
    double width = 0;
};

/// Reingold and Tilford's drawing (1981): subtrees as close as `gap` allows, and each parent above its children's
/// middle.
TidyPlaces tidyPlaces(std::span<const TidyNode> nodes, double gap);

} // namespace quarbor
