#pragma once

#include "search/tree_index.h"
#include "walk/phase_estimation.h"
#include "walk/walk_filters.h"

#include <limits>
#include <stdexcept>

namespace quarbor {

/// The simulator has to build whatever it walks on, and refuses to hold more nodes than this.
inline constexpr NodeId mostSimulatedNodes = 200'000;

struct TreeTooLarge : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The user's bound on the depth is below the depth of the tree.
struct WrongDepthBound : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct NoSuchNode : std::runtime_error {
    explicit NoSuchNode(NodeId node) : std::runtime_error("The tree has no node " + std::to_string(node)) {}
};

/// A part of a search tree to which the walk can be confined (Booth et al., §6.2.2).
///
/// It holds the nodes of the subtree of `root` whose depth-first numbers run from `first` to `last`, and their
/// ancestors up to `root`. Invariant: a part is closed under ancestors, so it is a tree itself.
struct TreePart {
    static constexpr NodeId toTheEnd = std::numeric_limits<std::int32_t>::max();

    NodeId root = 0;
    NodeId first = 0;
    NodeId last = toTheEnd;
    /// If it is set, the part ends this many levels below its root, and the open nodes at that level count as marked.
    int depth = none;

    /// The piece of this part that lies in the node's subtree. Its `depth` still counts from the original root, so the
    /// functions that take such a piece also take that root, as `top`.
    TreePart below(NodeId node) const { return {node, first, last, depth}; }
    auto operator<=>(const TreePart&) const = default;
};

/// A search tree that is built lazily, only as far as the walk asks about it. This lets the searches that work part by
/// part run on trees that are too large to build. Its functions may throw TreeTooLarge and Stopped.
class ExploredTree {
public:
    /// Makes the source search until it has that many nodes, and returns whether its search is complete. A source that
    /// is complete already needs no such function.
    using Grow = std::function<bool(NodeId nodes)>;
    /// Makes the source leave out everything below its newest node.
    using Skip = std::function<void()>;

    explicit ExploredTree(std::shared_ptr<const TreeSource> source, NodeId nodeLimit = SearchTree::capacity,
                          Grow grow = {}, std::shared_ptr<const std::vector<NodeCost>> costs = {}, Skip skip = {})
        : nodeLimit_(nodeLimit), grow_(std::move(grow)), skip_(std::move(skip)), costs_(std::move(costs)),
          index_(std::move(source)) {}

    const SearchCounts& counts() const { return counts_; }
    const TreeIndex& index() const { return index_; }
    Outcome outcome(NodeId node) const { return index_.tree().outcome(node); }
    int depthOf(NodeId node) const { return depths_[node]; }

    /// The highest cost of quantum filtering at any of these nodes. It is zero if the filters are classical.
    NodeCost worstOf(const std::vector<NodeId>& nodes) const;

    /// Builds the tree up to the node, and returns whether that node exists.
    bool reach(NodeId node);
    /// Builds the tree up to the node, but gives up without throwing at the node limit or when told to stop.
    void buildIfAllowed(NodeId node);
    /// The last node of the subtree in depth-first order, or `horizon` if the subtree goes on beyond that node.
    NodeId lastBelow(NodeId root, NodeId horizon = TreePart::toTheEnd);
    /// Builds the subtree for bounded-depth search, which looks `levels` deep at a time. After the first
    /// mostSimulatedNodes nodes it leaves gaps: it builds only down to the next depth that is a multiple of `levels`,
    /// which is as far as that search can see from the earlier nodes.
    void buildInLevels(NodeId root, int levels);
    /// Throws TreeTooLarge if buildInLevels() left out what lies below the node.
    void requireBuiltBelow(NodeId node) const;
    /// Whether anything was left out. The nodes after a gap have other numbers than in classical search.
    bool hasGaps() const { return !gaps_.empty(); }
    /// Whether the subtree of a node that was reached is known to have no more nodes.
    bool hasEnded(NodeId root) const { return index_.end(root) < index_.size() || isComplete_; }
    /// The children of the part's root that belong to the part.
    std::vector<NodeId> childrenIn(const TreePart& part, NodeId top);
    /// Whether the part's root is marked: it is a solution, or it is open at the part's depth limit.
    bool isMarkedIn(const TreePart& part, NodeId top) const;
    /// Copies the part out as a tree of its own, for the walk to run on.
    WalkTree cut(const TreePart& part, NodeId top);
    WalkTree subtree(NodeId root) { return cut({root}, root); }

private:
    /// The path from the part's root to its first node, without the root. It is empty if that node is not below the
    /// root.
    std::vector<NodeId> pathToFirst(const TreePart& part) const;
    /// Whether every node of the cut tree, except its root, has the same parent there as in the search tree.
    bool isClosedUnderAncestors(const WalkTree& tree) const;
    bool isAtDepthLimit(const TreePart& part, NodeId top) const {
        return depthOf(part.root) - depthOf(top) == part.depth;
    }

    NodeId nodeLimit_;
    Grow grow_;
    Skip skip_;
    /// The open nodes whose subtrees were left out, in rising order.
    std::vector<NodeId> gaps_;
    /// The cost of quantum filtering at each node. It is null if the filters are classical.
    std::shared_ptr<const std::vector<NodeCost>> costs_;
    TreeIndex index_;
    std::vector<int> depths_;
    SearchCounts counts_;
    bool isComplete_ = false;
};

/// Divides a subtree into chunks of χ = `chunkSize` nodes. Chunk k holds the nodes kχ to (k + 1)χ − 1 of the subtree,
/// and their ancestors (Booth et al., §6.2.2).
std::vector<TreePart> exactChunks(NodeId root, NodeId last, int chunkSize);

} // namespace quarbor
