#include "analysis/scaling.h"

#include "graph/dulmage_mendelsohn.h"
#include "quantum/grover_finder.h"

#include <cmath>
#include <numeric>

namespace quarbor {
namespace {

void buildRandomGraph(BipartiteGraph& bipartite, int size, double density, Random& random) {
    std::vector<int> planted(size);
    std::iota(planted.begin(), planted.end(), 0);
    random.shuffle(planted);
    bipartite.leftCount = size;
    bipartite.capacity.assign(2 * static_cast<std::size_t>(size), 1);
    bipartite.graph.reset(2 * size);
    // Growing by doubling would need half as much memory again.
    const double expected = (density * size * size) + size;
    bipartite.graph.reserve(static_cast<std::size_t>(expected + (8 * std::sqrt(expected))));
    for (int left = 0; left < size; ++left)
        for (int right = 0; right < size; ++right)
            if (right == planted[left] || density >= 1 || random.chance(density))
                bipartite.graph.addEdge(left, size + right);
    bipartite.graph.finish();
}

template <class Finder>
void runRoutine(ScalingRoutine routine, const BipartiteGraph& bipartite, const Matching& matching,
                const Decomposition& parts, Finder& finder) {
    if (routine == ScalingRoutine::Matching || routine == ScalingRoutine::Filter)
        findMaximumMatching(bipartite, finder, nullptr);
    if (routine == ScalingRoutine::Scc || routine == ScalingRoutine::Filter)
        findSCC(DirectedGraph(bipartite, matching), finder, nullptr);
    if (routine == ScalingRoutine::Remove || routine == ScalingRoutine::Filter)
        identifyEdges(bipartite, matching, parts, finder);
}

} // namespace

Spread Spread::of(const std::vector<double>& samples) {
    const auto [least, most] = std::ranges::minmax(samples);
    return {std::accumulate(samples.begin(), samples.end(), 0.0) / countOf(samples), least, most};
}

ScalingRow measureScaling(const ScalingExperiment& experiment, int size, const StopSignal& stop) {
    const StopScope scope(stop);
    std::vector<double> quantum;
    std::vector<double> matrix;
    std::vector<double> classical;
    BipartiteGraph bipartite;
    for (int run = 0; run < experiment.seeds; ++run) {
        Random random(Random::derive(Random::derive(experiment.seed, size), run));
        if (run == 0 || experiment.density < 1)
            buildRandomGraph(bipartite, size, experiment.density, random);
        // Each routine gets the true input, so that the two sides do the same job.
        ScanFinder scan;
        const Matching matching = findMaximumMatching(bipartite, scan, nullptr);
        const bool needsParts =
            experiment.routine == ScalingRoutine::Remove || experiment.routine == ScalingRoutine::Filter;
        const Decomposition parts = needsParts ? removeEdges(bipartite, matching, scan, nullptr) : Decomposition();
        FilterLedger ledger;
        GroverFinder grover(bipartite, {experiment.error / (experiment.routine == ScalingRoutine::Filter ? 3 : 1)},
                            random, ledger, nullptr);
        runRoutine(experiment.routine, bipartite, matching, parts, grover);
        CountingFinder counting(ledger);
        runRoutine(experiment.routine, bipartite, matching, parts, counting);
        quantum.push_back(static_cast<double>(ledger.total().list));
        matrix.push_back(static_cast<double>(ledger.total().matrix));
        classical.push_back(static_cast<double>(ledger.total().classical));
    }
    return {size, Spread::of(quantum), Spread::of(matrix), Spread::of(classical)};
}

std::optional<double> crossoverOf(const std::vector<ScalingRow>& rows) {
    const auto excess = [&](int row) { return std::log(rows[row].quantum.mean / rows[row].classical.mean); };
    int row = countOf(rows) - 1;
    while (row >= 0 && excess(row) <= 0)
        --row;
    if (row < 0 || row + 1 == countOf(rows))
        return std::nullopt;
    const double share = excess(row) / (excess(row) - excess(row + 1));
    return rows[row].size * std::pow(static_cast<double>(rows[row + 1].size) / rows[row].size, share);
}

} // namespace quarbor
