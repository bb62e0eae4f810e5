#pragma once

#include "graph/matching.h"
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

/// G_M: matched edges point from left to right and the others back. Edges keep their numbers.
Graph directGraph(const BipartiteGraph& bipartite, const Matching& matching, GraphObserver* observer);

/// Marks what alternating paths reach from the right vertices with room.
std::vector<std::uint8_t> findSimplePaths(const BipartiteGraph& bipartite, const Matching& matching,
                                          const Graph& directed, GraphObserver* observer);

template <class Finder>
void identifyEdges(const BipartiteGraph& bipartite, const Matching& matching, Decomposition& parts, Finder& finder) {
    for (int vertex = 0; vertex < bipartite.leftCount; ++vertex)
        finder.findAll(
            vertex, bipartite.graph.arcs(vertex),
            [&](const Arc& arc) { return !parts.allows(bipartite, matching, arc.edge); },
            [&](const Arc& arc) { parts.forbidden.push_back(arc.edge); });
    const auto sourceFirst = [&](int edge) {
        return std::pair(-parts.components.of[bipartite.graph.edge(edge).to], edge);
    };
    std::ranges::sort(parts.forbidden, {}, sourceFirst);
}

/// Booth et al.'s RemoveEdges. The matching must fill the left side.
template <class Finder>
Decomposition removeEdges(const BipartiteGraph& bipartite, const Matching& matching, Finder& finder,
                          GraphObserver* observer) {
    const Graph directed = directGraph(bipartite, matching, observer);
    Decomposition parts;
    parts.isSpare = findSimplePaths(bipartite, matching, directed, observer);
    parts.components = findSCC(directed, finder, observer);
    identifyEdges(bipartite, matching, parts, finder);
    if (observer != nullptr)
        observer->see({.kind = GraphEvent::Kind::Forbidden, .edges = parts.forbidden});
    return parts;
}

/// The left vertices that use up `right`, which must not be spare, once the forbidden edges are gone.
HallSet hallSetAround(const BipartiteGraph& bipartite, const Matching& matching, const Decomposition& parts, int right);

/// Left vertices that need more than their neighbours accept. The matching must be maximum and leave one unfilled.
HallSet deficientSet(const BipartiteGraph& bipartite, const Matching& matching);

} // namespace quarbor
