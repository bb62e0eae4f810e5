#include "walk/explored_tree.h"

#include "authored/wording.h"
#include "base/assert.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

TreeTooLarge tooLarge(std::string_view what) {
    return TreeTooLarge(fmt::format("{} has more than {} nodes, which is the most that the simulator holds", what,
                                    groupedText(mostSimulatedNodes)));
}

} // namespace

void ExploredTree::buildIfAllowed(NodeId node) {
    const NodeId wanted = node < nodeLimit_ ? NodeId(node + 1) : nodeLimit_;
    const bool isFinished = !grow_ || grow_(wanted);
    index_.catchUp(wanted);
    isComplete_ = isFinished && index_.size() == index_.tree().size();
    for (NodeId next = countOf(depths_); next < index_.size(); ++next) {
        depths_.push_back(next == 0 ? 0 : depths_[index_.tree().parent(next)] + 1);
        counts_ = {next + 1, counts_.failures + (outcome(next) == Outcome::Failed ? 1 : 0), countOf(index_.solutions()),
                   std::max(counts_.depth, depths_.back())};
    }
}

NodeCost ExploredTree::worstOf(const std::vector<NodeId>& nodes) const {
    NodeCost worst;
    if (costs_)
        for (const NodeId node : nodes)
            worst.raiseTo((*costs_)[node]);
    return worst;
}

bool ExploredTree::reach(NodeId node) {
    buildIfAllowed(node);
    if (node >= index_.size() && !isComplete_)
        throw Stopped();
    return node < index_.size();
}

NodeId ExploredTree::lastBelow(NodeId root, NodeId horizon) {
    reach(root);
    while (!hasEnded(root) && index_.size() <= horizon) {
        if (horizon == TreePart::toTheEnd && index_.subtreeSize(root) > mostSimulatedNodes)
            throw tooLarge("The tree");
        reach(index_.size());
    }
    return std::min<NodeId>(index_.end(root) - 1, horizon);
}

void ExploredTree::buildInLevels(NodeId root, int levels) {
    for (NodeId node = root; reach(node) && index_.isInSubtree(root, node); ++node) {
        if (node - root < mostSimulatedNodes)
            continue;
        if (!skip_ || node - root >= 2 * mostSimulatedNodes)
            throw tooLarge("The tree");
        if (outcome(node) == Outcome::Open && (depthOf(node) - depthOf(root)) % levels == 0) {
            skip_();
            gaps_.push_back(node);
        }
    }
}

void ExploredTree::requireBuiltBelow(NodeId node) const {
    if (std::ranges::binary_search(gaps_, node))
        throw tooLarge("The part of the tree that this search needs");
}

std::vector<NodeId> ExploredTree::pathToFirst(const TreePart& part) const {
    std::vector<NodeId> path;
    if (index_.isInSubtree(part.root, part.first))
        for (NodeId node = part.first; node != part.root; node = index_.tree().parent(node))
            path.push_back(node);
    std::ranges::reverse(path);
    return path;
}

std::vector<NodeId> ExploredTree::childrenIn(const TreePart& part, NodeId top) {
    if (isAtDepthLimit(part, top))
        return {};
    const NodeId last = lastBelow(part.root, part.last);
    std::vector<NodeId> children;
    const std::vector<NodeId> path = pathToFirst(part);
    // Children before the path to the first node are outside the part. Each next child follows the last one's subtree.
    for (NodeId child = path.empty() ? NodeId(part.root + 1) : path.front(); child <= last; child = index_.end(child))
        children.push_back(child);
    return children;
}

bool ExploredTree::isMarkedIn(const TreePart& part, NodeId top) const {
    return outcome(part.root) == Outcome::Solved || (outcome(part.root) == Outcome::Open && isAtDepthLimit(part, top));
}

WalkTree ExploredTree::cut(const TreePart& part, NodeId top) {
    const NodeId last = lastBelow(part.root, part.last);
    WalkTree tree;
    // The ancestors of the current node, by their numbers in the cut tree.
    std::vector<int> path;
    // Go straight down to the part's first node, and from there on in depth-first order.
    const std::vector<NodeId> wayDown = pathToFirst(part);
    for (NodeId node = part.root; node <= last;) {
        if (tree.size() == mostSimulatedNodes)
            throw tooLarge("That part");
        path.resize(depthOf(node) - depthOf(part.root));
        tree.parents.push_back(path.empty() ? none : path.back());
        tree.isMarked.push_back(isMarkedIn(part.below(node), top) ? 1 : 0);
        tree.nodes.push_back(node);
        path.push_back(tree.size() - 1);
        if (isAtDepthLimit(part.below(node), top))
            node = index_.end(node);
        else
            node = tree.size() <= countOf(wayDown) ? wayDown[tree.size() - 1] : NodeId(node + 1);
    }
    QUARBOR_ASSERT(isClosedUnderAncestors(tree));
    return tree;
}

bool ExploredTree::isClosedUnderAncestors(const WalkTree& tree) const {
    for (int node = 1; node < tree.size(); ++node)
        if (tree.nodes[tree.parents[node]] != index_.tree().parent(tree.nodes[node]))
            return false;
    return true;
}

std::vector<TreePart> exactChunks(NodeId root, NodeId last, int chunkSize) {
    std::vector<TreePart> chunks;
    for (NodeId first = root; first <= last; first += std::min(chunkSize, last - first + 1))
        chunks.push_back({root, first, first + std::min(chunkSize - 1, last - first)});
    return chunks;
}

} // namespace quarbor
