#pragma once

#include "paint/figure.h"
#include "paint/legend.h"
#include "search/tree_index.h"

#include <memory>

namespace quarbor {

/// The whole tree as rows of bars: a row for each depth, and a bar as wide as its subtree has nodes.
/// Only bars that can be seen are visited, so its cost depends on its area and not on the size of the tree.
class Icicle {
public:
    /// The range of nodes on show, by their depth-first numbers. Zooming can make both numbers fractions.
    struct Span {
        double first = 0;
        double count = 1;
    };

    /// The index must outlive it.
    Icicle(const TreeIndex& index, Span span, const QRectF& area);

    /// `current` is outlined with the path to it. It may be none.
    void paint(Surface& surface, NodeId current, NodeId pointed) const;
    NodeId nodeAt(QPointF point) const;
    double xOf(double node) const { return area_.left() + ((node - span_.first) * area_.width() / span_.count); }
    /// All the keys, for which room is kept.
    static Legend legend(const Theme& theme);
    Legend legendOfDrawn(const Theme& theme) const;

private:
    /// One subtree or, where they are too narrow, a run of siblings with all that is below them.
    struct Bar {
        NodeId first = 0;
        NodeId end = 0;
        int depth = 0;
        bool hidesNodes = false;
    };

    void listBars();
    QRectF rectOf(const Bar& bar) const;
    QColor colourOf(const Theme& theme, const Bar& bar) const;
    void paintBar(Surface& surface, const Bar& bar, NodeId current) const;

    const TreeIndex& index_;
    Span span_;
    QRectF area_;
    std::vector<Bar> bars_;
    double rowHeight_ = 1;
};

/// An icicle of the subtree below `root`, with the path to `pathTo` marked.
std::unique_ptr<Figure> makeIcicleFigure(std::shared_ptr<const TreeIndex> index, NodeId root, NodeId pathTo,
                                         bool showsLegend, std::optional<QSizeF> room = std::nullopt);

} // namespace quarbor
