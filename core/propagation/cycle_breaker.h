#pragma once

#include "filter/filter.h"

namespace quarbor {

/// Skips to the end of a cycle of constraints that push each other's bounds through wide domains.
///
/// With x < y and y < x over a billion values, the filters would move each bound by one until a domain is empty. Once
/// propagation has gone on for long, this asks the constraints how they link the bounds that keep moving, looks for a
/// cycle among those links, and works out where it stops. The filters would have come to the same bounds in the end,
/// so the search tree does not depend on whether or when this runs.
class CycleBreaker {
public:
    /// The arguments must outlive this object. Skipping a cycle adds one removal to the `counts` of each constraint in
    /// it.
    CycleBreaker(const Model& model, const SearchOptions& options, std::vector<ConstraintCounts>& counts);

    void beginNode(const Domains& domains) {
        wait_ = firstWait_;
        dueAt_ = domains.clock() + wait_;
        earlierBounds_.clear();
    }
    bool isDue(const Domains& domains) const { return domains.clock() >= dueAt_; }
    /// Returns a constraint of the cycle if the cycle leaves a domain empty, and otherwise none.
    ConstraintId run(Pruner& pruner);

private:
    ConstraintId skipCycles(Pruner& pruner);

    const Model& model_;
    const SearchOptions& options_;
    std::vector<ConstraintCounts>& counts_;
    /// The wait between two looks for a cycle, and the time of the next, both counted in changes to domains. The wait
    /// doubles after each look that finds no cycle, so that looking takes only a small part of the time.
    std::int64_t firstWait_, wait_ = 0, dueAt_ = 0;
    /// The bounds of each variable after the last run at this node.
    std::vector<Interval> earlierBounds_;
};

} // namespace quarbor
