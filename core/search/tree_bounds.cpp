#include "search/tree_bounds.h"

#include <algorithm>
#include <cmath>

namespace quarbor {
namespace {

TreeBounds boundsOf(const BareTree& tree) {
    std::vector<int> depths(tree.parents.size());
    std::vector<int> children(tree.parents.size());
    for (int node = 1; node < countOf(tree.parents); ++node) {
        depths[node] = depths[tree.parents[node]] + 1;
        ++children[tree.parents[node]];
    }
    return {std::max(1.0, 1.0 * std::ranges::max(depths)), std::max(1.0, 1.0 * std::ranges::max(children))};
}

} // namespace

double bitsFor(double count) {
    return count <= 1 ? 0 : std::ceil(std::log2(count));
}

Model narrowedTo(Model model, const Domains& domains) {
    for (VarId x = 0; x < domains.variableCount(); ++x)
        model.variables[x].domain =
            domains.isWide(x) ? ValueSet::range(domains.min(x), domains.max(x)) : ValueSet::of(domains.values(x));
    return model;
}

TreeBounds boundsBeforeSearch(const Model& model, Branching branching) {
    if (const auto* tree = std::get_if<BareTree>(&model.family))
        return boundsOf(*tree);
    TreeBounds bounds{0, 2};
    for (const Variable& variable : model.variables) {
        const ValueSet& domain = variable.domain;
        const auto size = static_cast<double>(domain.size());
        // Splitting halves the span of a domain, holes and all.
        const double halvings = std::min(size - 1, bitsFor(static_cast<double>(domain.max() - domain.min()) + 1));
        if (branching == Branching::Binary) {
            bounds.depth += size - 1;
        } else if (branching == Branching::Split) {
            bounds.depth += halvings;
        } else {
            bounds.depth += domain.isWide() ? halvings : std::min(1.0, size - 1);
            bounds.children = std::max(bounds.children, size);
        }
    }
    bounds.depth = std::max(1.0, bounds.depth);
    return bounds;
}

} // namespace quarbor
