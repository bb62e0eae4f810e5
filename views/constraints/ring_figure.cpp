#include "constraints/constraint_figure.h"
#include "constraints/graph_figure.h"
#include "paint/legend.h"

#include <cmath>
#include <numbers>

namespace quarbor {
namespace {

constexpr double ringVertexHeight = 30;
constexpr double widestRingLabel = 110;
constexpr double margin = 26;
constexpr int ringLabelSize = 14;

/// A general graph on a circle: pairs with their blossoms and Gallai–Edmonds classes, or possible successors.
class RingFigure final : public GraphFigure {
public:
    RingFigure(Scene scene, const GraphStory& graph, int eventCount)
        : GraphFigure(std::move(scene), graph, eventCount) {
        for (const StoryVertex& vertex : graph_.vertices) {
            labels_.append(elided(qtText(vertex.label), widestRingLabel, ringLabelSize, QFont::DemiBold));
            vertexWidth_ = std::max(vertexWidth_, textWidth(labels_.back(), ringLabelSize, QFont::DemiBold) + 16);
        }
        radius_ = std::max(150.0, countOf(labels_) * (vertexWidth_ + 16) / (2 * std::numbers::pi));
        // A graph of successors has no matching. Its fixed arcs are marked as matched, so that they are drawn in bold.
        if (isDirected())
            for (int edge = 0; edge < countOf(graph_.edges); ++edge)
                state_.edges[edge].isMatched =
                    graph_.edges[edge].literals[0].variable == none ||
                    scene_.moment->domains().isFixed(graph_.edges[edge].literals[0].variable);
    }

    QSizeF size() const override {
        return {(2 * radius_) + vertexWidth_ + (2 * margin),
                ringHeight() + (scene_.showsLegend ? 2 * Legend::rowHeight : 0)};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        for (int blossom = countOf(state_.blossoms) - 1; blossom >= 0; --blossom)
            paintBlossom(surface, blossom);
        paintEdges(surface, highlight);
        for (int vertex = 0; vertex < countOf(labels_); ++vertex)
            paintVertex(surface, highlight, vertex);
        if (scene_.showsLegend)
            legend(theme).paint(surface, {0, ringHeight(), size().width(), 0});
    }

private:
    bool isDirected() const { return graph_.shape == GraphStory::Shape::Successors; }
    double ringHeight() const { return (2 * radius_) + ringVertexHeight + (2 * margin); }

    /// The vertex's place on the ring, as a share of a full turn clockwise from the top. If the graph has two copies of
    /// each vertex, the copies run in opposite directions, so that each faces its twin.
    double turnOf(int vertex) const {
        const int count = countOf(labels_);
        if (count == graph_.leftCount)
            return static_cast<double>(vertex) / count;
        return vertex < graph_.leftCount ? 1 - ((vertex + 0.5) / count) : (vertex - graph_.leftCount + 0.5) / count;
    }

    QPointF centreOf(int vertex) const {
        const double angle = 2 * std::numbers::pi * turnOf(vertex);
        return {(size().width() / 2) + (radius_ * std::sin(angle)), (ringHeight() / 2) - (radius_ * std::cos(angle))};
    }

    QRectF boxOf(int vertex) const override { return rectAround(centreOf(vertex), vertexWidth_, ringVertexHeight); }

    QLineF lineOf(int edge) const override {
        const QLineF whole(centreOf(graph_.edges[edge].from), centreOf(graph_.edges[edge].to));
        if (!isDirected() || whole.length() == 0)
            return whole;
        // Opposite arcs run side by side, and stop short of the vertices so that their heads show.
        const QPointF aside = QPointF(-whole.dy(), whole.dx()) * 3.5 / whole.length();
        const double gap = ((vertexWidth_ / 2) + 1) / whole.length();
        return {whole.pointAt(gap) + aside, whole.pointAt(1 - gap) + aside};
    }

    void paintEdge(Surface& surface, int edge, QLineF line, Stroke stroke) const override {
        const StoryEdge& ends = graph_.edges[edge];
        if ((ends.from == state_.vertexSetAside || ends.to == state_.vertexSetAside) && !state_.edges[edge].isRemoved)
            stroke = {surface.theme().faint, 1.3, Qt::DotLine};
        if (ends.from == ends.to)
            surface.circle(line.p1() + ((line.p1() - QPointF(size().width() / 2, ringHeight() / 2)) * 22 / radius_), 13,
                           {}, stroke);
        else if (isDirected())
            surface.arrow(line.p1(), line.p2(), stroke);
        else
            surface.line(line.p1(), line.p2(), stroke);
    }

