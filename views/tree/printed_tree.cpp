#include "authored/wording.h"
#include "paint/caption.h"
#include "tree/printed_layout.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

QString foldingText(const PrintedLayout::Folded& folded, const TreeIndex& index, NodeId root) {
    std::string text = fmt::format("{}, {}{}.", countText(index.subtreeSize(root), "node"),
                                   countText(index.solutionsIn(root), "solution"),
                                   index.hasUnexploredDescendant(root) ? " so far" : "");
    std::vector<std::string> kinds;
    if (folded.subtrees > 0)
        kinds.push_back(countText(folded.subtrees, "subtree"));
    if (folded.runs > 0)
        kinds.push_back(countText(folded.runs, "run of siblings", "runs of siblings"));
    if (!kinds.empty())
        text += fmt::format(" Triangles fold {}, {} in all, and show their sizes.", listText(kinds),
                            countText(folded.inTriangles, "node"));
    if (folded.gaps > 0)
        text += fmt::format(" Dashed boxes stand for {} of {}, with {}.", countText(folded.levels, "level"),
                            countText(folded.gaps, "long chain"), countText(folded.inGaps, "node"));
    if (folded.solutions > 0)
        text += fmt::format(" {} folded away.", countText(folded.solutions, "solution is", "solutions are"));
    return kinds.empty() && folded.gaps == 0 ? QString() : qtText(text);
}

class PrintedTreeFigure final : public Figure {
public:
    PrintedTreeFigure(std::shared_ptr<const TreeIndex> index, std::vector<Improvement> improvements,
                      TreeFigureOptions options, QSizeF room)
        : index_(std::move(index)), improvements_(std::move(improvements)), options_(std::move(options)),
          lines_(noteLines(notesWithin(options_.annotations, *index_, options_.root))),
          layout_(*index_, improvements_, options_, roomForTree(room)) {
        const QString folding = foldingText(layout_.folded(), *index_, options_.root);
        std::vector<TreeLayout::Item> marks;
        std::set<Shape> shapes;
        for (const Item& item : layout_.items()) {
            if (item.gap == 0)
                marks.push_back({.node = item.node, .shape = item.shape});
            shapes.insert(item.shape);
        }
        if (const Model* model = index_->tree().model();
            model != nullptr && options_.colouring != TreeColouring::Outcome)
            colours_ = {*index_, marks, options_.colouring, Statements(*model)};
        if (options_.showsLegend) {
            legend_ = colours_.isOn() ? colours_.legend() : treeLegend(shapes, index_->tree().isOptimising());
            addHighlightKeys(legend_, options_.annotations);
        }
        if (!folding.isEmpty())
            lines_ << folding;
        width_ =
            lines_.isEmpty() ? std::min(room.width(), std::max(layout_.size().width(), legend_.width())) : room.width();
        // A tree that is narrower than the figure is stretched a little, so that its edges lie further apart.
        stretch_ = std::clamp(width_ / std::max(1.0, layout_.size().width()), 1.0, 1.5);
        caption_ = Caption(lines_, width_);
    }

    QSizeF size() const override {
        return {width_, layout_.size().height() + legend_.height(width_) + caption_.height()};
    }

    void paint(Surface& surface, const Highlight& /*highlight*/) const override {
        for (const Item& item : layout_.items()) {
            const Highlighting own = highlightingOf(options_.annotations, *index_, item.node);
            if (own.hasEdge && item.parent != none)
                paintHighlight(surface, edgeOf(item), own, 9);
            if (own.hasMark)
                paintHighlight(surface,
                               {at(item) - QPointF(std::max(0.1, (item.markWidth() / 2) - 8), 0),
                                at(item) + QPointF(std::max(0.1, (item.markWidth() / 2) - 8), 0)},
                               own, 24);
        }
        for (const bool onPath : {false, true})
            for (const Item& item : layout_.items())
                if (item.parent != none && isOnPath(item) == onPath)
                    paintEdge(surface, item);
        for (const Item& item : layout_.items()) {
            paintMark(surface, item);
            paintTexts(surface, item);
        }
        legend_.paint(surface, {0, layout_.size().height(), width_, 0});
        caption_.paint(surface, size().height() - caption_.height());
    }

private:
    using Item = PrintedLayout::Item;
    using Shape = TreeLayout::Shape;
    static constexpr double labelRise = 18;

    /// The space that is left for the tree. The caption depends on the layout, so space is reserved for a long one.
    QSizeF roomForTree(QSizeF room) const {
        constexpr double longestCaption = 1400, longestLegend = 700;
        const double legend = options_.showsLegend ? Legend::rowHeight * std::ceil(longestLegend / room.width()) : 0;
        const double caption = Caption::lineHeight * std::ceil(longestCaption / room.width());
        return {room.width(),
                std::max(100.0, room.height() - legend - caption - Caption(lines_, room.width()).height())};
    }

