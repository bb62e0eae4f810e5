#include "support/trees.h"

#include "model/builders.h"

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

} // namespace quarbor::test
