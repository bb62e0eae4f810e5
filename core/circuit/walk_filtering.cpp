#include "circuit/walk_filtering.h"

#include "walk/phase_estimation.h"
#include "walk/repetitions.h"

#include <algorithm>

namespace quarbor {

NodeCost FilteringCosts::worst(NodeId first, NodeId last) const {
    NodeCost most;
    const auto include = [&](NodeId node) {
        most = {std::max(most.filterCalls, nodes[node].filterCalls), std::max(most.queries, nodes[node].queries),
                std::max(most.searches, nodes[node].searches)};
    };
    for (NodeId node = first; node <= last && node < countOf(nodes); ++node)
        include(node);
    for (NodeId node = parents[first]; node != none; node = parents[node])
        include(node);
    return most;
}

std::int64_t FilteringCosts::walkCalls(double error) const {
    return detectionRepetitions(error) * ((std::int64_t{1} << detectionBits(std::max(1, depth), countOf(nodes))) - 1);
}

double FilteringCosts::errorPerSearch(double error) const {
    constexpr int filtersPerWalkCall = 4;
    return error /
           static_cast<double>(walkCalls(error) * filtersPerWalkCall * std::max<std::int64_t>(1, worst().searches));
}

std::optional<FilteringCosts> measureFilteringCosts(const std::shared_ptr<const Model>& model, SearchOptions options,
                                                    const StopSignal& stop) {
    options.quantum.mode = FilterMode::Exact;
    options.quantum.rounds.reset();
    // In superposition there is no queue: every node runs the constraints in one fixed order.
    options.filterOrder = FilterOrder::RoundRobin;
    Search search(model, std::move(options), stop);
    FilteringCosts costs;
    NodeCost before;
    while (countOf(costs.nodes) < mostCostedNodes && !stop.isRaised() && search.expandNext()) {
        NodeCost total{0, search.ledger().total().list, search.ledger().searches};
        for (const ConstraintCounts& counts : search.constraintCounts())
            total.filterCalls += counts.calls;
        costs.parents.push_back(search.tree().parent(countOf(costs.nodes)));
        costs.nodes.push_back(
            {total.filterCalls - before.filterCalls, total.queries - before.queries, total.searches - before.searches});
        before = total;
    }
    costs.isWholeTree = search.isComplete();
    costs.depth = search.counts().depth;
    return stop.isRaised() ? std::nullopt : std::optional(costs);
}

std::optional<TreeSize> treeSizeWith(int rounds, const std::shared_ptr<const Model>& model, SearchOptions options,
                                     const StopSignal& stop) {
    options.propagationRounds = rounds;
    options.quantum.mode = FilterMode::Classical;
    options.steering.clear();
    Search search(model, std::move(options), stop);
    search.run({.nodes = mostCountedNodes});
    return stop.isRaised() ? std::nullopt : std::optional(TreeSize{search.counts().nodes, search.isComplete()});
}

} // namespace quarbor
