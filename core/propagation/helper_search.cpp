#include "propagation/helper_search.h"

#include "filter/descriptor.h"

#include <numeric>

namespace quarbor {

HelperSearch::HelperSearch(const Model& model)
    : model_(model), domains_(model), start_(domains_.mark()), filters_(model.constraints.size()),
      constraintsOn_(model.variables.size()), askedIn_(model.constraints.size()), isQueued_(model.constraints.size()) {}

void HelperSearch::enqueue(ConstraintId constraint) {
    if (askedIn_[constraint] != question_ || isQueued_[constraint] != 0)
        return;
    isQueued_[constraint] = 1;
    queue_.push_back(constraint);
}

void HelperSearch::begin(std::span<const ConstraintId> constraints) {
    domains_.restore(start_);
    domains_.clearChanges();
    for (const ConstraintId id : queue_)
        isQueued_[id] = 0;
    queue_.clear();
    ++question_;
    for (const ConstraintId id : constraints) {
        if (const Rule& rule = model_.constraints[id].rule; !filters_[id]) {
            filters_[id] = descriptorOf(rule).makeFilter(rule, domains_);
            for (const VarId x : scopeOf(rule))
                constraintsOn_[x].push_back(id);
        }
        askedIn_[id] = question_;
        enqueue(id);
    }
    // A new filter may have stored its first state with the domains, which later questions must keep.
    start_ = domains_.mark();
}

bool HelperSearch::keepWithin(VarId x, Interval allowed) {
    // Removing up to beyond the cap closes an open end, where moving the bound would count as losing values.
    domains_.remove(x, {-maxValue - 1, allowed.min - 1});
    if (!domains_.isEmpty(x))
        domains_.remove(x, {allowed.max + 1, maxValue + 1});
    return !domains_.isEmpty(x);
}

bool HelperSearch::propagate() {
    bool holds = true;
    for (std::size_t next = 0; holds; ++next) {
        for (const Domains::Change& change : domains_.sortedChanges())
            std::ranges::for_each(constraintsOn_[change.variable], [this](ConstraintId id) { enqueue(id); });
        domains_.clearChanges();
        if (next == queue_.size())
            break;
        isQueued_[queue_[next]] = 0;
        stopPoint();
        Pruner pruner(model_, domains_, nullptr);
        holds = filters_[queue_[next]]->run(pruner);
    }
    for (const ConstraintId id : queue_)
        isQueued_[id] = 0;
    queue_.clear();
    domains_.clearChanges();
    return holds;
}

bool HelperSearch::solve(const Scope& variables) {
    /// The half of a domain that is still to be tried.
    struct Alternative {
        Domains::Mark mark;
        std::size_t place;
        Interval half;
    };
    const Objective objective = model_.objective.value_or(Objective{});
    Scope& open = open_ = variables;
    if (const auto found = std::ranges::find(open, objective.variable); found != open.end())
        std::rotate(open.begin(), found, found + 1);
    std::vector<Alternative> alternatives;
    std::size_t place = 0;
    for (bool holds = propagate();; holds = holds && propagate()) {
        while (holds && place < open.size() && domains_.isFixed(open[place]))
            ++place;
        if (holds && place == open.size())
            return true;
        if (!holds && alternatives.empty())
            return false;
        if (!holds) {
            domains_.restore(alternatives.back().mark);
            place = alternatives.back().place;
            holds = keepWithin(open[place], alternatives.back().half);
            alternatives.pop_back();
            continue;
        }
        const VarId x = open[place];
        const Value middle = std::midpoint(domains_.min(x), domains_.max(x));
        std::pair halves{Interval{domains_.min(x), middle}, Interval{middle + 1, domains_.max(x)}};
        if (x == objective.variable && objective.sense == Sense::Maximize)
            std::swap(halves.first, halves.second);
        alternatives.push_back({domains_.mark(), place, halves.second});
        holds = keepWithin(x, halves.first);
    }
}

} // namespace quarbor
