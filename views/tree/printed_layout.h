#pragma once

#include "tree/tree_figure.h"

namespace quarbor {

/// As much of a tree as fits a room, for print. A branching node names its variable, and the edges carry only values.
class PrintedLayout {
public:
    static constexpr double levelHeight = 48;
    /// A triangle's count hangs below the last level.
    static constexpr double heightAbove = 12, heightBelow = 30;

    struct Item {
        /// The nodes from `node` up to `end`: one, a subtree, or a run of siblings with their subtrees.
        NodeId node = none, end = none;
        int parent = none;
        int level = 0;
        TreeLayout::Shape shape = TreeLayout::Shape::Branch;
        bool isRun = false;
        /// On the edge; inside the mark; under it; and the number of its note.
        QString label = {}, name = {}, below = {}, note = {};
        /// The levels that the edge into it leaves out. It is then only that gap, and `node` is the one after it.
        int gap = 0;
        double x = 0;

        double markWidth() const;
    };

    struct Folded {
        std::int64_t subtrees = 0, runs = 0, inTriangles = 0;
        std::int64_t gaps = 0, levels = 0, inGaps = 0;
        /// In triangles.
        std::int64_t solutions = 0;
    };

    PrintedLayout(const TreeIndex& index, const std::vector<Improvement>& improvements,
                  const TreeFigureOptions& options, QSizeF room);

    /// In depth-first order.
    const std::vector<Item>& items() const { return drawing_.items; }
    QSizeF size() const { return drawing_.size; }
    const Folded& folded() const { return drawing_.folded; }

private:
    struct Drawing {
        std::vector<Item> items;
        QSizeF size;
        Folded folded;
    };
    /// Sorted, and with every ancestor up to the root.
    using Shown = std::vector<NodeId>;
    class Builder;

    std::vector<NodeId> mustKeep() const;
    Shown with(Shown shown, std::span<const NodeId> nodes) const;
    bool tryShowing(Shown shown, QSizeF room);
    bool isCollapsedByUser(NodeId node) const;
    double claimToOpen(const Item& item) const;
    void openWhileItFits(QSizeF room);

    const TreeIndex& index_;
    const std::vector<Improvement>& improvements_;
    const TreeFigureOptions& options_;
    Annotations notes_;
    /// Of a longer chain, so many nodes stay.
    int chainKept_ = 0;
    Shown shown_;
    Drawing drawing_;
    /// Nodes looked at so far. It bounds the time on a very deep tree.
    std::int64_t work_ = 0;
};

} // namespace quarbor
