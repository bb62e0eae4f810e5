#pragma once

#include "boards/board.h"

#include <QLineF>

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
struct EdgeStrokes {
    const Theme& theme;
    Stroke matched{theme.ink, 2.6};
    Stroke unmatched{theme.faint, 1.1};
    Stroke removed{theme.vermilion, 1.7, Qt::DashLine};
    Stroke path{theme.green, 1.8, Qt::DotLine};
    Stroke searched{theme.orange, 2.2};
    Stroke mistaken{theme.purple, 4.5, Qt::DashDotLine};
};

/// What the figures of a filter's graph share: they say where its vertices and edges lie, and how each looks.
class GraphFigure : public Figure {
public:
    /// The vertex at the point, or else the edge that passes within a few pixels of it.
    Target targetAt(QPointF point) const final;
    bool isAnimated() const final { return pathBeingFound() != nullptr; }

protected:
    GraphFigure(Scene scene, GraphStory graph, int eventCount)
        : scene_(std::move(scene)), graph_(std::move(graph)), state_(graph_, eventCount) {
        state_.markMoment(graph_, *scene_.moment);
    }

    virtual QRectF boxOf(int vertex) const = 0;
    virtual QLineF lineOf(int edge) const = 0;
    virtual void paintEdge(Surface& surface, int edge, QLineF line, Stroke stroke) const = 0;

    Anchor anchorOf(int vertex) const { return {'v', vertex, boxOf(vertex).center()}; }
    void paintEdges(Surface& surface, const Highlight& highlight) const;
    /// Rings the vertex if it is pointed at or being worked on. `radius` is that of its own corners.
    void paintHalo(Surface& surface, const Highlight& highlight, int vertex, double radius) const;

    Scene scene_;
    GraphStory graph_;
    GraphState state_;
    QStringList labels_;

private:
    /// Null unless the step is an augmenting path, which is then drawn edge by edge.
    const GraphEvent* pathBeingFound() const;
    double grownShare(int edge, double progress) const;
    void paintGrowing(Surface& surface, int edge, double share) const;
};

} // namespace quarbor
