#pragma once

#include "tree/tree_figure.h"

namespace quarbor {

/// Lays out as much of a tree as fits a given size, for print. A branching node names its variable, and the edges carry
/// only values.
///
/// It starts with the paths to the nodes that must be shown, such as solutions and notes. If those are too deep, the
/// middle of each long chain is replaced by one box, called a gap. It then opens further subtrees one by one for as
/// long as the drawing still fits.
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
        /// Whether it is one triangle for several siblings.
        bool isRun = false;
        /// The texts on the edge into it, inside its mark and under its mark, and the number of its note.
        QString label = {}, name = {}, below = {}, note = {};
        /// If positive, the item is a gap that stands for this many levels, and `node` is the first node after it.
        int gap = 0;
        double x = 0;

        double markWidth() const;
    };

    /// Counts of what the drawing leaves out, for its caption. `inTriangles` and `inGaps` count nodes.
    struct Folded {
        std::int64_t subtrees = 0, runs = 0, inTriangles = 0;
        std::int64_t gaps = 0, levels = 0, inGaps = 0;
        /// The solutions that are hidden in triangles and gaps.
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
    /// The nodes that are drawn. They are sorted, and include all their ancestors up to the root.
    using Shown = std::vector<NodeId>;
    class Builder;

    std::vector<NodeId> nodesToKeep() const;
    Shown withPathsTo(Shown shown, std::span<const NodeId> nodes) const;
    bool tryShowing(Shown shown, QSizeF room);
    bool isCollapsedByUser(NodeId node) const;
    double priorityToOpen(const Item& item) const;
    void openWhileItFits(QSizeF room);

    const TreeIndex& index_;
    const std::vector<Improvement>& improvements_;
    const TreeFigureOptions& options_;
    Annotations notes_;
    /// How many nodes of a long chain are drawn, half at each end.
    int linksKeptPerChain_ = 0;
    Shown shown_;
    Drawing drawing_;
    /// How many nodes the attempts have laid out so far. A limit on this bounds the time on a very deep tree.
    std::int64_t work_ = 0;
};

} // namespace quarbor
