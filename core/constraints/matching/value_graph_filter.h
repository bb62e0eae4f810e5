#pragma once

#include "constraints/matching/matching_filter.h"

namespace quarbor {

/// A filter on the paper's variable-value graph: variables on the left, their values on the right, and each value for
/// at most one variable.
class ValueGraphFilter : public MatchingFilter {
protected:
    /// With `privateZero`, each variable gets a copy of the value 0 to itself.
    /// Variables with too many values to be part of any Hall set stay out of the graph, and only lose values.
    bool filterValueGraph(Pruner& pruner, const Scope& vars, bool privateZero);

    Reason explain(const Pruner& pruner, const HallSet& set, bool deficient) const override;
    GraphStory describe(const Pruner& pruner) const override;
    std::array<Literal, 2> literalsOf(const Edge& edge) const override;

private:
    void buildValueGraph(const Domains& domains, bool privateZero);
    Value valueOf(int right) const { return values_[right - bipartite_.leftCount]; }

    /// The variables in the graph, and those that are too large for it.
    Scope left_, large_;
    /// The value of each right vertex, in rising order.
    std::vector<Value> values_;
};

/// "a and b need 1 and 2 between them", or "a, b and c have only 1 and 2 between them".
Reason hallReason(const Pruner& pruner, Scope variables, std::vector<Value> values, bool deficient);

} // namespace quarbor
