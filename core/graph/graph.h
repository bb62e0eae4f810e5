#pragma once

#include "base/stop_signal.h"
#include "base/types.h"

#include <span>
#include <vector>

namespace quarbor {

struct Edge {
    int from = none;
    int to = none;
};

/// An edge as one of its ends sees it.
struct Arc {
    int to = none;
    int edge = none;
};

/// Adjacency lists in one array. Add the edges, then call finish() before asking for arcs.
class Graph {
public:
    void reset(int vertexCount);
    void reserve(std::size_t edgeCount) { edges_.reserve(edgeCount); }
    int addEdge(int from, int to) {
        stopPoint();
        edges_.push_back({from, to});
        return countOf(edges_) - 1;
    }
    /// Lists each edge at both of its ends.
    void finish() { buildArcs(true); }
    /// Lists each edge at its `from` end only.
    void finishDirected() { buildArcs(false); }

    int vertexCount() const { return vertexCount_; }
    int edgeCount() const { return countOf(edges_); }
    const std::vector<Edge>& edges() const { return edges_; }
    const Edge& edge(int index) const { return edges_[index]; }
    std::span<const Arc> arcs(int vertex) const {
        return {arcs_.data() + firstArc_[vertex], arcs_.data() + firstArc_[vertex + 1]};
    }
    /// Every listed arc can be taken; DirectedGraph lists some that cannot.
    static bool follows(int /*vertex*/, const Arc& /*arc*/) { return true; }

private:
    void buildArcs(bool bothEnds);

    int vertexCount_ = 0;
    std::vector<Edge> edges_;
    std::vector<Arc> arcs_;
    std::vector<int> firstArc_;
};

/// Every edge goes from a left vertex to a right one, and the left vertices come first.
/// A left vertex needs `capacity` matched edges; a right vertex accepts that many.
/// All the capacities on at least one side are 1 or less.
struct BipartiteGraph {
    Graph graph;
    int leftCount = 0;
    std::vector<int> capacity;

    bool isLeft(int vertex) const { return vertex < leftCount; }
};

} // namespace quarbor
