#pragma once

#include "filter/filter.h"
#include "propagation/cycle_breaker.h"
#include "propagation/filter_clock.h"

#include <array>

namespace quarbor {

/// Reaches the fixpoint of the propagation function F by the fastest way, for search that nobody watches.
///
/// Changed variables wait in a queue, and each wakes only the filters that watch its event. A filter of constant cost
/// runs on the spot; the others wait in a lane for their class until no change is left (Schulte and Stuckey, "Efficient
/// constraint propagation engines", 2008). A constraint may bring kernels: filters that tell no story and give no
/// reason, and between them have the fixpoint of its own filter.
class Scheduler {
public:
    /// All must outlive it, and `cycles` may be null. Kernels start from the domains as they are now, so none may be
    /// larger later.
    Scheduler(const Model& model, Domains& domains, CycleBreaker* cycles)
        : model_(model), domains_(domains), cycles_(cycles) {}

    const Model& model() const { return model_; }
    Domains& domains() { return domains_; }

    /// What is added from now on belongs to this constraint.
    void beginConstraint(ConstraintId constraint) { adding_ = constraint; }
    /// Watches the scope as the filter asks. The filter must outlive the scheduler.
    void addFilter(Filter& filter, const Scope& scope, bool isIdempotent);
    /// Makes a filter live as long as the scheduler.
    Filter& keep(std::unique_ptr<Filter> filter) { return *kernels_.emplace_back(std::move(filter)); }
    template <class Kernel, class... Arguments>
    Kernel& add(Arguments&&... arguments) {
        auto kernel = std::make_unique<Kernel>(std::forward<Arguments>(arguments)...);
        Kernel& added = *kernel;
        kernels_.push_back(std::move(kernel));
        enrol(added, added.isIdempotent());
        return added;
    }
    void watch(Filter& filter, VarId x, Event event);
    void watch(Filter& filter, const Scope& scope, Event event);
    /// Wakes it once the variable has lost the value, or has only that one left.
    void watch(Filter& filter, Literal literal);
    /// Calls Filter::advise() instead of waking it. A kernel watches either in this way or in the others.
    void advise(Filter& filter, VarId x, Event event, Value tag);
    /// What the kernels of several constraints derive from the same data, made once.
    template <class Derived, class Data>
    std::shared_ptr<const Derived> shared(const Data& data) {
        std::shared_ptr<const void>& known = shared_[&data];
        if (!known)
            known = std::make_shared<Derived>(data);
        return std::static_pointer_cast<const Derived>(known);
    }
    /// Comes after the last watch.
    void finish();

    /// Works off the domains' changes; with `runsAll`, every filter runs at least once. Returns the constraint that
    /// failed, or none. With a clock, it times the filters.
    ConstraintId propagate(bool runsAll, FilterClock* clock);
    /// Adds the calls and removals so far.
    void addCounts(std::vector<ConstraintCounts>& counts) const;

private:
    struct Watch {
        Filter* filter = nullptr;
        /// The advisor's tag, or the value that is watched.
        Value tag = 0;
    };
    struct Request {
        VarId variable;
        std::uint8_t list;
        Watch watch;
    };
    /// The lists follow the order of Event, so that each kind of change wakes one unbroken stretch. The watches on
    /// single values come last, by value.
    static constexpr std::uint8_t valueList = 5;
    struct Lists {
        std::array<std::uint32_t, valueList + 2> start{};
        /// Where valueStarts_ has an entry for each value of the first domain, if the variable has such watches.
        std::uint32_t firstValueStart = 0;
    };
    struct Lane {
        Stack<Filter*> waiting;
        std::uint32_t next = 0;
    };

    void enrol(Filter& filter, bool isIdempotent);
    void indexValueWatches(VarId x);
    /// Each has a copy with the clock, so that a search without one pays nothing for it.
    template <bool isTimed>
    ConstraintId runToFixpoint(bool runsAll);
    template <bool isTimed>
    bool spread(Pruner& pruner, const Delta& change);
    template <bool isTimed>
    bool spreadValues(Pruner& pruner, const Delta& change);
    template <bool isTimed>
    bool wakeAll(Pruner& pruner, std::uint32_t first, std::uint32_t end, const Delta& change);
    template <bool isTimed>
    bool run(Pruner& pruner, Filter& filter);
    /// Called now and then while propagation goes on for long. False if it finds that the node fails.
    bool tendLongRun(Pruner& pruner);
    void enqueue(Filter& filter);
    Filter* takeNext();

    const Model& model_;
    Domains& domains_;
    CycleBreaker* cycles_;
    std::vector<std::unique_ptr<Filter>> kernels_;
    std::vector<Filter*> filters_;
    ConstraintId adding_ = none, failed_ = none;
    std::map<const void*, std::shared_ptr<const void>> shared_;
    std::vector<Request> requests_;
    std::vector<Watch> watches_;
    std::vector<Lists> lists_;
    std::vector<std::uint32_t> valueStarts_;
    std::vector<Value> firstValues_;
    std::array<Lane, 4> lanes_;
    FilterClock* clock_ = nullptr;
};

} // namespace quarbor
