#include "constraints/bipartite_layout.h"
#include "constraints/constraint_figure.h"
#include "constraints/graph_figure.h"
#include "paint/legend.h"

#include <array>

namespace quarbor {
namespace {

constexpr double widestLabel = 150;
constexpr double badgeWidth = 48;
constexpr double leastColumnHeight = 380;
constexpr double stackHeight = 26;
constexpr int labelSize = 14;

/// Variables and values in two columns, through every stage of the matching family's filter.
class BipartiteFigure final : public GraphFigure {
public:
    BipartiteFigure(Scene scene, GraphStory graph, int eventCount)
        : GraphFigure(std::move(scene), std::move(graph), eventCount) {
        layOut(BipartiteLayout::usualRow, scene_.room ? 0 : leastColumnHeight);
        // In print, the rows close up until the figure is no taller than its room, nor much taller than it is wide.
        double row = BipartiteLayout::usualRow;
        while (scene_.room && row > 18 && layout_.height > std::min(560.0, scene_.room->height() - 80)) {
            row -= 2;
            layOut(row, 0);
        }
        for (int vertex = 0; vertex < countOf(graph_.vertices); ++vertex) {
            labels_.append(elided(qtText(graph_.vertices[vertex].label),
                                  scene_.room ? std::clamp(scene_.room->width() / 4, 95.0, widestLabel) : widestLabel,
                                  labelSize, QFont::DemiBold));
            double& width = columnWidth_[columnOf(vertex)];
            width =
                std::max(width, textWidth(labels_.back(), labelSize, QFont::DemiBold) + (isValue(vertex) ? 12 : 16));
        }
        columnGap_ = std::max(std::clamp(0.42 * layout_.height, 170.0, 600.0),
                              400 - (2 * badgeWidth) - columnWidth_[0] - columnWidth_[1]);
        if (scene_.room)
            columnGap_ = std::clamp(scene_.room->width() - (2 * badgeWidth) - columnWidth_[0] - columnWidth_[1], 50.0,
                                    std::max(columnGap_, 260.0));
    }

    void fillHeightOfRoom() override {
        const double spare = scene_.room ? scene_.room->height() - size().height() : 0;
        if (spare > 0)
            layOut(vertexHeight_ + 2, std::min(layout_.height + spare, 1.7 * layout_.height));
    }

    QSizeF size() const override {
        return {(2 * badgeWidth) + columnWidth_[0] + columnGap_ + columnWidth_[1],
                layout_.height + stackHeight + (scene_.showsLegend ? (scene_.room ? 2 : 1) * Legend::rowHeight : 0)};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        paintBands(surface);
        paintGraph(surface, highlight);
        paintBandTitles(surface);
        if (isFindingSccs())
            paintStack(surface);
        if (scene_.showsLegend)
            legend(surface.theme())
                .paint(surface, {0, layout_.height + (isFindingSccs() ? stackHeight : 6), size().width(), 0});
    }

private:
    void paintGraph(Surface& surface, const Highlight& highlight) const {
        paintEdges(surface, highlight);
        for (int vertex = 0; vertex < countOf(graph_.vertices); ++vertex) {
            paintVertex(surface, highlight, vertex);
            paintBadge(surface, vertex);
        }
    }

    /// Places the vertices. Every stage of the filter gets the height of the last, which is the tallest, so that the
    /// figure keeps its scale from step to step.
    void layOut(double row, double leastHeight) {
        const GraphState last(graph_, countOf(graph_.events));
        const double height =
            last.isDecomposed ? BipartiteLayout::byParts(graph_, last, leastHeight, row).height : leastHeight;
        layout_ = state_.isDecomposed ? BipartiteLayout::byParts(graph_, state_, height, row)
                                      : BipartiteLayout::inOrder(graph_, height, row);
        vertexHeight_ = std::min(30.0, row - 2);
    }

    int columnOf(int vertex) const { return (vertex < graph_.leftCount) != graph_.valuesFirst ? 0 : 1; }
    bool isValue(int vertex) const { return graph_.vertices[vertex].variable == none; }
    bool isFindingSccs() const {
        return !state_.isDecomposed && (!state_.stack.empty() || !state_.componentSizes.empty());
    }

    QRectF boxOf(int vertex) const override {
        const int column = columnOf(vertex);
        const double left = badgeWidth + (column == 0 ? 0 : columnWidth_[0] + columnGap_);
        return {left, layout_.y[vertex] - (vertexHeight_ / 2), columnWidth_[column], vertexHeight_};
    }

