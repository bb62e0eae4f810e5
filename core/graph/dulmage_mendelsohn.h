#pragma once

#include "graph/hopcroft_karp.h"
#include "graph/tarjan.h"

#include <algorithm>

namespace quarbor {

/// Left vertices together with all of their neighbours, both in rising order.
struct HallSet {
    std::vector<int> left, right;
};

/// The Dulmage–Mendelsohn decomposition under a matching that fills the left side: the part with right vertices to
/// spare, and the SCCs of the rest, which have none. Edges between parts are in no such matching.
struct Decomposition {
    /// Reached from a right vertex with room.
    std::vector<std::uint8_t> isSpare;
    Components components;
    /// Ordered so that hallSetAround() is tight for each once the earlier ones are gone.
    std::vector<int> forbidden;

    bool allows(const BipartiteGraph& bipartite, const Matching& matching, int edge) const {
        const auto [left, right] = bipartite.graph.edge(edge);
        return matching.holds(edge) || isSpare[right] != 0 || components.of[left] == components.of[right];
    }
};

/// G_M, as a view: matched edges point from left to right, and the others back.
class DirectedGraph {
public:
    DirectedGraph(const BipartiteGraph& bipartite, const Matching& matching)
        : bipartite_(bipartite), matching_(matching) {}

    int vertexCount() const { return bipartite_.graph.vertexCount(); }
    /// A right vertex keeps its whole list, as in the paper, and follows() rules its matched edges out.
    std::span<const Arc> arcs(int vertex) const {
        return bipartite_.isLeft(vertex) ? matching_.mates(vertex) : bipartite_.graph.arcs(vertex);
    }
    bool follows(int vertex, const Arc& arc) const {
        // Comparing with the one mate spares a large graph a cache miss for each arc.
        const std::span<const Arc> mates = matching_.mates(vertex);
        return bipartite_.isLeft(vertex) ||
               (mates.size() == 1 ? mates.front().edge != arc.edge : !matching_.holds(arc.edge));
    }

private:
    const BipartiteGraph& bipartite_;
    const Matching& matching_;
};

/// Marks what alternating paths reach from the right vertices with room. This part is always classical.
std::vector<std::uint8_t> findSimplePaths(const BipartiteGraph& bipartite, const Matching& matching,
                                          GraphObserver* observer);

template <class Finder>
std::vector<int> identifyEdges(const BipartiteGraph& bipartite, const Matching& matching, const Decomposition& parts,
                               Finder& finder) {
    finder.begin(Routine::Remove);
    std::vector<int> forbidden;
    for (int vertex = 0; vertex < bipartite.leftCount; ++vertex)
        finder.findAll(
            vertex, bipartite.graph.arcs(vertex),
            [&](const Arc& arc) { return !parts.allows(bipartite, matching, arc.edge); },
            [&](const Arc& arc) { forbidden.push_back(arc.edge); });
    std::ranges::sort(forbidden, {}, [&](int edge) {
        stopPoint();
        return std::pair(-parts.components.of[bipartite.graph.edge(edge).to], edge);
    });
    return forbidden;
}

/// Booth et al.'s RemoveEdges. The matching must fill the left side.
template <class Finder>
Decomposition removeEdges(const BipartiteGraph& bipartite, const Matching& matching, Finder& finder,
                          GraphObserver* observer) {
    if (observer != nullptr)
        observer->see({.kind = GraphEvent::Kind::Directed});
    Decomposition parts;
    parts.isSpare = findSimplePaths(bipartite, matching, observer);
    finder.noteUpdates(static_cast<int>(std::ranges::count(parts.isSpare, 1)));
    parts.components = findSCC(DirectedGraph(bipartite, matching), finder, observer);
    parts.forbidden = identifyEdges(bipartite, matching, parts, finder);
    if (observer != nullptr)
        observer->see({.kind = GraphEvent::Kind::Forbidden, .edges = parts.forbidden});
    return parts;
}

struct GraphAnalysis {
    Matching matching;
    /// Nothing if the matching does not fill the left side.
    std::optional<Decomposition> parts;
};

/// Booth et al.'s Algorithm 2, classically.
GraphAnalysis analyseGraph(const BipartiteGraph& bipartite, GraphObserver* observer);

struct VertexCover {
    std::vector<int> vertices;
    /// The sum of their capacities.
    int weight = 0;
    std::int64_t arcsRead = 0;
};

/// König's construction. It always covers every edge, and weighs as much as the matching only if that is maximum.
VertexCover koenigCover(const BipartiteGraph& bipartite, const Matching& matching);

/// The left vertices that use up `right`, which must not be spare, once the forbidden edges are gone.
HallSet hallSetAround(const BipartiteGraph& bipartite, const Matching& matching, const Decomposition& parts, int right);
/// The same while the forbidden edges are still there, which may take a larger set.
HallSet hallSetAround(const BipartiteGraph& bipartite, const Matching& matching, int right);

/// Left vertices that need more than their neighbours accept. The matching must be maximum and leave one unfilled.
HallSet deficientSet(const BipartiteGraph& bipartite, const Matching& matching);

} // namespace quarbor
