#include "graph/one_tree.h"

#include <algorithm>
#include <cmath>

namespace quarbor {
namespace {

int otherEnd(const Edge& arc, int city) {
    return arc.from == city ? arc.to : arc.from;
}

} // namespace

OneTreeBound::OneTreeBound(const CostMatrix& distance)
    : use(distance.size()), prices(2 * static_cast<std::size_t>(distance.size()), 0), distance_(distance),
      size_(distance.size()), isSymmetric_(distance.isSymmetric()), arcsAt_(distance.size()) {}

/// Lists at each city the arcs that a 1-tree may use.
void OneTreeBound::listNeighbours() {
    for (std::vector<Edge>& arcs : arcsAt_)
        arcs.clear();
    for (int from = 0; from < size_; ++from) {
        for (int to = 0; to < size_; ++to) {
            // With symmetric distances one direction stands for both.
            const bool isListedInReverse =
                isSymmetric_ && (use(to, from) > use(from, to) || (use(to, from) == use(from, to) && to < from));
            if (from == to || use(from, to) == Use::Forbidden || isListedInReverse)
                continue;
            arcsAt_[from].push_back({from, to});
            arcsAt_[to].push_back({from, to});
        }
    }
}

/// Builds the cheapest 1-tree at the present prices: a spanning tree of the cities from 1 on by Prim's algorithm, and
/// two arcs at city 0. Returns false if there is none.
bool OneTreeBound::buildTree() {
    std::vector<double> bestRank(size_, infinity);
    std::vector<Edge> bestArc(size_);
    std::vector<int> outside;
    for (int city = 2; city < size_; ++city)
        outside.push_back(city);
    std::vector<std::uint8_t> isOutside(size_, 1);
    isOutside[0] = isOutside[1] = 0;
    arcs_.clear();
    joinOrder_.assign(1, 1);
    while (!outside.empty()) {
        for (const Edge& arc : arcsAt_[joinOrder_.back()]) {
            const int other = otherEnd(arc, joinOrder_.back());
            if (isOutside[other] != 0 && rank(arc.from, arc.to) < bestRank[other]) {
                bestRank[other] = rank(arc.from, arc.to);
                bestArc[other] = arc;
            }
        }
        const auto nearest = std::ranges::min_element(outside, {}, [&](int city) { return bestRank[city]; });
        if (bestRank[*nearest] == infinity)
            return false;
        joinOrder_.push_back(*nearest);
        arcs_.push_back(bestArc[*nearest]);
        isOutside[*nearest] = 0;
        *nearest = outside.back();
        outside.pop_back();
    }
    if (!joinFirstCity())
        return false;
    weight_ = sumOfMagnitudes_ = 0;
    for (const Edge& arc : arcs_) {
        weight_ += pricedCost(arc.from, arc.to);
        sumOfMagnitudes_ += std::abs(pricedCost(arc.from, arc.to));
    }
    // A tour pays each price exactly once, so subtracting them all leaves a lower bound on its true length.
    for (const double price : prices) {
        weight_ -= price;
        sumOfMagnitudes_ += std::abs(price);
    }
    return true;
}

/// Adds the two cheapest edges at city 0 or, with asymmetric distances, the cheapest arc out and the cheapest arc in.
bool OneTreeBound::joinFirstCity() {
    for (const bool isFirst : {true, false}) {
        const Edge* best = nullptr;
        for (const Edge& arc : arcsAt_[0]) {
            const bool leavesFirstCity = arc.from == 0;
            const bool fits = isSymmetric_ ? (isFirst || otherEnd(arc, 0) != otherEnd(arcs_.back(), 0))
                                           : (isFirst == leavesFirstCity);
            if (fits && (best == nullptr || rank(arc.from, arc.to) < rank(best->from, best->to)))
                best = &arc;
        }
        if (best == nullptr)
            return false;
        arcs_.push_back(*best);
    }
    return true;
}

Value OneTreeBound::roundedUp(double weight) const {
    // The margin is far above the rounding error of the sums, so the bound never cuts off a tour.
    const double safe = std::ceil(weight - 1e-7 - (1e-12 * sumOfMagnitudes_));
    return static_cast<Value>(std::clamp(safe, -static_cast<double>(maxValue), static_cast<double>(maxValue)));
}

bool OneTreeBound::improve(Value ceiling, int rounds, double firstStep) {
    listNeighbours();
    std::vector<double> bestPrices = prices;
    std::vector<double> direction(prices.size(), 0);
    double best = -infinity;
    double step = firstStep;
    const int roundsBeforeHalving = std::max(4, rounds / 25);
    for (int round = 0, roundsWithoutGain = 0; round < rounds; ++round) {
        stopPoint(std::int64_t{size_} * size_);
        if (!buildTree())
            return false;
        if (weight_ > best) {
            best = weight_;
            bestPrices = prices;
            roundsWithoutGain = 0;
        } else if (++roundsWithoutGain >= roundsBeforeHalving) {
            step /= 2;
            roundsWithoutGain = 0;
        }
        // The subgradient: how many times more than once the tree leaves, and enters, each city. Raising the price of a
        // city that is used too often steers the next tree away from it. With no excess, the tree is a tour.
        std::vector<double> excess(prices.size(), -1);
        for (const Edge& arc : arcs_) {
            ++excess[arc.from];
            ++excess[size_ + arc.to];
        }
        for (int city = 0; isSymmetric_ && city < size_; ++city)
            excess[city] = excess[size_ + city] = (excess[city] + excess[size_ + city]) / 2;
        if (bound() > ceiling || step < 1e-4 || std::ranges::all_of(excess, [](double e) { return e == 0; }))
            break;
        // Some of the last direction is kept, which damps the zigzag of plain subgradient steps.
        double norm = 0;
        for (std::size_t i = 0; i < prices.size(); ++i) {
            direction[i] = excess[i] + (0.5 * direction[i]);
            norm += direction[i] * direction[i];
        }
        // The step is in proportion to how far the bound is from a target a little above the best bound so far.
        const double target = std::min(static_cast<double>(ceiling) + 1, best + 1 + (0.05 * std::abs(best)));
        for (std::size_t i = 0; norm > 0 && i < prices.size(); ++i)
            prices[i] += step * (target - weight_) / norm * direction[i];
    }
    prices = bestPrices;
    return buildTree();
}

CostMatrix OneTreeBound::boundsWithArc() const {
    // Forcing an arc from a to b into the tree closes a cycle, so one arc of the tree's path from a to b can go.
    // saving(a, b) is the cost of the most expensive arc on that path that is not required.
    SquareMatrix<double> saving(size_, -infinity);
    for (int order = 1; order < countOf(joinOrder_); ++order) {
        const int city = joinOrder_[order];
        const Edge& arc = arcs_[order - 1];
        for (int earlier = 0; earlier < order; ++earlier)
            saving(city, joinOrder_[earlier]) = saving(joinOrder_[earlier], city) =
                std::max(saving(otherEnd(arc, city), joinOrder_[earlier]), rank(arc.from, arc.to));
    }
    const Edge& first = arcs_[arcs_.size() - 2];
    const Edge& second = arcs_.back();
    for (int city = 1; city < size_; ++city) {
        saving(0, city) = isSymmetric_ ? rank(second.from, second.to) : rank(first.from, first.to);
        saving(city, 0) = rank(second.from, second.to);
    }
    CostMatrix bounds(size_, bound());
    for (int from = 0; from < size_; ++from)
        for (int to = 0; to < size_; ++to)
            if (use(from, to) == Use::Possible && saving(from, to) != -infinity)
                bounds(from, to) = roundedUp(weight_ + std::max(0.0, pricedCost(from, to) - saving(from, to)));
    return bounds;
}

} // namespace quarbor