    /// The point at which the edge to `towards` meets the vertex. The edges fan out along its side, so that their
    /// arrowheads stay apart.
    QPointF portOf(int vertex, int towards) const {
        const QRectF box = boxOf(vertex);
        const double offsetFromMiddle =
            std::clamp((layout_.y[towards] - layout_.y[vertex]) / 14, -0.4 * vertexHeight_, 0.4 * vertexHeight_);
        // A value's box has round ends, so a point away from its middle lies further in.
        const double inset = isValue(vertex) ? offsetFromMiddle * offsetFromMiddle / 24 : 0;
        return {columnOf(vertex) == 0 ? box.right() + 1 - inset : box.left() - 1 + inset,
                box.center().y() + offsetFromMiddle};
    }

    QLineF lineOf(int edge) const override {
        const StoryEdge& ends = graph_.edges[edge];
        return {portOf(ends.from, ends.to), portOf(ends.to, ends.from)};
    }

    void paintEdge(Surface& surface, int edge, QLineF line, Stroke stroke) const override {
        if (!state_.isDirected)
            surface.line(line.p1(), line.p2(), stroke);
        else if (state_.edges[edge].isMatched)
            surface.arrow(line.p1(), line.p2(), stroke);
        else
            surface.arrow(line.p2(), line.p1(), stroke);
    }

    /// For the vertices of a finished SCC that has a cycle. A lone vertex is an SCC too, but is drawn in grey.
    static QColor sccFill(const Theme& theme) { return theme.tint(theme.orange, 0.25); }

    QColor fillOf(const Theme& theme, int vertex) const {
        const GraphState::VertexState& state = state_.vertices[vertex];
        if (state.isInCover)
            return theme.ink;
        if (state.isInReason)
            return theme.tint(theme.orange, 0.45);
        if (isFindingSccs() && state.component != none)
            return state_.componentSizes[state.component] > 1 ? sccFill(theme) : theme.border;
        if (isFindingSccs() && state.index != none)
            return theme.tint(theme.sky, 0.4);
        return state.isReached && !state_.isDecomposed ? theme.tint(theme.green, 0.25) : theme.paper;
    }

    void paintVertex(Surface& surface, const Highlight& highlight, int vertex) const {
        const InPart part(surface, {isValue(vertex) ? "value vertex" : "variable vertex", anchorOf(vertex)});
        const Theme& theme = surface.theme();
        const QRectF box = boxOf(vertex);
        const double radius = isValue(vertex) ? vertexHeight_ / 2 : 7;
        paintHalo(surface, highlight, vertex, radius);
        surface.box(box, fillOf(theme, vertex), {theme.ink, state_.vertices[vertex].isInReason ? 2.4 : 1.2}, radius);
        surface.text(box.center(), labels_[vertex],
                     {labelSize, state_.vertices[vertex].isInCover ? theme.paper : theme.ink, QFont::DemiBold});
    }

    /// Writes beside the vertex its index and low link while Tarjan's algorithm runs, and otherwise a value's capacity.
    void paintBadge(Surface& surface, int vertex) const {
        const GraphState::VertexState& state = state_.vertices[vertex];
        QString badge;
        if (isFindingSccs() && state.index != none)
            badge = QStringLiteral("%1/%2").arg(state.index).arg(state.lowLink);
        else if (!isFindingSccs() && graph_.hasCapacities && isValue(vertex) && graph_.vertices[vertex].value)
            badge = (graph_.valuesFirst ? QStringLiteral("≥ %1") : QStringLiteral("≤ %1"))
                        .arg(graph_.vertices[vertex].capacity);
        if (badge.isEmpty())
            return;
        const QRectF box = boxOf(vertex);
        const InPart part(surface, {"badge", anchorOf(vertex)});
        const bool isFirstColumn = columnOf(vertex) == 0;
        surface.text({isFirstColumn ? box.left() - 7 : box.right() + 7, box.center().y()}, badge,
                     {12, vertex == state_.currentVertex ? surface.theme().blue : surface.theme().muted, QFont::Medium,
                      isFirstColumn ? Qt::AlignRight : Qt::AlignLeft});
    }

    /// A part is labelled as a Hall set if the reason names it, or if other parts lose edges to it while it loses none.
    bool isHallSet(const BipartiteLayout::Band& band) const {
        const bool isReason = !band.left.empty() && state_.vertices[band.left.front()].isInReason;
        return !band.isSpare && (isReason || (band.othersLoseEdgesToIt && !band.losesEdges));
    }

