#include "walk/still_pattern.h"

#include <cmath>

namespace quarbor {
namespace {

/// The conductance from a node's parent through that node. The edge to it is in series with its subtree.
double conductanceThrough(const WalkTree& tree, const std::vector<double>& below, int node) {
    return tree.isMarked[node] != 0 ? 1 : below[node] / (1 + below[node]);
}

} // namespace

std::vector<double> conductancesBelow(const WalkTree& tree) {
    // Work from the leaves up. The children of a node are in parallel, so their conductances add up.
    std::vector<double> below(tree.size(), 0);
    for (int node = tree.size() - 1; node > 0; --node)
        below[tree.parents[node]] += conductanceThrough(tree, below, node);
    return below;
}

std::vector<double> stillPattern(const WalkTree& tree, double alpha) {
    std::vector<double> pattern(tree.size(), 0);
    const std::optional<double> resistance = tree.resistance();
    if (!resistance)
        return pattern;
    pattern.front() = alpha / (alpha + *resistance);
    // A reflection leaves a star alone if its children cancel its centre. They divide that as they divide a current.
    const std::vector<double> below = conductancesBelow(tree);
    for (int node = 1; node < tree.size(); ++node) {
        const int parent = tree.parents[node];
        if (tree.isMarked[parent] == 0 && below[parent] > 0)
            pattern[node] = -pattern[parent] * conductanceThrough(tree, below, node) / below[parent] /
                            (parent == 0 ? std::sqrt(alpha) : 1);
    }
    return pattern;
}

} // namespace quarbor
