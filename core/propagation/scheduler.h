#pragma once

#include "filter/filter.h"
#include "propagation/cycle_breaker.h"
#include "propagation/filter_clock.h"

#include <array>

namespace quarbor {

/// Reaches the fixpoint of the propagation function F in the fastest way, for search that nobody watches.
///
/// A filter watches certain kinds of change to its variables. Changes wait in a queue, and each "wakes" only the
/// filters that watch that kind of change. A woken filter of constant cost runs at once. The others wait in a queue for
/// their cost class, and the cheapest runs whenever no change is left (Schulte and Stuckey, "Efficient constraint
/// propagation engines", 2008). A constraint may supply kernels to run in place of its filter; see
/// constraints/kernels.h.
///
/// To set it up, call beginConstraint() and add the filters and their watches for each constraint, then finish().
///
/// Invariant: every filter that could remove a value is either queued or watches a change that is still waiting. So
/// when nothing is queued and no change is waiting, the domains are at the fixpoint.
class Scheduler {
public:
    /// The arguments must outlive it, and `cycles` may be null. Kernels are built from the domains as they are now, so
    /// the search must never restore a larger domain than these.
    Scheduler(const Model& model, Domains& domains, CycleBreaker* cycles)
        : model_(model), domains_(domains), cycles_(cycles) {}

    const Model& model() const { return model_; }
    Domains& domains() { return domains_; }

    /// The filters and kernels that are added after this call belong to this constraint.
    void beginConstraint(ConstraintId constraint) { currentConstraint_ = constraint; }
    /// Adds a filter, which watches each variable of the scope for the event that it asks for. The filter must outlive
    /// the scheduler.
    void addFilter(Filter& filter, const Scope& scope, bool isIdempotent);
    /// Takes ownership of a filter, so that it lives as long as the scheduler.
    Filter& keep(std::unique_ptr<Filter> filter) { return *kernels_.emplace_back(std::move(filter)); }
    /// Constructs a kernel that the scheduler owns. The caller then says what it watches.
    template <class Kernel, class... Arguments>
    Kernel& add(Arguments&&... arguments) {
        auto kernel = std::make_unique<Kernel>(std::forward<Arguments>(arguments)...);
        Kernel& added = *kernel;
        kernels_.push_back(std::move(kernel));
        registerFilter(added, added.isIdempotent());
        return added;
    }
    void watch(Filter& filter, VarId x, Event event);
    void watch(Filter& filter, const Scope& scope, Event event);
    /// Wakes the filter once the variable has lost the value, or has only that one left.
    void watch(Filter& filter, Literal literal);
    /// Makes the event call Filter::advise() with this tag. A kernel must not use both this and watch().
    void advise(Filter& filter, VarId x, Event event, Value tag);
    /// Constructs a `Derived` from the data, or returns the one that was made from the same object before. Kernels
    /// share an index of a large table in this way.
    template <class Derived, class Data>
    std::shared_ptr<const Derived> shared(const Data& data) {
        std::shared_ptr<const void>& known = shared_[&data];
        if (!known)
            known = std::make_shared<Derived>(data);
        return std::static_pointer_cast<const Derived>(known);
    }
    /// Must be called after the last watch is added, and before propagate().
    void finish();

    /// Propagates the waiting changes to the fixpoint. With `runsAll`, every filter runs at least once. Returns the
    /// constraint that failed, or none. If it is given a clock, it times the filters.
    ConstraintId propagate(bool runsAll, FilterClock* clock);
    /// Adds the calls and removals so far.
    void addCounts(std::vector<ConstraintCounts>& counts) const;

private:
    struct Watch {
        Filter* filter = nullptr;
        /// The advisor's tag, or the value that is watched.
        Value tag = 0;
    };
    struct PendingWatch {
        VarId variable;
        std::uint8_t list;
        Watch watch;
    };
    /// Each variable has a list of watches for each Event, in the order of that enumeration. This is the number of the
    /// list after those, which holds the watches on single values.
    static constexpr std::uint8_t valueList = 5;
    struct WatchLists {
        /// List i is the part of `watches_` from start[i] up to start[i + 1].
        std::array<std::uint32_t, valueList + 2> start{};
        /// If the variable has watches on single values, the place of its first entry in `valueStarts_`.
        std::uint32_t firstValueStart = 0;
    };
    struct Queue {
        Stack<Filter*> waiting;
        /// The filters before this place have been taken.
        std::uint32_t next = 0;
    };

    void registerFilter(Filter& filter, bool isIdempotent);
    void indexValueWatches(VarId x);
    // These are compiled with and without timing, so that a search that is not timed pays nothing for it.
    template <bool isTimed>
    ConstraintId runToFixpoint(bool runsAll);
    template <bool isTimed>
    bool wakeWatchers(Pruner& pruner, const Delta& change);
    template <bool isTimed>
    bool wakeValueWatchers(Pruner& pruner, const Delta& change);
    template <bool isTimed>
    bool wakeRange(Pruner& pruner, std::uint32_t first, std::uint32_t end, const Delta& change);
    template <bool isTimed>
    bool run(Pruner& pruner, Filter& filter);
    /// Called now and then during a long propagation, to free memory and look for cycles. Returns false if the node
    /// fails.
    bool handleLongPropagation(Pruner& pruner);
    void enqueue(Filter& filter);
    Filter* takeNext();
    [[gnu::cold, gnu::noinline]] bool isIdle() const;

    const Model& model_;
    Domains& domains_;
    CycleBreaker* cycles_;
    std::vector<std::unique_ptr<Filter>> kernels_;
    std::vector<Filter*> filters_;
    ConstraintId currentConstraint_ = none, failed_ = none;
    std::map<const void*, std::shared_ptr<const void>> shared_;
    std::vector<PendingWatch> pendingWatches_;
    std::vector<Watch> watches_;
    std::vector<WatchLists> lists_;
    /// For each value of a variable with watches on single values, the place in `watches_` where its watches begin.
    std::vector<std::uint32_t> valueStarts_;
    /// For each such variable, the value that its first entry in `valueStarts_` stands for.
    std::vector<Value> firstValues_;
    std::array<Queue, 4> queues_;
    FilterClock* clock_ = nullptr;
};

} // namespace quarbor
