#include "quantum/quantum_filtering.h"

#include "quantum/grover_finder.h"

namespace quarbor {
namespace {

std::vector<int> sorted(std::vector<int> edges) {
    std::ranges::sort(edges);
    return edges;
}

} // namespace

/// §6.1.1: by König's theorem a matching is maximum exactly when a vertex cover weighs no more. If not, fall back.
Matching QuantumFiltering::certified(const BipartiteGraph& bipartite, Matching matching, GraphObserver* observer) {
    const VertexCover cover = koenigCover(bipartite, matching);
    ledger_.checkQueries += cover.arcsRead;
    if (observer != nullptr)
        observer->see({.kind = GraphEvent::Kind::Covered,
                       .other = matching.size(),
                       .number = cover.weight,
                       .vertices = cover.vertices});
    if (cover.weight == matching.size())
        return matching;
    ++ledger_.fallbacks;
    if (observer != nullptr)
        observer->see({.kind = GraphEvent::Kind::FellBack});
    FilterLedger reads;
    CountingFinder scan(reads);
    Matching classical = findMaximumMatching(bipartite, scan, observer);
    ledger_.checkQueries += reads.total().classical;
    return classical;
}

GraphAnalysis QuantumFiltering::analyse(const BipartiteGraph& bipartite, GraphObserver* observer) {
    const bool isExact = options_.mode == FilterMode::Exact;
    // Bounded mode promises its error for the whole search, and the others for each call. A call's three subroutines
    // share it, but in exact mode only the matching is quantum.
    const double callError =
        options_.error / (options_.mode == FilterMode::Bounded ? static_cast<double>(options_.budget) : 1);
    --budget_;
    ++ledger_.calls;
    GroverFinder grover(bipartite, {callError / (isExact ? 1 : 3), options_.rounds}, random_, ledger_, observer);
    GraphAnalysis analysis{findMaximumMatching(bipartite, grover, observer), std::nullopt};
    if (isExact)
        analysis.matching = certified(bipartite, std::move(analysis.matching), observer);
    ScanFinder scan;
    if (analysis.matching.fillsLeftSide())
        analysis.parts = isExact ? removeEdges(bipartite, analysis.matching, scan, observer)
                                 : removeEdges(bipartite, analysis.matching, grover, observer);

    // The result is settled. The classical routines run beside it for their counts, and to show whether it is right.
    CountingFinder counting(ledger_);
    lastWasWrong_ = findMaximumMatching(bipartite, counting, nullptr).fillsLeftSide() != analysis.parts.has_value();
    if (analysis.parts && !isExact) {
        Decomposition truth = removeEdges(bipartite, analysis.matching, counting, nullptr);
        lastWasWrong_ = sorted(truth.forbidden) != sorted(analysis.parts->forbidden);
        // The same edges go either way, but only a sound order of SCCs gives each a true Hall set to be told with.
        if (!lastWasWrong_ && observer != nullptr)
            analysis.parts = std::move(truth);
    }
    ledger_.wrongCalls += lastWasWrong_ ? 1 : 0;
    return analysis;
}

} // namespace quarbor
