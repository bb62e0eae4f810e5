#include "constraints/kernels.h"
#include "constraints/matching/channel.h"
#include "constraints/matching/value_graph_filter.h"

namespace quarbor {
namespace {

/// A solution is a perfect matching between x and y, with an edge i–j when x[i] can be j and y[j] can be i.
class InverseFilter final : public MatchingFilter {
public:
    explicit InverseFilter(const Inverse& rule) : x_(rule.x), y_(rule.y), size_(countOf(rule.x)) {}

    bool run(Pruner& pruner) override {
        if (size_ == 0)
            return true;
        if (!keepPositions(pruner, x_, size_) || !keepPositions(pruner, y_, size_))
            return false;
        // Repeat until every value left is an edge of the graph. One pass does that, unless a variable is named twice.
        for (std::int64_t before = none; before != pruner.domains().removedCount();) {
            before = pruner.domains().removedCount();
            if (!removeWithoutInverse(pruner, x_, y_) || !removeWithoutInverse(pruner, y_, x_))
                return false;
        }
        resetGraph(size_, size_);
        for (int i = 0; i < size_; ++i)
            for (int j = 0; j < size_; ++j)
                if (canPair(pruner.domains(), x_, y_, i, j))
                    bipartite_.graph.addEdge(i, size_ + j);
        return prune(pruner) && removeWithoutInverse(pruner, y_, x_);
    }

private:
    GraphStory describe(const Pruner& pruner) const override {
        GraphStory story;
        for (const Scope* side : {&x_, &y_})
            for (const VarId variable : *side)
                story.vertices.push_back(variableVertex(pruner.model(), variable));
        story.rightNoun = "partner";
        story.introduction =
            fmt::format("Build the graph, with {}. An edge joins two variables that can still choose each other",
                        countText(bipartite_.graph.edgeCount(), "edge"));
        return story;
    }

    Reason explain(const Pruner& pruner, const HallSet& set, bool deficient) const override {
        Scope variables;
        std::vector<Value> values;
        for (const int left : set.left)
            variables.push_back(x_[left]);
        for (const int right : set.right)
            values.push_back(right - size_ + 1);
        Reason reason = hallReason(pruner, std::move(variables), std::move(values), deficient);
        if (std::ranges::any_of(reason.variables, [&](VarId x) { return pruner.domains().isWide(x); }))
            citeMissingEdges(reason, pruner.domains(), set);
        return reason;
    }

    /// A wide x cannot lose an inner value, even when the y at that position no longer points back. The edge is then
    /// missing because of y, so the premise must be about y.
    void citeMissingEdges(Reason& reason, const Domains& domains, const HallSet& set) const {
        reason.premises.clear();
        for (const int i : set.left) {
            for (int j = 0; j < size_; ++j) {
                if (std::ranges::binary_search(set.right, size_ + j))
                    continue;
                if (domains.contains(x_[i], j + 1))
                    reason.needsGone(y_[j], {i + 1, i + 1});
                else
                    reason.needsGone(x_[i], {j + 1, j + 1});
            }
        }
    }

    std::array<Literal, 2> literalsOf(const Edge& edge) const override {
        return {Literal{x_[edge.from], edge.to - size_ + 1}, Literal{y_[edge.to - size_], edge.from + 1}};
    }

    const Scope& x_;
    const Scope& y_;
    int size_;
};

} // namespace

Descriptor describe(KindOf<Inverse>) {
    const auto holds = definition<Inverse>([](auto& c, Valuation of) {
        for (int i = 0; i < countOf(c.x); ++i)
            if (const Value j = of(c.x[i]); j < 1 || j > countOf(c.y) || of(c.y[j - 1]) != i + 1)
                return false;
        return true;
    });
    return asMatching({.read = readTwoLists<Inverse, true>,
                       .holds = holds,
                       .isBroken = brokenIf<Inverse>([](auto& c, auto& fixed) {
                           return breaksInverse(c.x, c.y, fixed) || breaksInverse(c.y, c.x, fixed);
                       }),
                       .makeFilter = construct<Inverse, InverseFilter>,
                       .addKernels = addInverseKernels,
                       .strength = Descriptor::Strength::Domain,
                       .code = CodeLines{{"remove choices that cannot be mutual", Stage::Prepare}} +
                               matchingCode("G ← graph of the possible pairs", "mark paths from free variables")});
}

} // namespace quarbor
