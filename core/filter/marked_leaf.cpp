#include "filter/filters.h"
#include "filter/pruner.h"

namespace quarbor {
namespace {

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

std::unique_ptr<Filter> makeFilter(const MarkedLeaf& rule) {
    return std::make_unique<MarkedLeafFilter>(rule);
}

} // namespace quarbor