    QPointF at(const Item& item) const {
        return {(width_ / 2) + ((item.x - (layout_.size().width() / 2)) * stretch_),
                PrintedLayout::heightAbove + (item.level * PrintedLayout::levelHeight)};
    }
    Anchor anchorOf(const Item& item) const {
        return item.node == none ? Anchor{'u', item.parent, at(item)}
                                 : Anchor{item.gap > 0 ? 'g' : 'n', item.node, at(item)};
    }
    bool isOnPath(const Item& item) const {
        return item.node != none && index_->isInSubtree(item.node, options_.pathTo);
    }

    /// The edge into the item. It starts under the parent's name and becomes vertical above the item's label, so that
    /// it crosses no other label.
    QPolygonF edgeOf(const Item& item) const {
        const Item& parent = layout_.items()[item.parent];
        return {at(parent) + QPointF(0, parent.name.isEmpty() ? 0 : 8), at(item) - QPointF(0, labelRise + 8), at(item)};
    }

    void paintEdge(Surface& surface, const Item& item) const {
        const Theme& theme = surface.theme();
        const InPart part(surface, {isOnPath(item) ? "current path" : "tree edge",
                                    anchorOf(layout_.items()[item.parent]), anchorOf(item)});
        surface.polyline(edgeOf(item),
                         isOnPath(item) ? Stroke{theme.ink, 2.2}
                                        : Stroke{theme.faint, 1.1, item.node == none ? Qt::DashLine : Qt::SolidLine});
    }

    void paintMark(Surface& surface, const Item& item) const {
        const Theme& theme = surface.theme();
        const InPart part(surface, {item.gap > 0 ? "chain" : roleOf(item.shape), anchorOf(item)});
        const bool isColoured = colours_.isOn() && item.shape != Shape::Solution;
        QColor colour =
            isColoured ? TreeColours::colourOf(theme, colours_.numberOf(item.node)) : colourOf(theme, item.shape);
        const QRectF box = rectAround(at(item), item.markWidth(), 17);
        if (item.gap > 0) {
            surface.box(box, theme.paper, {theme.muted, 1, Qt::DashLine}, 2);
        } else if (!item.name.isEmpty()) {
            surface.box(box, theme.tint(colour, 0.16), {colour, 1.2}, 8);
        } else if (item.shape == Shape::Unexplored) {
            surface.circle(at(item), 4.5, theme.paper, {theme.faint, 1.3});
        } else if (item.shape == Shape::Collapsed) {
            const auto solution = std::ranges::lower_bound(index_->solutions(), item.node);
            const bool hasSolution = solution != index_->solutions().end() && *solution < item.end;
            const bool isUnfinished = item.end == index_->size() && index_->hasUnexploredDescendant(item.node);
            if (!isColoured)
                colour = hasSolution ? theme.green : colourOf(theme, isUnfinished ? Shape::Branch : Shape::Failure);
            surface.polygon(triangleBelow(at(item) - QPointF(0, 8), box.width(), 17), theme.tint(colour, 0.25),
                            {colour, 1.2, isUnfinished ? Qt::DashLine : Qt::SolidLine});
            if (hasSolution)
                surface.diamond(at(item) + QPointF(0, 3), 4, theme.green, {});
        } else {
            paintNodeMark(surface, item.shape, at(item), 6, colour);
        }
        if (!item.name.isEmpty())
            surface.text(at(item), item.name, {printedTextSize, item.gap > 0 ? theme.muted : theme.ink, QFont::Medium});
    }

    void paintTexts(Surface& surface, const Item& item) const {
        const Theme& theme = surface.theme();
        if (!item.label.isEmpty()) {
            const InPart part(surface, {"decision", anchorOf(item)});
            const QPointF centre = at(item) - QPointF(0, labelRise);
            surface.box(rectAround(centre, textWidth(item.label, printedTextSize) + 2, 13), theme.paper, {}, 3);
            surface.text(centre, item.label, {printedTextSize, theme.ink});
        }
        if (!item.below.isEmpty()) {
            const bool isObjective = item.shape == Shape::Solution;
            const InPart part(surface, {isObjective ? "objective" : "count", anchorOf(item)});
            surface.text(at(item) + QPointF(0, 17), item.below,
                         {printedTextSize, theme.readable(isObjective ? theme.green : theme.muted),
                          isObjective ? QFont::Bold : QFont::Normal});
        }
        if (!item.note.isEmpty())
            paintNoteNumber(surface, at(item) + QPointF((item.markWidth() / 2) + 2, 0), item.note);
    }

    std::shared_ptr<const TreeIndex> index_;
    std::vector<Improvement> improvements_;
    TreeFigureOptions options_;
    QStringList lines_;
    PrintedLayout layout_;
    TreeColours colours_;
    Legend legend_;
    Caption caption_;
    double width_ = 0, stretch_ = 1;
};

} // namespace

std::unique_ptr<Figure> makePrintedTreeFigure(std::shared_ptr<const TreeIndex> index,
                                              std::vector<Improvement> improvements, const TreeFigureOptions& options,
                                              QSizeF room) {
    if (options.root >= index->size())
        return std::make_unique<NoticeFigure>(QStringList{QStringLiteral("The tree has no node yet.")});
    return std::make_unique<PrintedTreeFigure>(std::move(index), std::move(improvements), options, room);
}

} // namespace quarbor
