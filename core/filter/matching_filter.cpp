#include "filter/matching_filter.h"

#include "graph/hopcroft_karp.h"
#include "graph/neighbour_finder.h"

namespace quarbor {

void MatchingFilter::resetGraph(int leftCount, int rightCount) {
    bipartite_.leftCount = leftCount;
    bipartite_.capacity.assign(leftCount + rightCount, 1);
    bipartite_.graph.reset(leftCount + rightCount);
}

std::optional<MatchingFilter::Analysis> MatchingFilter::analyse(Pruner& pruner) {
    bipartite_.graph.finish();
    if (Recorder* recorder = pruner.recorder()) {
        GraphStory story = describe(pruner);
        story.leftCount = bipartite_.leftCount;
        for (int vertex = 0; vertex < countOf(story.vertices); ++vertex)
            story.vertices[vertex].capacity = bipartite_.capacity[vertex];
        for (const Edge& edge : bipartite_.graph.edges())
            story.edges.push_back({edge.from, edge.to, literalsOf(edge)});
        recorder->beginGraph(std::move(story));
    }
    ScanFinder finder;
    Matching matching = findMaximumMatching(bipartite_, finder, pruner.recorder());
    if (!matching.fillsLeftSide()) {
        pruner.fail([&] { return reasonFor(pruner, deficientSet(bipartite_, matching), true); });
        return std::nullopt;
    }
    Decomposition parts = removeEdges(bipartite_, matching, finder, pruner.recorder());
    return Analysis{std::move(matching), std::move(parts)};
}

bool MatchingFilter::removeForbidden(Pruner& pruner, const Analysis& analysis) {
    return std::ranges::all_of(analysis.parts.forbidden, [&](int index) {
        const Edge& edge = bipartite_.graph.edge(index);
        const auto why = [&] { return reasonAround(pruner, analysis, edge.to); };
        return forbid(pruner, edge, std::cref(why));
    });
}

bool MatchingFilter::prune(Pruner& pruner) {
    const std::optional<Analysis> analysis = analyse(pruner);
    return analysis && removeForbidden(pruner, *analysis);
}

bool MatchingFilter::forbid(Pruner& pruner, const Edge& edge, const std::function<Reason()>& why) {
    const Literal literal = literalsOf(edge)[0];
    return pruner.remove(literal.variable, literal.value, why);
}

Reason MatchingFilter::reasonAround(const Pruner& pruner, const Analysis& analysis, int right) const {
    return reasonFor(pruner, hallSetAround(bipartite_, analysis.matching, analysis.parts, right), false);
}

Reason MatchingFilter::reasonFor(const Pruner& pruner, const HallSet& set, bool deficient) const {
    Reason reason = explain(pruner, set, deficient);
    reason.vertices = set.left;
    reason.vertices.insert(reason.vertices.end(), set.right.begin(), set.right.end());
    return reason;
}

} // namespace quarbor
