#include "graph/dulmage_mendelsohn.h"

namespace quarbor {
namespace {

/// Grows a set from `start`: a right vertex brings its mates, and a left vertex the neighbours that `follows` admits.
template <class Follows>
HallSet closure(const BipartiteGraph& bipartite, const Matching& matching, int start, Follows follows) {
    std::vector<std::uint8_t> inside(bipartite.graph.vertexCount(), 0);
    std::vector<int> members{start};
    inside[start] = 1;
    for (std::size_t next = 0; next < members.size(); ++next) {
        const int vertex = members[next];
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

Graph directGraph(const BipartiteGraph& bipartite, const Matching& matching, GraphObserver* observer) {
    Graph directed;
    directed.reset(bipartite.graph.vertexCount());
    for (int edge = 0; edge < bipartite.graph.edgeCount(); ++edge) {
        const auto [left, right] = bipartite.graph.edge(edge);
        if (matching.holds(edge))
            directed.addEdge(left, right);
        else
            directed.addEdge(right, left);
    }
    directed.finishDirected();
    if (observer != nullptr)
        observer->see({.kind = GraphEvent::Kind::Directed});
    return directed;
}

std::vector<std::uint8_t> findSimplePaths(const BipartiteGraph& bipartite, const Matching& matching,
                                          const Graph& directed, GraphObserver* observer) {
    std::vector<std::uint8_t> reached(directed.vertexCount(), 0);
    std::vector<int> queue;
    for (int source = bipartite.leftCount; source < directed.vertexCount(); ++source) {
        if (!matching.hasRoom(source) || reached[source] != 0)
            continue;
        GraphEvent event{.kind = GraphEvent::Kind::Reached, .vertex = source};
        queue.assign(1, source);
        reached[source] = 1;
        for (std::size_t next = 0; next < queue.size(); ++next) {
            for (const Arc& arc : directed.arcs(queue[next])) {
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
    if (observer != nullptr && queue.empty())
        observer->see({.kind = GraphEvent::Kind::Reached});
    return reached;
}

HallSet hallSetAround(const BipartiteGraph& bipartite, const Matching& matching, const Decomposition& parts,
                      int right) {
    return closure(bipartite, matching, right, [&](int edge) { return parts.allows(bipartite, matching, edge); });
}

HallSet deficientSet(const BipartiteGraph& bipartite, const Matching& matching) {
    int unfilled = 0;
    while (!matching.hasRoom(unfilled))
        ++unfilled;
    return closure(bipartite, matching, unfilled, [](int) { return true; });
}

} // namespace quarbor
