#include "walk/walk_tree.h"

#include "walk/still_pattern.h"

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
    const double conductance = conductancesBelow(*this).front();
    return conductance > 0 ? std::optional(1 / conductance) : std::nullopt;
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
