#include "tree/tidy_tree.h"

#include "base/types.h"

#include <algorithm>
#include <limits>

namespace quarbor {
namespace {

/// The outline of a subtree: its left and right edge at each level. The deepest level comes first, so that adding a
/// parent is an append. `shift` is added to every edge, so that moving the subtree takes constant time.
struct Contour {
    std::vector<std::pair<double, double>> edges;
    double shift = 0;

    int depth() const { return countOf(edges); }
    std::pair<double, double>& fromTop(int level) { return edges[depth() - 1 - level]; }

    /// Moves the subtree `left` as close to the left side of this one as `gap` allows, and merges the two outlines.
    /// Returns how far it moved. Only the levels that both have are visited, which keeps the whole layout linear.
    double absorbOnLeft(Contour left, double gap) {
        const int shared = std::min(depth(), left.depth());
        double move = std::numeric_limits<double>::max();
        for (int level = 0; level < shared; ++level)
            move = std::min(move, fromTop(level).first + shift - left.fromTop(level).second - left.shift - gap);
        left.shift += move;
        if (left.depth() > depth()) {
            for (int level = 0; level < shared; ++level)
                left.fromTop(level).second = fromTop(level).second + shift - left.shift;
            *this = std::move(left);
        } else {
            for (int level = 0; level < shared; ++level)
                fromTop(level).first = left.fromTop(level).first + left.shift - shift;
        }
        return move;
    }
};

} // namespace

TidyPlaces tidyPlaces(std::span<const TidyNode> nodes, double gap) {
    // The first pass goes backwards through the nodes, so all of a node's children have been merged into one outline
    // when it is reached. It finds each x relative to the last sibling. The second pass turns those into positions.
    std::vector<Contour> below(nodes.size());
    std::vector<double> firstChildX(nodes.size(), 0);
    std::vector<double> x(nodes.size(), 0);
    Contour whole;
    for (int i = countOf(nodes) - 1; i >= 0; --i) {
        const auto [parent, half, halfBelow] = nodes[i];
        Contour contour = std::move(below[i]);
        contour.shift -= firstChildX[i] / 2;
        if (halfBelow > 0)
            contour.edges.emplace_back(-halfBelow, halfBelow);
        contour.edges.emplace_back(-half - contour.shift, half - contour.shift);
        if (parent == none)
            whole = std::move(contour);
        else if (below[parent].edges.empty())
            below[parent] = std::move(contour);
        else
            x[i] = firstChildX[parent] = below[parent].absorbOnLeft(std::move(contour), gap);
    }
    const double left = std::ranges::min(whole.edges, {}, &std::pair<double, double>::first).first;
    const double right = std::ranges::max(whole.edges, {}, &std::pair<double, double>::second).second;
    for (int i = 0; i < countOf(nodes); ++i)
        x[i] = nodes[i].parent == none ? -left - whole.shift
                                       : x[nodes[i].parent] + x[i] - (firstChildX[nodes[i].parent] / 2);
    return {std::move(x), right - left};
}

} // namespace quarbor
