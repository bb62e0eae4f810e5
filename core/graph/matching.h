#pragma once

#include "graph/graph.h"

#include <algorithm>

namespace quarbor {

/// A set of edges of a bipartite graph, which must outlive it.
class Matching {
public:
    explicit Matching(const BipartiteGraph& bipartite)
        : bipartite_(&bipartite), holds_(bipartite.graph.edgeCount(), 0), load_(bipartite.graph.vertexCount(), 0),
          mates_(2 * static_cast<std::size_t>(bipartite.graph.edgeCount())) {}

    int size() const { return size_; }
    bool holds(int edge) const { return holds_[edge] != 0; }
    bool hasRoom(int vertex) const { return load_[vertex] < bipartite_->capacity[vertex]; }
    std::span<const Arc> mates(int vertex) const {
        return {mates_.data() + bipartite_->graph.firstArc(vertex), static_cast<std::size_t>(load_[vertex])};
    }

    bool fillsLeftSide() const {
        for (int vertex = 0; vertex < bipartite_->leftCount; ++vertex)
            if (hasRoom(vertex))
                return false;
        return true;
    }

    /// Adds the edge if it is out, and drops it if it is in.
    void flip(int edge) {
        const auto [from, to] = bipartite_->graph.edge(edge);
        flipAt(from, {to, edge});
        flipAt(to, {from, edge});
        size_ += holds(edge) ? -1 : 1;
        holds_[edge] ^= 1U;
    }

private:
    void flipAt(int vertex, Arc arc) {
        Arc* const first = mates_.data() + bipartite_->graph.firstArc(vertex);
        if (holds(arc.edge)) {
            Arc* const last = first + --load_[vertex];
            *std::ranges::find(first, last, arc.edge, &Arc::edge) = *last;
        } else {
            first[load_[vertex]++] = arc;
        }
    }

    const BipartiteGraph* bipartite_;
    std::vector<std::uint8_t> holds_;
    std::vector<int> load_;
    /// Laid out like the graph's arcs; the first load_[v] of vertex v's places are in use.
    std::vector<Arc> mates_;
    int size_ = 0;
};

} // namespace quarbor
