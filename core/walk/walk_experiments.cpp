#include "walk/walk_experiments.h"

#include "authored/wording.h"

#include <fmt/core.h>

#include <cmath>
#include <ranges>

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
    std::vector<double> work;
    std::vector<double> queries;
    for (; cost.runs < seeds; ++cost.runs, ++job.sample) {
        const QuantumRun run = runQuantumSearch(job, stop);
        if (stop.isRaised())
            return std::nullopt;
        work.push_back(static_cast<double>(run.ledger.work()));
        queries.push_back(static_cast<double>(run.ledger.filters.queries));
        cost.maxPhaseBits = std::max(cost.maxPhaseBits, run.ledger.maxPhaseBits);
        cost.rightRuns += run.isWrong ? 0 : 1;
        cost.hasSolution = cost.hasSolution || run.isWrong || run.solutionCount > 0;
        cost.classicalNodes = run.classicalNodes;
        cost.classicalQueries = run.classicalFilters.best;
        cost.wasGivenDepth = cost.wasGivenDepth || run.wasGivenDepth;
        cost.wasGivenBoundaries = run.wasGivenBoundaries;
    }
    cost.work = Spread::of(work);
    cost.queries = Spread::of(queries);
    return cost;
}

std::optional<int> bestChunkSize(const std::map<int, SearchCost>& costs) {
    const auto best =
        std::ranges::min_element(costs, {}, [](const auto& entry) { return entry.second.workPerRightAnswer(); });
    return best == costs.end() || best->second.rightRuns == 0 ? std::nullopt : std::optional(best->first);
}

QuantumSearchOptions GrowthExperiment::optionsFor(TreeAlgorithm algorithm, int depth) const {
    return {.algorithm = algorithm,
            .chunkSize = options.chunkSize,
            .estimatesBoundaries = options.estimatesBoundaries,
            .depthLimit = options.depthLimit,
            .sizeBound = knowsSize && algorithm <= TreeAlgorithm::JarretWan
                             ? std::optional(std::int64_t{std::llround(nodesOfFullBinaryTree(depth))})
                             : std::nullopt,
            .usesTextbookConstants = options.usesTextbookConstants};
}

std::optional<Spread> GrowthExperiment::measure(TreeAlgorithm algorithm, int depth, const StopSignal& stop) const {
    std::vector<FixedTree::Entry> entries;
    addBinaryTree(entries, none, depth);
    QuantumJob job{nullptr, {}, optionsFor(algorithm, depth)};
    job.searchOptions.quantum.error = error;
    job.source = std::make_shared<FixedTree>("Full binary tree", std::move(entries));
    const std::optional<SearchCost> cost = measureSearch(job, seeds, stop);
    return cost ? std::optional(cost->work) : std::nullopt;
}

std::optional<std::map<int, double>> GrowthExperiment::calculate(TreeAlgorithm algorithm,
                                                                 const StopSignal& stop) const {
    const StopScope scope(stop);
    try {
        return expectedWork([&](int depth) { return optionsFor(algorithm, depth); }, error);
    } catch (const Stopped&) {
        return std::nullopt;
    }
}

std::optional<Growth::Crossing> Growth::crossing() const {
    std::map<int, double> work = calculated;
    for (const auto& [depth, spread] : measured)
        work[depth] = spread.mean;
    std::vector<std::pair<double, double>> ratios;
    ratios.reserve(work.size());
    for (const auto& [depth, mean] : work)
        ratios.emplace_back(nodesOfFullBinaryTree(depth), mean / nodesOfFullBinaryTree(depth));
    const std::optional<double> nodes = crossingOf(ratios);
    if (!nodes)
        return std::nullopt;
    return Crossing{*nodes, !measured.empty() && *nodes <= nodesOfFullBinaryTree(measured.rbegin()->first)};
}

std::string crossingText(TreeAlgorithm algorithm, const Growth& growth) {
    const std::string_view name = choiceOf(algorithm).title;
    if (const std::optional<Growth::Crossing> crossing = growth.crossing()) {
        // Round to two significant digits.
        const double unit = std::pow(10, std::floor(std::log10(crossing->nodes)) - 1);
        return fmt::format("{} passes classical search at about {} nodes ({})", name,
                           groupedText(std::llround(std::round(crossing->nodes / unit) * unit)),
                           crossing->isMeasured ? "measured" : "calculated");
    }
    const bool isCalculated = !growth.calculated.empty();
    const int deepest = isCalculated ? deepestCalculated : std::ranges::max(growth.measured | std::views::keys);
    return fmt::format("{} still loses at {} nodes ({})", name,
                       groupedText(std::llround(nodesOfFullBinaryTree(deepest))),
                       isCalculated ? "calculated" : "measured");
}

} // namespace quarbor
