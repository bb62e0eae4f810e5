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

void OneTreeBound::listNeighbours() {
    for (std::vector<Edge>& arcs : arcsAt_)
        arcs.clear();
    for (int from = 0; from < size_; ++from) {
        for (int to = 0; to < size_; ++to) {
            // With symmetric distances one direction stands for both.
            const bool reverseServes =
                isSymmetric_ && (use(to, from) > use(from, to) || (use(to, from) == use(from, to) && to < from));
            if (from == to || use(from, to) == Use::Forbidden || reverseServes)
                continue;
            arcsAt_[from].push_back({from, to});
            arcsAt_[to].push_back({from, to});
        }
    }
}

/// Prim's algorithm from the second city.
bool OneTreeBound::buildTree() {
    std::vector<double> bestRank(size_, never);
    std::vector<Edge> bestArc(size_);
    std::vector<int> outside;
    for (int city = 2; city < size_; ++city)
        outside.push_back(city);
    std::vector<std::uint8_t> isOutside(size_, 1);
    isOutside[0] = isOutside[1] = 0;
    arcs_.clear();
    joined_.assign(1, 1);
    while (!outside.empty()) {
        for (const Edge& arc : arcsAt_[joined_.back()]) {
            const int other = otherEnd(arc, joined_.back());
            if (isOutside[other] != 0 && rank(arc.from, arc.to) < bestRank[other]) {
                bestRank[other] = rank(arc.from, arc.to);
                bestArc[other] = arc;
            }
        }
        const auto nearest = std::ranges::min_element(outside, {}, [&](int city) { return bestRank[city]; });
        if (bestRank[*nearest] == never)
            return false;
        joined_.push_back(*nearest);
        arcs_.push_back(bestArc[*nearest]);
        isOutside[*nearest] = 0;
        *nearest = outside.back();
        outside.pop_back();
    }
    if (!joinFirstCity())
        return false;
    weight_ = magnitude_ = 0;
    for (const Edge& arc : arcs_) {
        weight_ += pricedCost(arc.from, arc.to);
        magnitude_ += std::abs(pricedCost(arc.from, arc.to));
    }
    for (const double price : prices) {
        weight_ -= price;
        magnitude_ += std::abs(price);
    }
    return true;
}

/// The two cheapest edges or, with asymmetric distances, the cheapest arc out and the cheapest in.
bool OneTreeBound::joinFirstCity() {
    for (const bool isFirst : {true, false}) {
        const Edge* best = nullptr;
        for (const Edge& arc : arcsAt_[0]) {
            const bool fits =
                isSymmetric_ ? isFirst || otherEnd(arc, 0) != otherEnd(arcs_.back(), 0) : isFirst == (arc.from == 0);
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
    const double safe = std::ceil(weight - 1e-7 - (1e-12 * magnitude_));
    return static_cast<Value>(std::clamp(safe, -static_cast<double>(maxValue), static_cast<double>(maxValue)));
}

bool OneTreeBound::raise(Value ceiling, int rounds, double firstStep) {
    listNeighbours();
    std::vector<double> bestPrices = prices;
    std::vector<double> direction(prices.size(), 0);
    double best = -never;
    double step = firstStep;
    const int patience = std::max(4, rounds / 25);
    for (int round = 0, stale = 0; round < rounds; ++round) {
        stopPoint(std::int64_t{size_} * size_);
        if (!buildTree())
            return false;
        if (weight_ > best) {
            best = weight_;
            bestPrices = prices;
            stale = 0;
        } else if (++stale >= patience) {
            step /= 2;
            stale = 0;
        }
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
        const double target = std::min(static_cast<double>(ceiling) + 1, best + 1 + (0.05 * std::abs(best)));
        for (std::size_t i = 0; norm > 0 && i < prices.size(); ++i)
            prices[i] += step * (target - weight_) / norm * direction[i];
    }
    prices = bestPrices;
    return buildTree();
}

CostMatrix OneTreeBound::boundsWithArc() const {
    // dearest(a, b) is the most that can be saved by dropping one arc of the tree's path from a to b.
    SquareMatrix<double> dearest(size_, -never);
    for (int order = 1; order < countOf(joined_); ++order) {
        const int city = joined_[order];
        const Edge& arc = arcs_[order - 1];
        for (int earlier = 0; earlier < order; ++earlier)
            dearest(city, joined_[earlier]) = dearest(joined_[earlier], city) =
                std::max(dearest(otherEnd(arc, city), joined_[earlier]), rank(arc.from, arc.to));
    }
    const Edge& first = arcs_[arcs_.size() - 2];
    const Edge& second = arcs_.back();
    for (int city = 1; city < size_; ++city) {
        dearest(0, city) = isSymmetric_ ? rank(second.from, second.to) : rank(first.from, first.to);
        dearest(city, 0) = rank(second.from, second.to);
    }
    CostMatrix bounds(size_, bound());
    for (int from = 0; from < size_; ++from)
        for (int to = 0; to < size_; ++to)
            if (use(from, to) == Use::Possible && dearest(from, to) != -never)
                bounds(from, to) = roundedUp(weight_ + std::max(0.0, pricedCost(from, to) - dearest(from, to)));
    return bounds;
}

} // namespace quarbor
