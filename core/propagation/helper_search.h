#pragma once

#include "filter/filter.h"
#include "model/domains.h"

namespace quarbor {

/// Works out helpers from given values, with the constraints' own filters and on domains of its own. The textbook's
/// searches use it where a helper cannot be computed by a formula. None of its work appears in a story.
class HelperSearch {
public:
    /// The model must outlive it.
    explicit HelperSearch(const Model& model);

    /// Begins a question about these constraints, with every variable at its declared values.
    void begin(std::span<const ConstraintId> constraints);
    /// Narrows a variable for this question. Returns false if that leaves it no value.
    bool keepWithin(VarId x, Interval allowed);
    /// Runs the filters until nothing changes. Returns false if one fails.
    bool propagate();
    /// Looks for values of these variables that satisfy the constraints, and returns false if there are none. If the
    /// objective is among them, it gets its best value.
    bool solve(const Scope& variables);

    /// The state that the last of those calls left.
    const Domains& domains() const { return domains_; }

private:
    void enqueue(ConstraintId constraint);

    const Model& model_;
    Domains domains_;
    Domains::Mark start_;
    /// Each filter is made when it is first needed.
    std::vector<std::unique_ptr<Filter>> filters_;
    std::vector<std::vector<ConstraintId>> constraintsOn_;
    /// For each constraint, the number of the last question that was about it, and whether it waits in the queue.
    std::vector<std::int64_t> askedIn_;
    std::vector<std::uint8_t> isQueued_;
    std::int64_t question_ = 0;
    std::vector<ConstraintId> queue_;
    /// The variables of solve(), in the order in which they are tried. It is a member so as to keep its memory.
    Scope open_;
};

} // namespace quarbor
