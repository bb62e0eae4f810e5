#include "walk/walk_experiments.h"

#include "walk/walk_algorithms.h"

#include <cmath>

namespace quarbor {
namespace {

void addBinaryTree(std::vector<FixedTree::Entry>& entries, NodeId parent, int depth) {
    const NodeId node = countOf(entries);
    entries.push_back({parent, depth > 0 ? Outcome::Open : Outcome::Failed});
    for (int child = 0; child < 2 && depth > 0; ++child)
        addBinaryTree(entries, node, depth - 1);
}

} // namespace

std::optional<SearchCost> measureSearch(QuantumJob job, int seeds, const StopSignal& stop) {
    SearchCost cost;
    std::vector<double> calls;
    for (int seed = 0; seed < seeds; ++seed, ++job.sample) {
        const QuantumRun run = runQuantumSearch(job, stop);
        if (stop.isRaised())
            return std::nullopt;
        calls.push_back(static_cast<double>(run.ledger.walkCalls() + run.ledger.groverQueries));
        cost.maxPhaseBits = std::max(cost.maxPhaseBits, run.ledger.maxPhaseBits);
        cost.depth = run.built.depth;
        cost.classicalNodes = run.classicalNodes;
    }
    cost.calls = Spread::of(calls);
    return cost;
}

std::optional<DetectionCost> measureDetection(int depth, int seeds, double error, const StopSignal& stop) {
    std::vector<FixedTree::Entry> entries;
    addBinaryTree(entries, none, depth);
    ExploredTree tree(std::make_shared<FixedTree>("Full binary tree", std::move(entries)));
    const QuantumSearchOptions options;
    std::vector<double> calls;
    try {
        tree.reach(mostSimulatedNodes);
        for (int seed = 1; seed <= seeds; ++seed) {
            WalkLedger ledger;
            WalkAlgorithms::Context context{options, error, Random(seed), ledger, stop};
            WalkAlgorithms walks(tree, context);
            // Four times the bound is one more bit; a mere doubling would sometimes repeat the same estimation.
            for (std::int64_t bound = walks.firstSizeBound(0); walks.detect({}, 0, bound, error);)
                bound *= 4;
            calls.push_back(static_cast<double>(ledger.walkCalls()));
        }
    } catch (const Stopped&) {
        return std::nullopt;
    }
    return DetectionCost{tree.index().size(), depth, Spread::of(calls)};
}

double growthAgainstTheory(const std::vector<DetectionCost>& costs) {
    const auto xOf = [](const DetectionCost& cost) {
        return std::log(static_cast<double>(cost.size) * cost.depth) / 2;
    };
    double mean = 0;
    for (const DetectionCost& cost : costs)
        mean += xOf(cost) / countOf(costs);
    double covariance = 0;
    double variance = 0;
    for (const DetectionCost& cost : costs) {
        covariance += (xOf(cost) - mean) * std::log(cost.calls.mean);
        variance += (xOf(cost) - mean) * (xOf(cost) - mean);
    }
    return covariance / variance;
}

} // namespace quarbor
