#pragma once

#include "graph/graph.h"
#include "model/matrix.h"

#include <limits>

namespace quarbor {

/// Held and Karp, "The traveling-salesman problem and minimum spanning trees" (1970, 1971).
///
/// A 1-tree is a spanning tree of all the cities except the first, plus two edges at the first. A tour is a 1-tree in
/// which each city is left once and entered once, so the cheapest 1-tree is a lower bound on every tour. Adding a price
/// for leaving or entering a city changes the cost of all tours equally, but changes which 1-tree is cheapest.
/// Subgradient steps move the prices so as to raise the bound. With symmetric distances, leaving and entering share one
/// price.
class OneTreeBound {
public:
    enum class Use : std::uint8_t { Forbidden, Possible, Required };

    /// Needs at least three cities.
    explicit OneTreeBound(const CostMatrix& distance);

    /// What the search has decided about each arc.
    SquareMatrix<Use> use;
    /// The price of leaving each city, then of entering each.
    std::vector<double> prices;

    /// Improves the prices for at most `rounds` rounds, or until the bound passes `ceiling`.
    /// Returns false if the possible arcs hold no 1-tree.
    bool improve(Value ceiling, int rounds, double firstStep);

    Value bound() const { return roundedUp(weight_); }
    /// The arcs of the 1-tree whose weight gives bound().
    const std::vector<Edge>& arcs() const { return arcs_; }
    /// For each arc, a lower bound on the tours that use it.
    CostMatrix boundsWithArc() const;
    double pricedCost(int from, int to) const {
        return static_cast<double>(distance_(from, to)) + prices[from] + prices[size_ + to];
    }

private:
    static constexpr double infinity = std::numeric_limits<double>::infinity();

    void listNeighbours();
    bool buildTree();
    bool joinFirstCity();
    /// The key by which Prim's algorithm compares arcs. It is the priced cost, except that required arcs come first.
    double rank(int from, int to) const { return use(from, to) == Use::Required ? -infinity : pricedCost(from, to); }
    Value roundedUp(double weight) const;

    const CostMatrix& distance_;
    int size_;
    bool isSymmetric_;
    /// The possible arcs at each city, in either direction.
    std::vector<std::vector<Edge>> arcsAt_;
    /// The tree's arcs in the order in which their cities joined, then the two at the first city.
    std::vector<Edge> arcs_;
    std::vector<int> joinOrder_;
    double weight_ = 0;
    /// The sum of the absolute values of the terms of `weight_`, which bounds its rounding error.
    double sumOfMagnitudes_ = 0;
};

} // namespace quarbor
