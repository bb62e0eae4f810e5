#include "quantum/quantum_filtering.h"

#include "graph/early_stopping.h"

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
    return fallBack(observer, [&](CountingFinder& scan) { return findMaximumMatching(bipartite, scan, observer); });
}

GroverSettings QuantumFiltering::beginCall(int subroutines) {
    // Bounded mode promises its error for the whole search, and the others for each call.
    const double callError =
        options_.error / (options_.mode == FilterMode::Bounded ? static_cast<double>(options_.budget) : 1);
    --budget_;
    ++ledger_.calls;
    return {callError / (isExact() ? 1 : subroutines), options_.rounds,
            options_.use == QuantumFilterOptions::Use::InWalk};
}

GraphAnalysis QuantumFiltering::analyseByGrover(const BipartiteGraph& bipartite, const GroverSettings& settings,
                                                GraphObserver* observer) {
    GroverFinder grover(bipartite.graph, bipartite.leftCount, settings, random_, ledger_, observer);
    GraphAnalysis analysis{findMaximumMatching(bipartite, grover, observer), std::nullopt};
    if (isExact())
        analysis.matching = certified(bipartite, std::move(analysis.matching), observer);
    ScanFinder scan;
    if (analysis.matching.fillsLeftSide())
        analysis.parts = isExact() ? removeEdges(bipartite, analysis.matching, scan, observer)
                                   : removeEdges(bipartite, analysis.matching, grover, observer);
    return analysis;
}

void QuantumFiltering::countEarlyStopping(const BipartiteGraph& bipartite, bool decomposes) {
    EarlyStoppingFilter rival(bipartite);
    const bool fills = rival.match();
    const std::int64_t toMatch = rival.reads();
    if (fills && decomposes)
        rival.findForbidden();
    ledger_[Routine::Matching].best += toMatch;
    ledger_[Routine::Scc].best += rival.reads() - toMatch;
}

GraphAnalysis QuantumFiltering::analyse(const BipartiteGraph& bipartite, GraphObserver* observer) {
    const GroverSettings settings = beginCall(3);
    GraphAnalysis analysis =
        onlyCounts() ? analyseGraph(bipartite, observer) : analyseByGrover(bipartite, settings, observer);

    // The result is settled. The classical routines run beside it for their counts, and to show whether it is right.
    countEarlyStopping(bipartite, analysis.parts && !isExact());
    CountingFinder counting(ledger_);
    lastWasWrong_ = findMaximumMatching(bipartite, counting, nullptr).fillsLeftSide() != analysis.parts.has_value();
    if (analysis.parts && !isExact()) {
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
