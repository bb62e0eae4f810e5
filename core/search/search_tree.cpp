#include "search/search_tree.h"

#include "base/platform.h"

#include <algorithm>

namespace quarbor {

NodeId SearchTree::add(NodeId parent, const Decision& decision, bool isLastChild, Outcome outcome) {
    const NodeId node = size_.load(std::memory_order_relaxed);
    const auto [block, offset] = placeOf(node);
    if (offset == 0) {
        const std::size_t count = std::size_t{1} << (block + firstBlockBits);
        blocks_[block] = std::make_unique_for_overwrite<Node[]>(count); // NOLINT(modernize-avoid-c-arrays)
        platform::preferLargePages(blocks_[block].get(), count * sizeof(Node));
    }
    blocks_[block][offset] = {decision.value,
                              parent,
                              decision.variable,
                              static_cast<std::uint32_t>(decision.relation),
                              static_cast<std::uint32_t>(outcome),
                              isLastChild ? 1U : 0U};
    size_.store(node + 1, std::memory_order_release);
    return node;
}

void SearchTree::setNextCulprit(ConstraintId culprit) {
    const auto [block, offset] = placeOf(size_.load(std::memory_order_relaxed));
    if (offset == 0) // NOLINTNEXTLINE(modernize-avoid-c-arrays)
        culprits_[block] = std::make_unique_for_overwrite<ConstraintId[]>(std::size_t{1} << (block + firstBlockBits));
    culprits_[block][offset] = culprit;
}

ConstraintId SearchTree::culprit(NodeId node) const {
    const auto [block, offset] = placeOf(node);
    return culprits_[block] ? culprits_[block][offset] : none;
}

Decision SearchTree::decision(NodeId node) const {
    return {at(node).variable, static_cast<Relation>(at(node).relation), at(node).value};
}

int SearchTree::depth(NodeId node) const {
    int depth = 0;
    for (; node != 0; node = parent(node))
        ++depth;
    return depth;
}

std::vector<NodeId> SearchTree::pathTo(NodeId node) const {
    std::vector<NodeId> path;
    for (; node != none; node = parent(node))
        path.push_back(node);
    std::ranges::reverse(path);
    return path;
}

DecisionPath SearchTree::decisionsTo(NodeId node) const {
    DecisionPath path;
    for (; node > 0; node = parent(node))
        path.push_back(decision(node));
    std::ranges::reverse(path);
    return path;
}

} // namespace quarbor
