#include "circuit/register_tree.h"

#include "walk/explored_tree.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {

RegisterTree::RegisterTree(NodeFunctions& functions) {
    struct Pending {
        Registers state;
        NodeId parent = none;
        Decision decision = {};
        bool isLast = true;
    };
    auto tree = std::make_shared<SearchSource>(functions.model());
    std::vector<Pending> pending{{{0, {}, functions.allEdges(), {}}}};
    int depth = 1;
    while (!pending.empty()) {
        if (size() == mostNodes)
            throw TreeTooLarge(fmt::format(
                "The tree has more than {} nodes, which is the most that the circuit simulator takes", mostNodes));
        const Pending next = std::move(pending.back());
        pending.pop_back();
        const NodeFunctions::Filtered& filtered = functions.filter(next.state.domains);
        const NodeId node = tree->add(next.parent, next.decision, next.isLast, filtered.flag);
        states_.push_back(next.state);
        depth = std::max(depth, next.state.level);
        if (filtered.flag != Outcome::Open)
            continue;
        const std::vector<NodeFunctions::Child>& children = functions.children(filtered.domains);
        mostChildren_ = std::max(mostChildren_, countOf(children));
        // Push the last child first, so that the nodes are numbered in depth-first order.
        for (int branch = countOf(children); branch >= 1; --branch) {
            Registers child = next.state;
            ++child.level;
            child.branches.push_back(branch);
            child.domains = children[branch - 1].domains;
            child.removed.push_back(without(next.state.domains, child.domains));
            pending.push_back({std::move(child), node, children[branch - 1].decision, branch == countOf(children)});
        }
    }
    // Every state has the same registers, so pad b and R with blanks to the depth of the tree.
    for (Registers& state : states_) {
        state.branches.resize(depth, noBranch);
        state.removed.resize(depth);
    }
    index_ = std::make_shared<TreeIndex>(tree);
    index_->catchUp();
}

std::vector<int> RegisterTree::pathTo(NodeId node) const {
    return {states_[node].branches.begin(), states_[node].branches.begin() + states_[node].level};
}

NodeId RegisterTree::nodeOf(const Registers& state) const {
    NodeId node = 0;
    for (const int branch : state.branches)
        if (branch != noBranch)
            node = index_->children(node).at(branch - 1);
    return state.workingBranch == noBranch ? node : index_->children(node).at(state.workingBranch - 1);
}

} // namespace quarbor
