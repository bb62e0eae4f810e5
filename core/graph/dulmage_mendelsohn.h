#pragma once

#include "graph/hopcroft_karp.h"
#include "graph/tarjan.h"

#include <algorithm>

// The second half of Régin's filter: given one matching that fills the left side, find the edges that are in no such
// matching (Booth et al., Algorithm 3).
//
// By Berge's theorem, an unmatched edge is in some other maximum matching exactly if it lies on an alternating cycle,
// or on an alternating path that starts at a free vertex. Once the edges are directed according to the matching, the
// cycles lie within strongly connected components (SCCs), and a breadth-first search finds the paths. Every other
// unmatched edge is forbidden.
namespace quarbor {

/// Some left vertices together with all of their neighbours, both in rising order. If the left vertices need all that
/// the neighbours can accept, no other vertex may use those neighbours. If they need more, no matching fills them.
struct HallSet {
    std::vector<int> left, right;
};

/// The Dulmage–Mendelsohn decomposition under a matching that fills the left side: the part with right vertices to
/// spare, and the SCCs of the rest, which have none. Edges between parts are in no such matching.
struct Decomposition {
    /// For each vertex, whether an alternating path reaches it from a right vertex with room. Some matching leaves room
    /// at such a right vertex, so it is called spare.
    std::vector<std::uint8_t> isSpare;
    Components components;
    /// The edges that are in no matching that fills the left side. They are in an order that suits explanations: once
    /// the earlier ones are removed, hallSetAround() gives a true Hall set for the next.
    std::vector<int> forbidden;

    /// Whether some matching that fills the left side uses the edge.
    bool allows(const BipartiteGraph& bipartite, const Matching& matching, int edge) const {
        const auto [left, right] = bipartite.graph.edge(edge);
        return matching.holds(edge) || isSpare[right] != 0 || components.of[left] == components.of[right];
    }
};

/// The paper's directed graph G_M, without copying the graph. Matched edges point from left to right, and the others
/// from right to left.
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
        // A vertex usually has one mate. Comparing with it avoids holds(), which in a large graph misses the cache.
        const std::span<const Arc> mates = matching_.mates(vertex);
        return bipartite_.isLeft(vertex) ||
               (mates.size() == 1 ? mates.front().edge != arc.edge : !matching_.holds(arc.edge));
    }

private:
    const BipartiteGraph& bipartite_;
    const Matching& matching_;
};

/// Marks the vertices that alternating paths reach from the right vertices with room. This part is always classical.
std::vector<std::uint8_t> findSimplePaths(const BipartiteGraph& bipartite, const Matching& matching,
                                          GraphObserver* observer);

/// The paper's IdentifyEdges: lists the forbidden edges, in the order that Decomposition::forbidden describes.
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

/// Builds a vertex cover from the matching by König's construction. It always covers every edge. Its weight equals the
/// size of the matching only if the matching is maximum.
VertexCover koenigCover(const BipartiteGraph& bipartite, const Matching& matching);

/// The Hall set that uses up the vertex `right`, in the graph without its forbidden edges. `right` must not be spare.
HallSet hallSetAround(const BipartiteGraph& bipartite, const Matching& matching, const Decomposition& parts, int right);
/// The same in the graph that still has its forbidden edges, where the set may be larger.
HallSet hallSetAround(const BipartiteGraph& bipartite, const Matching& matching, int right);

/// Left vertices that need more than their neighbours accept. The matching must be maximum and leave one unfilled.
HallSet deficientSet(const BipartiteGraph& bipartite, const Matching& matching);

} // namespace quarbor
