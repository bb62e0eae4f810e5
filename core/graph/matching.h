#pragma once

#include "graph/graph.h"

#include <algorithm>

namespace quarbor {

/// A set of edges of a bipartite graph, which must outlive it. The neighbours of a vertex along these edges are its
/// mates, and a vertex has room while it has fewer mates than its capacity.
///
/// Invariant, except in the middle of flipping a path: no vertex has more mates than its capacity, and each edge of the
/// matching is listed among the mates of both its ends.
class Matching {
public:
    explicit Matching(const BipartiteGraph& bipartite)
        : bipartite_(&bipartite), holds_(bipartite.graph.edgeCount(), 0), load_(bipartite.graph.vertexCount(), 0),
          firstMate_(load_.size() + 1, 0) {
        // One place more than the capacity, because flipping a path adds an edge before it drops one.
        for (int vertex = 0; vertex < countOf(load_); ++vertex)
            firstMate_[vertex + 1] =
                firstMate_[vertex] + std::min(bipartite.capacity[vertex] + 1, countOf(bipartite.graph.arcs(vertex)));
        mates_.resize(firstMate_.back());
    }

    int size() const { return size_; }
    bool holds(int edge) const { return holds_[edge] != 0; }
    bool hasRoom(int vertex) const { return load_[vertex] < bipartite_->capacity[vertex]; }
    std::span<const Arc> mates(int vertex) const {
        return {mates_.data() + firstMate_[vertex], static_cast<std::size_t>(load_[vertex])};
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

    /// Checks the invariant, for QUARBOR_ASSERT.
    [[gnu::cold, gnu::noinline]] bool isValid() const {
        int ends = 0;
        for (int vertex = 0; vertex < countOf(load_); ++vertex) {
            if (load_[vertex] > bipartite_->capacity[vertex])
                return false;
            for (const Arc& mate : mates(vertex)) {
                const auto [from, to] = bipartite_->graph.edge(mate.edge);
                if (!holds(mate.edge) || std::minmax(from, to) != std::minmax(vertex, mate.to))
                    return false;
            }
            ends += load_[vertex];
        }
        return ends == 2 * size_ && std::ranges::count(holds_, 1) == size_;
    }

private:
    void flipAt(int vertex, Arc arc) {
        Arc* const first = mates_.data() + firstMate_[vertex];
        if (holds(arc.edge)) {
            // The last mate takes the place of the one that goes.
            Arc* const last = first + --load_[vertex];
            *std::ranges::find(first, last, arc.edge, &Arc::edge) = *last;
        } else {
            first[load_[vertex]++] = arc;
        }
    }

    const BipartiteGraph* bipartite_;
    std::vector<std::uint8_t> holds_;
    std::vector<int> load_, firstMate_;
    /// The mates of vertex v are the load_[v] entries that begin at firstMate_[v].
    std::vector<Arc> mates_;
    int size_ = 0;
};

} // namespace quarbor
