#pragma once

#include "paint/figure.h"
#include "trace/moment.h"

#include <QLineF>

#include <functional>

namespace quarbor {

/// What a filter's graph looks like after some of its events.
struct GraphState {
    struct VertexState {
        bool isReached = false;
        bool isInReason = false;
        bool isInCover = false;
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
    /// Adds what the moment has removed, and its reason.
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
    int aside = none;
    int currentVertex = none;
    bool isDirected = false;
    bool isDecomposed = false;

private:
    void apply(const GraphEvent& event);
    void markCurrent(const GraphStory& graph, const GraphEvent& event, int frame);

    const GraphEvent* last_ = nullptr;
};

/// The strokes that all the graph figures share.
Stroke matchedStroke(const Theme& theme);
Stroke unmatchedStroke(const Theme& theme);
Stroke removedStroke(const Theme& theme);
Stroke pathStroke(const Theme& theme);
Stroke searchedStroke(const Theme& theme);
Stroke mistakenStroke(const Theme& theme);
/// What an editable figure calls its style.
inline const char* roleOf(const GraphState::EdgeState& edge) {
    if (edge.isRemoved)
        return "removed";
    return edge.isMatched ? "matched" : "unmatched";
}
Stroke strokeOf(const Theme& theme, const GraphState::EdgeState& edge);
/// Edges are painted in rising order of this, so the ones that matter lie on top.
int layerOf(const GraphState::EdgeState& edge);
bool isPointedAt(const Highlight& highlight, const StoryEdge& edge);
bool isPointedAt(const Highlight& highlight, const StoryVertex& vertex);
/// The edge that passes within a few pixels of the point, as a target.
Target edgeTargetAt(const GraphStory& graph, const std::function<QLineF(int edge)>& lineOf, QPointF point);

} // namespace quarbor
