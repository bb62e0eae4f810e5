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
    // Siblings conduct in parallel, and an edge in series with a conductance c gives c / (1 + c).
    std::vector<double> conductance(size(), 0);
    for (int node = size() - 1; node > 0; --node)
        conductance[parents[node]] += isMarked[node] != 0 ? 1 : conductance[node] / (1 + conductance[node]);
    return conductance.front() > 0 ? std::optional(1 / conductance.front()) : std::nullopt;
}

} // namespace quarbor
