#include "analysis/scaling.h"

#include "authored/wording.h"
#include "graph/early_stopping.h"
#include "quantum/grover_finder.h"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

namespace quarbor {
namespace {

void buildRandomGraph(BipartiteGraph& bipartite, int size, const ScalingExperiment& experiment, Random& random) {
    const double density = experiment.density;
    const int half = experiment.family == GraphFamily::Blocks ? size / 2 : 0;
    std::vector<int> planted(size);
    std::iota(planted.begin(), planted.end(), 0);
    for (std::span block : {std::span(planted).first(half), std::span(planted).subspan(half)})
        random.shuffle(block);
    bipartite.leftCount = size;
    bipartite.capacity.assign(2 * static_cast<std::size_t>(size), 1);
    bipartite.graph.reset(2 * size);
    // Reserve the expected number of edges and eight standard deviations more. Letting the vector grow by doubling
    // would need half as much memory again.
    const double expected = experiment.edgesOf(size) + size;
    bipartite.graph.reserve(static_cast<std::size_t>(expected + (8 * std::sqrt(expected))));
    for (int left = 0; left < size; ++left)
        for (int right = left < half ? 0 : half; right < (left < half ? half : size); ++right)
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

/// The reads of the best classical routine, which stops as soon as its result is certain.
std::int64_t bestReads(ScalingRoutine routine, const BipartiteGraph& bipartite, const Matching& matching,
                       const Decomposition& parts) {
    if (routine == ScalingRoutine::Remove)
        return readsToIdentifyEdges(bipartite, parts);
    EarlyStoppingFilter rival(bipartite);
    if (routine == ScalingRoutine::Scc)
        rival.useMatching(matching);
    else
        rival.match();
    if (routine != ScalingRoutine::Matching)
        rival.findForbidden();
    return rival.reads();
}

} // namespace

Spread Spread::of(const std::vector<double>& samples) {
    const auto [least, most] = std::ranges::minmax(samples);
    return {std::accumulate(samples.begin(), samples.end(), 0.0) / countOf(samples), least, most};
}

ScalingRow measureScaling(const ScalingExperiment& experiment, int size, const StopSignal& stop) {
    const StopScope scope(stop);
    std::vector<double> quantum, matrix, classical, best, qramLoads, qramUpdates;
    BipartiteGraph bipartite;
    for (int run = 0; run < experiment.seeds; ++run) {
        Random random(Random::derive(Random::derive(experiment.seed, size), run));
        if (run == 0 || experiment.density < 1)
            buildRandomGraph(bipartite, size, experiment, random);
        // Give each routine the true matching and components, so that the quantum and the classical one do the same
        // job.
        ScanFinder scan;
        const Matching matching = findMaximumMatching(bipartite, scan, nullptr);
        const bool needsParts =
            experiment.routine == ScalingRoutine::Remove || experiment.routine == ScalingRoutine::Filter;
        const Decomposition parts = needsParts ? removeEdges(bipartite, matching, scan, nullptr) : Decomposition();
        FilterLedger ledger;
        GroverFinder grover(bipartite.graph, size,
                            {experiment.error / (experiment.routine == ScalingRoutine::Filter ? 3 : 1)}, random, ledger,
                            nullptr);
        runRoutine(experiment.routine, bipartite, matching, parts, grover);
        CountingFinder counting(ledger);
        runRoutine(experiment.routine, bipartite, matching, parts, counting);
        const QueryCounts total = ledger.total();
        quantum.push_back(static_cast<double>(total.list));
        matrix.push_back(static_cast<double>(total.matrix));
        classical.push_back(static_cast<double>(total.classical));
        best.push_back(static_cast<double>(bestReads(experiment.routine, bipartite, matching, parts)));
        qramLoads.push_back(static_cast<double>(ledger.qramLoads));
        qramUpdates.push_back(static_cast<double>(ledger.qramUpdates));
    }
    return {size,
            Spread::of(quantum),
            Spread::of(matrix),
            Spread::of(classical),
            Spread::of(best),
            Spread::of(qramLoads),
            Spread::of(qramUpdates)};
}

std::optional<double> crossingOf(const std::vector<std::pair<double, double>>& ratios) {
    const auto excess = [&](int place) { return std::log(ratios[place].second); };
    int last = countOf(ratios) - 1;
    while (last >= 0 && excess(last) <= 0)
        --last;
    if (last < 0 || last + 1 == countOf(ratios))
        return std::nullopt;
    const double share = std::isinf(excess(last)) ? 1 : excess(last) / (excess(last) - excess(last + 1));
    return ratios[last].first * std::pow(ratios[last + 1].first / ratios[last].first, share);
}

std::optional<double> sizeWhereQuantumWins(const std::vector<ScalingRow>& rows, Spread ScalingRow::*rival) {
    std::vector<std::pair<double, double>> ratios;
    ratios.reserve(rows.size());
    for (const ScalingRow& row : rows)
        ratios.emplace_back(row.size, row.quantum.mean / (row.*rival).mean);
    return crossingOf(ratios);
}

std::string scalingText(const std::vector<ScalingRow>& rows) {
    const ScalingRow& last = rows.back();
    const auto against = [&](Spread ScalingRow::*rival, std::string_view name) {
        const double ratio = last.quantum.mean / (last.*rival).mean;
        if (const std::optional<double> size = sizeWhereQuantumWins(rows, rival))
            return fmt::format("needs fewer queries than the {} routine from about n = {}", name,
                               groupedText(std::lround(*size / 10) * 10));
        if (std::isinf(ratio))
            return fmt::format("loses to the {} routine, which reads nothing", name);
        return fmt::format("takes {} times the queries of the {} routine at n = {}",
                           ratio < 100 ? fmt::format("{:.2f}", ratio) : groupedText(std::llround(ratio)), name,
                           groupedText(last.size));
    };
    return fmt::format("The quantum routine {}. It {}. These counts leave out loading the graph into quantum memory "
                       "(QRAM). That alone reads {} the best classical routine does.",
                       against(&ScalingRow::best, "best classical"), against(&ScalingRow::classical, "textbook"),
                       last.qramLoads.mean > last.best.mean ? "more than" : "as much as");
}

} // namespace quarbor
