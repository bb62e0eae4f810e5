#include "quantum/quantum_filtering.h"

#include "base/assert.h"
#include "graph/early_stopping.h"

namespace quarbor {
namespace {

std::vector<int> sorted(std::vector<int> edges) {
    std::ranges::sort(edges);
    return edges;
}

} // namespace

/// The check of exact mode (§6.1.1). By König's theorem, a matching is maximum exactly when some vertex cover has the
/// same size. So build the cover that belongs to this matching, and compare the two.
Matching QuantumFiltering::checkOrFallBack(const BipartiteGraph& bipartite, Matching matching,
                                           GraphObserver* observer) {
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
        analysis.matching = checkOrFallBack(bipartite, std::move(analysis.matching), observer);
    ScanFinder scan;
    if (analysis.matching.fillsLeftSide())
        analysis.parts = isExact() ? removeEdges(bipartite, analysis.matching, scan, observer)
                                   : removeEdges(bipartite, analysis.matching, grover, observer);
    return analysis;
}

void QuantumFiltering::countEarlyStopping(const BipartiteGraph& bipartite, bool decomposes) {
    EarlyStoppingFilter earlyStopping(bipartite);
    const bool fills = earlyStopping.match();
    const std::int64_t readsToMatch = earlyStopping.reads();
    if (fills && decomposes)
        earlyStopping.findForbidden();
    ledger_[Routine::Matching].best += readsToMatch;
    ledger_[Routine::Scc].best += earlyStopping.reads() - readsToMatch;
}

GraphAnalysis QuantumFiltering::analyse(const BipartiteGraph& bipartite, GraphObserver* observer) {
    // The three subroutines find the matching, the strongly connected components, and the edges to remove.
    const GroverSettings settings = beginCall(3);
    GraphAnalysis analysis =
        onlyCounts() ? analyseGraph(bipartite, observer) : analyseByGrover(bipartite, settings, observer);

    // Which edges go is now decided. The classical routines run only to count their reads, and to see if that is right.
    countEarlyStopping(bipartite, analysis.parts && !isExact());
    CountingFinder counting(ledger_);
    lastWasWrong_ = findMaximumMatching(bipartite, counting, nullptr).fillsLeftSide() != analysis.parts.has_value();
    if (analysis.parts && !isExact()) {
        Decomposition truth = removeEdges(bipartite, analysis.matching, counting, nullptr);
        lastWasWrong_ = sorted(truth.forbidden) != sorted(analysis.parts->forbidden);
        // The quantum search may find the right edges and yet number the components in a wrong order. The explanation
        // shown to the user reads its Hall sets from that order, so it gets the classical components.
        if (!lastWasWrong_ && observer != nullptr)
            analysis.parts = std::move(truth);
    }
    QUARBOR_ASSERT(!isExact() || !lastWasWrong_);
    ledger_.wrongCalls += lastWasWrong_ ? 1 : 0;
    return analysis;
}

} // namespace quarbor
