#include "walk/walk_tree.h"

namespace quarbor {

std::vector<int> WalkTree::depths() const {
    std::vector<int> depth(size(), 0);
    for (int node = 1; node < size(); ++node)
        depth[node] = depth[parents[node]] + 1;
    return depth;
}

std::optional<double> WalkTree::resistance() const {
    if (isMarked.front() != 0)
        return 0;
    // Work from the leaves up. The conductances (1/R) of a node's children add up, since they are in parallel. A child
    // whose subtree has conductance c contributes c / (1 + c), since the edge to it is in series with that subtree.
    std::vector<double> conductance(size(), 0);
    for (int node = size() - 1; node > 0; --node)
        conductance[parents[node]] += isMarked[node] != 0 ? 1 : conductance[node] / (1 + conductance[node]);
    return conductance.front() > 0 ? std::optional(1 / conductance.front()) : std::nullopt;
}

bool WalkTree::isInDepthFirstOrder() const {
    for (int node = 1; node < size(); ++node) {
        int ancestor = node - 1;
        while (ancestor > 0 && ancestor != parents[node])
            ancestor = parents[ancestor];
        if (ancestor != parents[node])
            return false;
    }
    return true;
}

} // namespace quarbor
