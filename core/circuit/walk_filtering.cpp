#include "circuit/walk_filtering.h"

#include "walk/tuning.h"

#include <algorithm>

namespace quarbor {

NodeCost FilteringCosts::worst(NodeId first, NodeId last) const {
    NodeCost most;
    for (NodeId node = first; node <= last && node < countOf(nodes); ++node)
        most.raiseTo(nodes[node]);
    for (NodeId node = parents[first]; node != none; node = parents[node])
        most.raiseTo(nodes[node]);
    return most;
}

std::int64_t FilteringCosts::walkCalls(double error) const {
    const Detection detection = Tuning(false).detection(std::max(1, depth), countOf(nodes), error);
    return detection.runs * detection.walkCalls();
}

double FilteringCosts::errorPerSearch(double error) const {
    return error /
           static_cast<double>(walkCalls(error) * filteringsPerWalkCall * std::max<std::int64_t>(1, worst().searches));
}

std::optional<FilteringCosts> measureFilteringCosts(const std::shared_ptr<const Model>& model, SearchOptions options,
                                                    const StopSignal& stop) {
    options.quantum.mode = FilterMode::Exact;
    options.quantum.rounds.reset();
    // In superposition there is no queue: every node runs the constraints in one fixed order.
    options.filterOrder = FilterOrder::RoundRobin;
    Search search(model, std::move(options), stop);
    FilteringCosts costs;
    while (countOf(costs.nodes) < mostCostedNodes && !stop.isRaised()) {
        const std::optional<NodeCost> cost = expandAndMeter(search);
        if (!cost)
            break;
        costs.parents.push_back(search.tree().parent(countOf(costs.nodes)));
        costs.nodes.push_back(*cost);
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
