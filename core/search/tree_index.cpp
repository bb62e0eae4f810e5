#include "search/tree_index.h"

#include <algorithm>

namespace quarbor {

void TreeIndex::catchUp(NodeId limit) {
    const NodeId last = std::min(limit, tree_->size());
    for (NodeId node = size(); node < last; ++node) {
        for (; !lastPath_.empty() && lastPath_.back() != tree_->parent(node); lastPath_.pop_back())
            end_[lastPath_.back()] = node;
        lastPath_.push_back(node);
        end_.push_back(none);
        if (tree_->outcome(node) == Outcome::Solved)
            solutions_.push_back(node);
    }
}

std::vector<NodeId> TreeIndex::children(NodeId node) const {
    std::vector<NodeId> all;
    for (NodeId child = node + 1; child < end(node); child = end(child))
        all.push_back(child);
    return all;
}

bool TreeIndex::hasUnexploredChild(NodeId node) const {
    if (end_[node] != none)
        return false;
    const auto below = std::ranges::upper_bound(lastPath_, node);
    return below == lastPath_.end() ? tree_->outcome(node) == Outcome::Open : !tree_->isLastChild(*below);
}

bool TreeIndex::hasUnexploredDescendant(NodeId node) const {
    return end_[node] == none && std::any_of(std::ranges::lower_bound(lastPath_, node), lastPath_.end(),
                                             [&](NodeId below) { return hasUnexploredChild(below); });
}

NodeId TreeIndex::solutionsIn(NodeId node) const {
    return static_cast<NodeId>(std::ranges::lower_bound(solutions_, end(node)) -
                               std::ranges::lower_bound(solutions_, node));
}

} // namespace quarbor
