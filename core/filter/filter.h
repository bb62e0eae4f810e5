#pragma once

#include "model/domains.h"
#include "model/options.h"

#include <limits>

namespace quarbor {

class Pruner;

/// A change of a variable that can make a filter prune. Fixing a variable moves at least one of its bounds.
enum class Event : std::uint8_t { Min, Bounds, Any, Max, Fixed };

/// How the time of one run grows with the scope. A filter waits until the cheaper ones have nothing left to do.
enum class CostClass : std::uint8_t { Constant, Linear, Quadratic, Cubic };

struct ConstraintCounts {
    std::int64_t calls = 0;
    /// By calls that did not fail.
    std::int64_t removals = 0;
    std::int64_t failures = 0;
    /// Only a profiling search measures it.
    double seconds = 0;

    ConstraintCounts& operator+=(const ConstraintCounts& other) {
        calls += other.calls;
        removals += other.removals;
        failures += other.failures;
        seconds += other.seconds;
        return *this;
    }
    bool operator==(const ConstraintCounts&) const = default;
};

/// A change, with the bounds that it led to. The variable may have changed again since; that is told next.
struct Delta : Domains::Change {
    Interval now;
};

/// The filtering algorithm of one constraint: the paper's Filter_C.
class Filter {
public:
    enum class Advice : std::uint8_t { Ignore, Run, Fail };

    virtual ~Filter() = default;

    /// Removes values that no solution of the constraint uses, and returns false if it has no solution.
    /// It must be exact when every variable is fixed, and depend on nothing but the domains and what is trailed with
    /// them. It must be monotone: run until nothing changes, smaller domains never end up larger. Search and replay
    /// call the filters in different orders, and only that makes them agree.
    /// A loop that can be long has a stopPoint(), so a run may end by an exception, and the next must not mind.
    virtual bool run(Pruner& pruner) = 0;

    /// Whether a second run would change nothing, given distinct variables that keep single values.
    virtual bool isIdempotent() const { return true; }
    /// A wide variable wakes the filter on any change, whatever this says, since removals there wait for a bound.
    virtual Event wakesOn(VarId /*variable*/) const { return Event::Any; }
    virtual CostClass costClass() const { return CostClass::Linear; }

    /// For a kernel that the scheduler was asked to advise: each change that it watches, with the watch's tag.
    virtual Advice advise(Domains& /*domains*/, const Delta& /*delta*/, Value /*tag*/) { return Advice::Run; }

    /// Where a cost bound would branch, and the value that it would try first.
    virtual VarId suggestVariable(const Domains& /*domains*/) { return none; }
    virtual std::optional<Value> suggestValue(const Domains& /*domains*/, VarId /*variable*/) { return std::nullopt; }

protected:
    /// Says that it can never prune or fail again below this node. Always returns true.
    bool sleep(Domains& domains) {
        domains.save(seenUntil_);
        seenUntil_ = std::numeric_limits<std::int64_t>::max();
        return true;
    }

private:
    friend class Scheduler;

    /// No change up to this time of the domains' clock needs to wake it.
    std::int64_t seenUntil_ = 0;
    std::int64_t calls_ = 0, removals_ = 0;
    ConstraintId constraint_ = none;
    CostClass class_ = CostClass::Linear;
    bool isAdvised_ = false, isQueued_ = false, seesOwnChanges_ = false;
};

/// Whether its filter is a bipartite matching, and so can be quantum.
bool hasQuantumFilter(const Rule& rule, const SearchOptions& options);

} // namespace quarbor