    /// A later blossom may hold an earlier one, so it is drawn wider and paler.
    void paintBlossom(Surface& surface, int blossom) const {
        std::vector<int> members = state_.blossoms[blossom];
        std::ranges::sort(members, {}, [&](int vertex) { return turnOf(vertex); });
        QPolygonF outline;
        for (const int vertex : members)
            outline.append(centreOf(vertex));
        const QColor colour = surface.theme().tint(surface.theme().purple, std::max(0.14, 0.32 - (0.07 * blossom)));
        surface.polygon(outline, colour,
                        {colour, std::min(ringVertexHeight + 14 + (10 * blossom), ringVertexHeight + (2 * margin))});
    }

    /// The vertex's class in the Gallai–Edmonds decomposition, or a null character. Some maximum matching leaves a
    /// vertex of D unmatched, A is the other neighbours of D, and C is the rest.
    QChar classOf(int vertex) const {
        if (state_.gallaiEdmonds == nullptr || vertex == state_.vertexSetAside)
            return {};
        if (std::ranges::count(state_.gallaiEdmonds->vertices, vertex) > 0)
            return u'D';
        if (std::ranges::count(state_.gallaiEdmonds->barrier, vertex) > 0)
            return u'A';
        // A failed search has not looked at the other vertices.
        return state_.vertexSetAside == none ? QChar() : u'C';
    }

    static QColor fillOf(const Theme& theme, QChar letter) {
        if (letter == u'D')
            return theme.tint(theme.orange, 0.45);
        return letter == u'A' ? theme.tint(theme.sky, 0.45) : theme.paper;
    }

    static void paintLetter(Surface& surface, QPointF centre, QChar letter) {
        surface.circle(centre, 8, fillOf(surface.theme(), letter), {surface.theme().ink, 1});
        surface.text(centre, letter, {10, {}, QFont::Bold});
    }

    void paintVertex(Surface& surface, const Highlight& highlight, int vertex) const {
        const InPart part(surface, {"vertex", anchorOf(vertex)});
        const Theme& theme = surface.theme();
        const QRectF box = boxOf(vertex);
        const bool isInReason = state_.vertices[vertex].isInReason;
        const QChar letter = classOf(vertex);
        paintHalo(surface, highlight, vertex, 15);
        surface.box(box, isInReason ? theme.tint(theme.orange, 0.45) : fillOf(theme, letter),
                    {theme.ink, isInReason ? 2.4 : 1.2, vertex == state_.vertexSetAside ? Qt::DashLine : Qt::SolidLine},
                    15);
        surface.text(box.center(), labels_[vertex],
                     {ringLabelSize, vertex == state_.vertexSetAside ? theme.muted : theme.ink, QFont::DemiBold});
        if (!letter.isNull())
            paintLetter(surface, box.topRight(), letter);
    }

    Legend legend(const Theme& theme) const {
        const EdgeStrokes strokes{theme};
        Legend keys;
        if (std::ranges::any_of(state_.edges, &GraphState::EdgeState::isMatched))
            keys.addLine(isDirected() ? QStringLiteral("fixed") : QStringLiteral("matched"), strokes.matched);
        if (std::ranges::any_of(state_.edges, &GraphState::EdgeState::isSearched))
            keys.addLine(QStringLiteral("being searched"), strokes.searched);
        else if (std::ranges::any_of(state_.edges, &GraphState::EdgeState::isMistaken))
            keys.addLine(QStringLiteral("the error"), strokes.mistaken);
        else if (std::ranges::any_of(state_.edges, &GraphState::EdgeState::isRemoved))
            keys.addLine(QStringLiteral("removed"), strokes.removed);
        else if (!std::ranges::all_of(state_.edges, &GraphState::EdgeState::isMatched))
            keys.addLine(QStringLiteral("possible"), strokes.unmatched);
        if (!state_.blossoms.empty())
            keys.addSwatch(QStringLiteral("blossom"), theme.tint(theme.purple, 0.32));
        if (state_.vertexSetAside != none)
            keys.addSwatch(QStringLiteral("set aside"), theme.paper, {theme.ink, 1.2, Qt::DashLine});
        if (state_.gallaiEdmonds != nullptr)
            for (const auto& [letter, meaning] :
                 {std::pair(u'D', "may stay free"), {u'A', "next to a D"}, {u'C', "pairs with a C"}})
                keys.add(QString::fromLatin1(meaning),
                         [shown = QChar(letter)](Surface& on, QPointF at) { paintLetter(on, at, shown); });
        return keys;
    }

    double vertexWidth_ = ringVertexHeight;
    double radius_ = 0;
};

} // namespace

std::unique_ptr<Figure> makeRingFigure(const Scene& scene, const GraphStory& graph, int eventCount) {
    return std::make_unique<RingFigure>(scene, graph, eventCount);
}

} // namespace quarbor
