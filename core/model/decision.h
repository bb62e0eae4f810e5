#pragma once

#include "model/constraint.h"

#include <compare>

namespace quarbor {

/// What the propagation function says of a node: the paper's flag *, 0 or 1.
enum class Outcome : std::uint8_t { Open, Failed, Solved };

/// The constraint that a branch adds. The root's has no variable. Nor has the start of a run, whose value is the
/// run's number, from 1.
struct Decision {
    VarId variable = none;
    /// Equal, NotEqual, LessOrEqual or Greater; in a bare tree, GreaterOrEqual.
    Relation relation = Relation::Equal;
    Value value = 0;

    static Decision startOfRun(int number) { return {none, Relation::Equal, number}; }
    bool startsRun() const { return variable == none && value > 0; }

    /// Calls `remove` with each interval of values that the decision rules out.
    template <class Remove>
    void forEachExcluded(Remove remove) const {
        if (relation == Relation::NotEqual)
            remove(Interval{value, value});
        if (relation == Relation::Equal || relation == Relation::GreaterOrEqual)
            remove(Interval{-maxValue - 1, value - 1});
        if (relation == Relation::Greater)
            remove(Interval{-maxValue - 1, value});
        if (relation == Relation::Equal || relation == Relation::LessOrEqual)
            remove(Interval{value + 1, maxValue + 1});
    }

    auto operator<=>(const Decision&) const = default;
};

/// One direction of the edge between two variables. Revising it removes values of `from`. If `to` is none, it stands
/// for the constraints on `from` alone.
struct NetworkArc {
    VarId from = none, to = none;
    auto operator<=>(const NetworkArc&) const = default;
};

/// The decisions that lead from the root to a node.
using DecisionPath = std::vector<Decision>;

} // namespace quarbor
