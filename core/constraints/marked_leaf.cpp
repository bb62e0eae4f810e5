#include "filter/descriptor.h"

namespace quarbor {
namespace {

/// The one constraint of a bare tree, which is a search tree given by its shape and not by a model. The least value of
/// its variable is the number of the node that the search has reached. An inner node is left open, a marked leaf is a
/// solution, and any other leaf fails.
class MarkedLeafFilter final : public Filter {
public:
    explicit MarkedLeafFilter(const MarkedLeaf& rule) : variable_(rule.vars.front()), shape_(*rule.shape) {}

    bool run(Pruner& pruner) override {
        const Value node = pruner.domains().min(variable_);
        if (node < std::ssize(shape_.children) && !shape_.children[node].empty())
            return true;
        const bool isMarked = node < std::ssize(shape_.children) && shape_.isMarked[node] != 0;
        const auto why = [&] {
            Reason reason{Reason::Kind::Definition,
                          fmt::format("Node {} is {} leaf", node, isMarked ? "a marked" : "an unmarked")};
            reason.needsWithin(variable_, Interval{node, maxValue});
            return reason;
        };
        return isMarked ? pruner.keepWithin(variable_, {node, node}, why) : pruner.fail(why);
    }

private:
    VarId variable_;
    const TreeShape& shape_;
};

} // namespace

Descriptor describe(KindOf<MarkedLeaf>) {
    const auto holds = definition<MarkedLeaf>([](auto& c, Valuation of) {
        const Value node = of(c.vars.front());
        return node < countOf(c.shape->children) && c.shape->children[node].empty() && c.shape->isMarked[node] != 0;
    });
    return {.holds = holds,
            .makeFilter = construct<MarkedLeaf, MarkedLeafFilter>,
            .strength = Descriptor::Strength::Checking,
            .code = {{"at a leaf: fail unless marked", Stage::Prepare}}};
}

} // namespace quarbor
