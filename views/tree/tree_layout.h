#pragma once

#include "search/tree_index.h"

#include <QString>

#include <map>

// Drawing search trees, which may have millions of nodes.
//
// TreeLayout chooses which subtrees to collapse into triangles so that at most a budget of marks remains, and places
// those with tidy_tree.h. TreePainter then draws the part that is in view, at any zoom. The window and the exported
// figure (tree_figure.h) share both. PrintedLayout is a denser layout for a page of fixed size, and Icicle shows the
// whole tree as bars.
//
// All of them rely on the nodes being numbered in depth-first order, so that a subtree is a range of numbers.
namespace quarbor {

/// Which subtrees are drawn as triangles.
struct TreeFolding {
    /// The user's own choices: true to collapse the node, false to keep it open.
    std::map<NodeId, bool> chosen;
    /// Collapses every finished subtree that has no solution.
    bool collapsesFailed = false;
    /// Past this many marks, the smallest subtrees collapse.
    int budget = 6000;
    /// The path to this node stays open.
    NodeId revealed = none;
    /// The paths to these nodes stay open too, unless the user has collapsed them.
    std::vector<NodeId> marked = {};
};

/// A tidy drawing of the part of a tree that is not collapsed.
/// Its cost depends on the budget, not on the size of the tree.
class TreeLayout {
public:
    enum class Shape : std::uint8_t { Branch, Failure, Solution, Collapsed, Unexplored, Skipped };

    /// The shape of a node that is not collapsed.
    static Shape shapeOf(const TreeSource& tree, NodeId node);

    struct Item {
        /// None for a branch that the search has yet to try.
        NodeId node = none;
        int parent = none;
        int level = 0;
        Shape shape = Shape::Branch;
        double x = 0;
        QString label = {};
        double labelWidth = 0;
    };

    static constexpr double levelHeight = 62;
    static constexpr double markRadius = 9;
    static constexpr double triangleWidth = 42;
    static constexpr int labelSize = 12;

    TreeLayout() = default;
    TreeLayout(const TreeIndex& index, const TreeFolding& folding, bool withLabels, NodeId root = 0);

    /// In depth-first order.
    const std::vector<Item>& items() const { return items_; }
    /// The items of each level, from left to right.
    const std::vector<std::vector<int>>& levels() const { return levels_; }
    /// The item of the node, or of the triangle that hides it. None if it is outside the drawing.
    int itemOf(const TreeIndex& index, NodeId node) const;
    /// x runs from 0 to this.
    double width() const { return width_; }
    /// Whether some subtree was collapsed only because the budget ran out.
    bool isSummarised() const { return isSummarised_; }
    /// Whether the marks were placed far enough apart for every label to fit.
    bool isRoomy() const { return isRoomy_; }
    bool hasLabels() const { return hasLabels_; }

private:
    void listItems(const TreeIndex& index, const TreeFolding& folding, NodeId root);
    void addLabels(const TreeSource& tree);
    void place();

    std::vector<Item> items_;
    std::vector<std::vector<int>> levels_;
    /// The items that stand for nodes, which are in rising order of node.
    std::vector<int> nodeItems_;
    double width_ = 0;
    bool isSummarised_ = false;
    bool hasLabels_ = false;
    bool isRoomy_ = false;
};

} // namespace quarbor
