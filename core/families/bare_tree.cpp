#include "families/builders.h"

namespace quarbor {

Model buildModel(const BareTree& tree) {
    auto shape = std::make_shared<TreeShape>();
    shape->children.resize(tree.parents.size());
    shape->isMarked.resize(tree.parents.size(), 0);
    for (int node = 1; node < countOf(tree.parents); ++node)
        shape->children[tree.parents[node]].push_back(node);
    for (const int leaf : tree.marked)
        shape->isMarked[leaf] = 1;
    Model model;
    model.name = "Tree";
    model.family = tree;
    // One value past the last node, so that reaching that node does not by itself fix the variable.
    const VarId node = model.addVariable("node", ValueSet::range(0, countOf(tree.parents)));
    model.variables[node].derived = true;
    model.addConstraint(MarkedLeaf{{node}, std::move(shape)}, "the marks");
    return model;
}

} // namespace quarbor
