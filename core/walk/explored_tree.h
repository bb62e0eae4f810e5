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

/// A part of a search tree that a walk operator can be confined to, by paths or by depth.
struct TreePart {
    static constexpr NodeId toTheEnd = std::numeric_limits<std::int32_t>::max();

    NodeId root = 0;
    /// The nodes of the root's subtree from `first` to `last`, with their ancestors.
    NodeId first = 0;
    NodeId last = toTheEnd;
    /// Cuts the tree this far below the root, and marks the open nodes there.
    int depth = none;

    TreePart below(NodeId node) const { return {node, first, last, depth}; }
    auto operator<=>(const TreePart&) const = default;
};

/// A source's tree, taken in only as far as it is asked about. Members throw TreeTooLarge and Stopped.
class ExploredTree {
public:
    /// Brings the source up to so many nodes if it can, and tells whether it is finished. A finished one needs none.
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

    /// Of the quantum filters at these nodes, if it has any.
    NodeCost worstOf(const std::vector<NodeId>& nodes) const;

    /// Builds up to the node, and tells whether there is one.
    bool reach(NodeId node);
    /// The same for showing: it gives up quietly at a limit or when told to stop.
    void buildIfAllowed(NodeId node);
    /// The last node of the subtree, or `horizon` if it goes on beyond that.
    NodeId lastBelow(NodeId root, NodeId horizon = TreePart::toTheEnd);
    /// Builds the subtree for a search that looks `levels` deep at a time. Past the first mostSimulatedNodes nodes it
    /// builds only what that search sees from them, which is down to the next multiple of `levels`.
    void buildInLevels(NodeId root, int levels);
    /// Throws TreeTooLarge if buildInLevels() left out what lies below the node.
    void requireBuiltBelow(NodeId node) const;
    /// Whether anything was left out. The nodes after a gap have other numbers than in classical search.
    bool hasGaps() const { return !gaps_.empty(); }
    /// Whether the subtree of a node that was reached is known to have no more nodes.
    bool hasEnded(NodeId root) const { return index_.end(root) < index_.size() || isComplete_; }
    /// Within the part. `depth` counts from `top`, the root that the part was first given.
    std::vector<NodeId> childrenIn(const TreePart& part, NodeId top);
    bool isMarkedIn(const TreePart& part, NodeId top) const;
    WalkTree cut(const TreePart& part, NodeId top);
    WalkTree subtree(NodeId root) { return cut({root}, root); }

private:
    /// The ancestors of the part's first node from just below the part's root, and that node. Empty if it is not below.
    std::vector<NodeId> pathToFirst(const TreePart& part) const;
    bool isAtDepthLimit(const TreePart& part, NodeId top) const {
        return depthOf(part.root) - depthOf(top) == part.depth;
    }

    NodeId nodeLimit_;
    Grow grow_;
    Skip skip_;
    /// The open nodes whose subtrees were left out, in rising order.
    std::vector<NodeId> gaps_;
    std::shared_ptr<const std::vector<NodeCost>> costs_;
    TreeIndex index_;
    std::vector<int> depths_;
    SearchCounts counts_;
    bool isComplete_ = false;
};

/// Chunk k of a subtree is its nodes kχ to (k + 1)χ − 1, with their ancestors (Booth et al., §6.2.2).
std::vector<TreePart> exactChunks(NodeId root, NodeId last, int chunkSize);

} // namespace quarbor
