#include "support/trees.h"

#include "families/builders.h"

namespace quarbor::test {

BareTree randomTree(Random& random, int size, int marks) {
    BareTree tree{{none}, {}};
    std::vector<int> path{0};
    for (int node = 1; node < size; ++node) {
        while (path.size() > 1 && random.below(100) < 48)
            path.pop_back();
        tree.parents.push_back(path.back());
        path.push_back(node);
    }
    while (marks > 0) {
        if (const auto node = static_cast<int>(random.below(size)); tree.isLeaf(node)) {
            tree.marked.insert(node);
            --marks;
        }
    }
    return tree;
}

ModelPointer modelOf(const BareTree& tree) {
    return std::make_shared<Model>(buildModel(tree));
}

std::shared_ptr<const TreeSource> sourceOf(const BareTree& tree) {
    std::vector<FixedTree::Entry> entries;
    for (int node = 0; node < countOf(tree.parents); ++node) {
        const Outcome asLeaf = tree.marked.contains(node) ? Outcome::Solved : Outcome::Failed;
        entries.push_back({tree.parents[node], tree.isLeaf(node) ? asLeaf : Outcome::Open, std::to_string(node)});
    }
    return std::make_shared<FixedTree>("Tree", std::move(entries));
}

} // namespace quarbor::test
