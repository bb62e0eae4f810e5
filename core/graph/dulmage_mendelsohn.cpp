#include "graph/dulmage_mendelsohn.h"

namespace quarbor {
namespace {

/// Grows a set of vertices until nothing more joins. A right vertex adds its mates, and a left vertex adds its
/// neighbours along the edges that `follows` accepts.
template <class Follows>
HallSet closure(const BipartiteGraph& bipartite, const Matching& matching, std::vector<int> members, Follows follows) {
    std::vector<std::uint8_t> inside(bipartite.graph.vertexCount(), 0);
    for (const int member : members)
        inside[member] = 1;
    for (std::size_t next = 0; next < members.size(); ++next) {
        const int vertex = members[next];
        stopPoint(countOf(bipartite.graph.arcs(vertex)));
        for (const Arc& arc : bipartite.isLeft(vertex) ? bipartite.graph.arcs(vertex) : matching.mates(vertex)) {
            if (inside[arc.to] == 0 && follows(arc.edge)) {
                inside[arc.to] = 1;
                members.push_back(arc.to);
            }
        }
    }
    std::ranges::sort(members);
    const auto firstRight = std::ranges::lower_bound(members, bipartite.leftCount);
    return {{members.begin(), firstRight}, {firstRight, members.end()}};
}

} // namespace

std::vector<std::uint8_t> findSimplePaths(const BipartiteGraph& bipartite, const Matching& matching,
                                          GraphObserver* observer) {
    // One breadth-first search from each right vertex with room, so that the story can show them one at a time.
    const DirectedGraph directed(bipartite, matching);
    std::vector<std::uint8_t> reached(directed.vertexCount(), 0);
    std::vector<int> queue;
    for (int source = bipartite.leftCount; source < directed.vertexCount(); ++source) {
        if (!matching.hasRoom(source) || reached[source] != 0)
            continue;
        GraphEvent event{.kind = GraphEvent::Kind::Reached, .vertex = source};
        queue.assign(1, source);
        reached[source] = 1;
        for (std::size_t next = 0; next < queue.size(); ++next) {
            stopPoint(countOf(directed.arcs(queue[next])));
            for (const Arc& arc : directed.arcs(queue[next])) {
                if (!directed.follows(queue[next], arc))
                    continue;
                if (observer != nullptr)
                    event.edges.push_back(arc.edge);
                if (reached[arc.to] == 0) {
                    reached[arc.to] = 1;
                    queue.push_back(arc.to);
                }
            }
        }
        if (observer != nullptr) {
            event.vertices = queue;
            observer->see(std::move(event));
        }
    }
    // The queue is still empty only if no vertex had room. The story says so in a step of its own.
    if (observer != nullptr && queue.empty())
        observer->see({.kind = GraphEvent::Kind::Reached});
    return reached;
}

GraphAnalysis analyseGraph(const BipartiteGraph& bipartite, GraphObserver* observer) {
    ScanFinder finder;
    GraphAnalysis analysis{findMaximumMatching(bipartite, finder, observer), std::nullopt};
    if (analysis.matching.fillsLeftSide())
        analysis.parts = removeEdges(bipartite, analysis.matching, finder, observer);
    return analysis;
}

VertexCover koenigCover(const BipartiteGraph& bipartite, const Matching& matching) {
    // Follow alternating paths from the unfilled left vertices. The cover is the left vertices that they do not reach,
    // and the right vertices that they do.
    std::vector<int> unfilled;
    for (int vertex = 0; vertex < bipartite.leftCount; ++vertex)
        if (matching.hasRoom(vertex))
            unfilled.push_back(vertex);
    const HallSet reached = closure(bipartite, matching, unfilled, [](int) { return true; });
    VertexCover cover;
    for (int vertex = 0; vertex < bipartite.leftCount; ++vertex) {
        if (std::ranges::binary_search(reached.left, vertex))
            cover.arcsRead += countOf(bipartite.graph.arcs(vertex));
        else
            cover.vertices.push_back(vertex);
    }
    cover.vertices.insert(cover.vertices.end(), reached.right.begin(), reached.right.end());
    for (const int vertex : cover.vertices)
        cover.weight += bipartite.capacity[vertex];
    return cover;
}

HallSet hallSetAround(const BipartiteGraph& bipartite, const Matching& matching, const Decomposition& parts,
                      int right) {
    return closure(bipartite, matching, {right}, [&](int edge) { return parts.allows(bipartite, matching, edge); });
}

HallSet hallSetAround(const BipartiteGraph& bipartite, const Matching& matching, int right) {
    return closure(bipartite, matching, {right}, [](int) { return true; });
}

HallSet deficientSet(const BipartiteGraph& bipartite, const Matching& matching) {
    int unfilled = 0;
    while (!matching.hasRoom(unfilled))
        ++unfilled;
    return closure(bipartite, matching, {unfilled}, [](int) { return true; });
}

} // namespace quarbor
