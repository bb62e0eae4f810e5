#pragma once

#include "boards/board.h"
#include "constraints/graph_state.h"

#include <QLineF>

namespace quarbor {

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

/// The base of the figures of a filter's graph. It paints the edges and finds what is pointed at. A subclass says where
/// the vertices and edges lie.
class GraphFigure : public Figure {
public:
    /// The vertex at the point, or else the edge that passes within a few pixels of it.
    Target targetAt(QPointF point) const final;
    bool isAnimated() const final { return pathBeingFound() != nullptr; }
    /// On a printed page a graph takes no more height than it needs. On a projector, height that it leaves is wasted.
    virtual void fillHeightOfRoom() {}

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
    /// The event of this step if it found an augmenting path, which is then animated edge by edge. Otherwise null.
    const GraphEvent* pathBeingFound() const;
    /// How much of the edge the animation of that path has covered, from 0 to 1.
    double animatedShare(int edge, double progress) const;
    void paintPartlyAnimated(Surface& surface, int edge, double share) const;
};

} // namespace quarbor
