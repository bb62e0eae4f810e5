#pragma once

#include "base/stop_signal.h"
#include "base/types.h"

#include <span>
#include <vector>

// This folder holds the graph algorithms behind the filters. They know nothing of variables or constraints.
//
// The central one is Régin's filter for alldifferent (Booth et al., Algorithm 2). Put the variables on the left of a
// bipartite graph and the values on the right, and join each variable to the values in its domain. A solution is then a
// matching, a set of edges with no end in common, that covers every variable. findMaximumMatching() in hopcroft_karp.h
// finds one. removeEdges() in dulmage_mendelsohn.h then finds the edges that are in no such matching, with the help of
// findSCC() in tarjan.h. blossom.h does both jobs in graphs that are not bipartite. assignment.h and one_tree.h compute
// lower bounds on costs.
//
// The matching and SCC algorithms are written once, and take two helpers. A finder (neighbour_finder.h) searches the
// neighbours of a vertex, either by a scan or by a Grover search, which makes the algorithm classical or quantum. An
// observer (observer.h) is told of each step, so that it can be shown.
namespace quarbor {

struct Edge {
    int from = none;
    int to = none;
};

/// An entry of an adjacency list: the neighbour, and the number of the edge that leads to it.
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
    /// Whether an algorithm may take a listed arc. Here it always may, but DirectedGraph lists some that it may not.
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