    QColor colourOf(const Theme& theme, const BipartiteLayout::Band& band) const {
        if (band.isSpare)
            return theme.green;
        if (isHallSet(band))
            return theme.orange;
        return band.sccNumber != 0 ? theme.sky : theme.faint;
    }

    void paintBands(Surface& surface) const {
        for (const BipartiteLayout::Band& band : layout_.bands)
            surface.box({8, band.top, size().width() - 16, band.bottom - band.top},
                        surface.theme().tint(colourOf(surface.theme(), band), 0.15), {}, 14);
    }

    /// The title of the part that the paths from the vertices with room to spare reach.
    QString spareTitle() const {
        return graph_.valuesFirst ? QStringLiteral("With a free variable") : QStringLiteral("With a free value");
    }

    void paintBandTitles(Surface& surface) const {
        const Theme& theme = surface.theme();
        for (const BipartiteLayout::Band& band : layout_.bands) {
            if (!band.isSpare && band.sccNumber == 0)
                continue;
            QString title = band.isSpare ? spareTitle() : QStringLiteral("SCC %1").arg(band.sccNumber);
            if (isHallSet(band))
                title += QStringLiteral(": a Hall set");
            surface.text({20, band.top + 14}, title,
                         {12, theme.readable(colourOf(theme, band)), QFont::Bold, Qt::AlignLeft});
        }
    }

    void paintStack(Surface& surface) const {
        QStringList names;
        for (const int vertex : state_.stack)
            names.append(labels_[vertex]);
        const QString text = QStringLiteral("Stack:  ") +
                             (names.isEmpty() ? QStringLiteral("empty") : names.join(QStringLiteral(" › ")));
        surface.text({size().width() / 2, layout_.height + (stackHeight / 2)}, elided(text, size().width(), 13), {13});
    }

    /// The keys for the edges. Each stroke that is drawn has one.
    void addEdgeKeys(Legend& keys, const Theme& theme) const {
        const EdgeStrokes strokes{theme};
        const auto anyEdge = [&](auto test) { return std::ranges::any_of(state_.edges, test); };
        keys.addLine(QStringLiteral("matched"), strokes.matched);
        keys.addLine(anyEdge(&GraphState::EdgeState::isMatched) ? QStringLiteral("unmatched")
                                                                : QStringLiteral("possible"),
                     strokes.unmatched);
        keys.addLine(QStringLiteral("being searched"), strokes.searched);
        keys.addLine(anyEdge(&GraphState::EdgeState::isSearched) ? QStringLiteral("measured")
                                                                 : QStringLiteral("augmenting path"),
                     {theme.blue, 4});
        keys.addLine(QStringLiteral("on a path"), strokes.path);
        keys.addLine(QStringLiteral("the error"), strokes.mistaken);
        keys.addLine(QStringLiteral("removed"), strokes.removed);
    }

    Legend legend(const Theme& theme) const {
        Legend keys;
        if (isFindingSccs()) {
            keys.add(
                QStringLiteral("index / low link"),
                [&theme](Surface& on, QPointF at) {
                    on.text(at, QStringLiteral("3/1"), {12, theme.ink});
                },
                20);
            keys.addSwatch(QStringLiteral("on the stack"), theme.tint(theme.sky, 0.4), {theme.ink, 1});
            keys.addSwatch(QStringLiteral("SCC"), sccFill(theme), {theme.ink, 1});
            keys.addSwatch(QStringLiteral("no cycle"), theme.border, {theme.ink, 1});
        } else {
            addEdgeKeys(keys, theme);
        }
        if (std::ranges::any_of(state_.vertices, &GraphState::VertexState::isInCover))
            keys.addSwatch(QStringLiteral("vertex cover"), theme.ink);
        if (const Reason* reason = scene_.moment->reason(); reason != nullptr && !state_.isDecomposed) {
            const bool fails =
                reason->kind == Reason::Kind::TooFewValues || reason->kind == Reason::Kind::TooFewVariables;
            keys.addSwatch(fails ? QStringLiteral("too few to go round") : QStringLiteral("the reason"),
                           theme.tint(theme.orange, 0.45), {theme.ink, 2});
        }
        return keys.keysUsedBy(theme, {}, [this](Surface& on) { paintGraph(on, {}); });
    }

    BipartiteLayout layout_;
    std::array<double, 2> columnWidth_{30, 30};
    double vertexHeight_ = 0;
    double columnGap_ = 0;
};

} // namespace

std::unique_ptr<Figure> makeBipartiteFigure(const Scene& scene, GraphStory graph, int eventCount) {
    return std::make_unique<BipartiteFigure>(scene, std::move(graph), eventCount);
}

} // namespace quarbor
