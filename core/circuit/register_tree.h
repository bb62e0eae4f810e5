#pragma once

#include "circuit/registers.h"
#include "search/tree_index.h"

namespace quarbor {

/// The tree that the node functions define, with the basis state of each node. It gives the depth L and the largest
/// number of children B, which fix the sizes of the registers, and it tells the user which node a state stands for. No
/// block looks at it.
class RegisterTree {
public:
    static constexpr int mostNodes = 500;

    /// Throws TreeTooLarge and Stopped.
    explicit RegisterTree(NodeFunctions& functions);

    int size() const { return countOf(states_); }
    int depth() const { return countOf(states_.front().branches); }
    int mostChildren() const { return mostChildren_; }
    const Registers& stateOf(NodeId node) const { return states_[node]; }
    /// The branches from the root to the node.
    std::vector<int> pathTo(NodeId node) const;
    /// The node that a state's branches lead to, the working branch included.
    NodeId nodeOf(const Registers& state) const;
    std::shared_ptr<const TreeIndex> index() const { return index_; }

private:
    std::vector<Registers> states_;
    std::shared_ptr<TreeIndex> index_;
    int mostChildren_ = 1;
};

} // namespace quarbor
