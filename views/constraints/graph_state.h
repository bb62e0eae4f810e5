#pragma once

#include "trace/moment.h"

namespace quarbor {

/// The state of each vertex and edge of a filter's graph, after the first `eventCount` of its events.
struct GraphState {
    struct VertexState {
        bool isReached = false;
        bool isInReason = false;
        bool isInCover = false;
        /// The numbers that Tarjan's algorithm gives it.
        int index = none;
        int lowLink = none;
        int component = none;
    };
    struct EdgeState {
        bool isMatched = false;
        bool isOnPath = false;
        /// The algorithm is working on it at this very step.
        bool isCurrent = false;
        bool isRemoved = false;
        /// It is in the list that a quantum search is looking through.
        bool isSearched = false;
        /// A quantum filter got it wrong.
        bool isMistaken = false;
    };

    GraphState(const GraphStory& graph, int eventCount);
    /// Marks the edges whose values have gone by this moment, the vertices of its reason, and whatever its step works
    /// on.
    void markMoment(const GraphStory& graph, const Moment& moment);

    std::vector<VertexState> vertices;
    std::vector<EdgeState> edges;
    std::vector<int> stack;
    std::vector<int> componentSizes;
    /// The vertices of each blossom of the search that is running.
    std::vector<std::vector<int>> blossoms;
    /// The decomposition that explains the step, if any.
    const GraphEvent* gallaiEdmonds = nullptr;
    /// The vertex that the running search has set aside.
    int vertexSetAside = none;
    int currentVertex = none;
    bool isDirected = false;
    bool isDecomposed = false;

private:
    void apply(const GraphEvent& event);
    void markCurrent(const GraphStory& graph, const GraphEvent& event, int frame);

    const GraphEvent* lastEvent_ = nullptr;
};

} // namespace quarbor
