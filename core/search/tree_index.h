#pragma once

#include "search/tree_source.h"

#include <deque>

namespace quarbor {

/// Finds the children and the subtree sizes of a SearchTree, which stores only parents. The tree may still be growing
/// on another thread, so the index covers only the nodes that catchUp() has taken in.
class TreeIndex {
public:
    explicit TreeIndex(std::shared_ptr<const TreeSource> tree) : tree_(std::move(tree)) {}

    /// Takes in the nodes added since the last call, up to `limit` in all.
    void catchUp(NodeId limit = SearchTree::capacity);

    const TreeSource& tree() const { return *tree_; }
    const std::shared_ptr<const TreeSource>& sharedTree() const { return tree_; }
    NodeId size() const { return countOf(end_); }
    /// The first node after the subtree of `node`.
    NodeId end(NodeId node) const { return end_[node] == none ? size() : end_[node]; }
    NodeId subtreeSize(NodeId node) const { return end(node) - node; }
    bool isInSubtree(NodeId root, NodeId node) const { return root <= node && node < end(root); }
    std::vector<NodeId> children(NodeId node) const;
    /// Whether the search has yet to try one of the node's children.
    bool hasUnexploredChild(NodeId node) const;
    bool hasUnexploredDescendant(NodeId node) const;

    const std::vector<NodeId>& solutions() const { return solutions_; }
    NodeId solutionsIn(NodeId node) const;

private:
    std::shared_ptr<const TreeSource> tree_;
    /// The end of each node's subtree. It is none while that subtree may still grow.
    std::deque<NodeId> end_;
    /// The path from the root to the last node that was taken in.
    std::vector<NodeId> lastPath_;
    std::vector<NodeId> solutions_;
};

} // namespace quarbor
