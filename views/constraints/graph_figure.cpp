#include "constraints/graph_figure.h"

#include "paint/geometry.h"

namespace quarbor {
namespace {

Stroke strokeOf(const Theme& theme, const GraphState::EdgeState& edge) {
    const EdgeStrokes strokes{theme};
    if (edge.isMistaken)
        return strokes.mistaken;
    if (edge.isSearched)
        return {edge.isCurrent ? theme.blue : theme.orange,
                edge.isCurrent || edge.isMatched ? 4 : strokes.searched.width};
    if (edge.isRemoved)
        return {theme.vermilion, edge.isCurrent ? 3.2 : strokes.removed.width, Qt::DashLine};
    if (edge.isCurrent)
        return {theme.blue, edge.isMatched ? 4 : 2.4, edge.isMatched ? Qt::SolidLine : Qt::DotLine};
    if (edge.isMatched)
        return strokes.matched;
    return edge.isOnPath ? strokes.path : strokes.unmatched;
}

/// Edges are painted in rising order of this number, so that those which the step is about lie on top.
int layerOf(const GraphState::EdgeState& edge) {
    if (edge.isCurrent || edge.isMistaken)
        return 3;
    if (edge.isRemoved || edge.isSearched)
        return 2;
    return edge.isMatched ? 1 : 0;
}

bool isPointedAt(const Highlight& highlight, const StoryEdge& edge) {
    return std::ranges::any_of(edge.literals, [&](const Literal& literal) {
        const Target& target = highlight.target;
        return literal.variable != none && (highlight.pointsAt(literal) || highlight.pointsAtValue(literal.value) ||
                                            (target.variable == literal.variable && !target.value));
    });
}

} // namespace

void GraphFigure::paintEdges(Surface& surface, const Highlight& highlight) const {
    const Theme& theme = surface.theme();
    for (int edge = 0; edge < countOf(graph_.edges); ++edge)
        if (isPointedAt(highlight, graph_.edges[edge]))
            surface.line(lineOf(edge).p1(), lineOf(edge).p2(), {theme.tint(theme.purple, 0.5), 7});
    for (int layer = 0; layer < 4; ++layer) {
        for (int edge = 0; edge < countOf(graph_.edges); ++edge) {
            const GraphState::EdgeState& state = state_.edges[edge];
            if (layerOf(state) != layer)
                continue;
            const char* const role = state.isMatched ? "matched" : "unmatched";
            const InPart part(surface, {state.isRemoved ? "removed" : role, anchorOf(graph_.edges[edge].from),
                                        anchorOf(graph_.edges[edge].to)});
            if (const double share = animatedShare(edge, highlight.progress); share < 1)
                paintPartlyAnimated(surface, edge, share);
            else
                paintEdge(surface, edge, lineOf(edge), strokeOf(theme, state));
        }
    }
}

const GraphEvent* GraphFigure::pathBeingFound() const {
    const Step& step = scene_.moment->step();
    const GraphEvent* event = step.type == StepType::Graph && step.eventCount <= countOf(graph_.events)
                                  ? &graph_.events[step.eventCount - 1]
                                  : nullptr;
    return event != nullptr && event->kind == GraphEvent::Kind::Augmented ? event : nullptr;
}

double GraphFigure::animatedShare(int edge, double progress) const {
    const GraphEvent* path = progress < 1 ? pathBeingFound() : nullptr;
    if (path == nullptr || !state_.edges[edge].isCurrent)
        return 1;
    const auto placeOf = [&](int vertex) { return std::ranges::find(path->vertices, vertex) - path->vertices.begin(); };
    const auto place = static_cast<double>(std::min(placeOf(graph_.edges[edge].from), placeOf(graph_.edges[edge].to)));
    return std::clamp((progress * countOf(path->edges)) - place, 0.0, 1.0);
}

void GraphFigure::paintPartlyAnimated(Surface& surface, int edge, double share) const {
    const std::vector<int>& path = pathBeingFound()->vertices;
    const bool runsForwards =
        std::ranges::find(path, graph_.edges[edge].from) < std::ranges::find(path, graph_.edges[edge].to);
    const QLineF line = lineOf(edge);
    const EdgeStrokes strokes{surface.theme()};
    surface.line(line.p1(), line.p2(), state_.edges[edge].isMatched ? strokes.unmatched : strokes.matched);
    if (share > 0)
        surface.line(runsForwards ? line.p1() : line.p2(), line.pointAt(runsForwards ? share : 1 - share),
                     {surface.theme().blue, 4});
}

void GraphFigure::paintHalo(Surface& surface, const Highlight& highlight, int vertex, double radius) const {
    const StoryVertex& shown = graph_.vertices[vertex];
    const bool isPointed = shown.value ? highlight.pointsAtValue(*shown.value) : highlight.pointsAt(shown.variable);
    if (isPointed || vertex == state_.currentVertex)
        surface.box(boxOf(vertex).adjusted(-3.5, -3.5, 3.5, 3.5), {},
                    {isPointed ? surface.theme().purple : surface.theme().blue, 2.5}, radius + 3.5);
}

Target GraphFigure::targetAt(QPointF point) const {
    for (int vertex = 0; vertex < countOf(graph_.vertices); ++vertex)
        if (boxOf(vertex).contains(point))
            return {graph_.vertices[vertex].variable, graph_.vertices[vertex].value};
    Target target;
    double nearest = 5;
    for (int edge = 0; edge < countOf(graph_.edges); ++edge) {
        const double distance = distanceTo(lineOf(edge), point);
        if (const Literal literal = graph_.edges[edge].literals[0]; distance < nearest && literal.variable != none) {
            nearest = distance;
            target = {literal.variable, literal.value};
        }
    }
    return target;
}

} // namespace quarbor
