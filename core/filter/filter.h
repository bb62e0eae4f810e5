#pragma once

#include "model/domains.h"
#include "model/options.h"

#include <limits>

// This folder says what a filter is. The filters themselves are in core/constraints, and core/propagation runs them.
//
// A constraint allows only some combinations of values. Its filter looks at the present domains and removes values that
// no allowed combination uses, or fails if no combination is left. For example, the filter of x < y takes from x every
// value that is not below the maximum of y. A filter knows only its own constraint, and filters cooperate only through
// the domains that they share.
//
// A filter removes values through a Pruner (pruner.h), and offers a Reason (reason.h) for each removal. During search
// nobody asks for the reason, so it costs nothing. When a user looks at a node, its propagation is run again with a
// Recorder (recorder.h), which writes every removal and its reason into the node's story (story.h). The comments call
// such a run narrated or watched.
//
// Each kind of constraint has a Descriptor (descriptor.h), which tells the rest of the program how to read it, what it
// means, how to make its filter and how to draw it.
namespace quarbor {

class Pruner;

/// A kind of change to a variable that a filter can wait for: its minimum moves, either bound moves, it loses any
/// value, its maximum moves, or it becomes fixed. The Scheduler depends on this order.
enum class Event : std::uint8_t { Min, Bounds, Any, Max, Fixed };

/// How the time of one run grows with the scope. A filter waits until the cheaper ones have nothing left to do.
enum class CostClass : std::uint8_t { Constant, Linear, Quadratic, Cubic };

/// What one constraint's filter has done during a search.
struct ConstraintCounts {
    std::int64_t calls = 0;
    /// The values removed by the calls that did not fail.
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

/// A change of a variable, with the bounds that it led to. If the variable has changed again since then, another Delta
/// will follow.
struct Delta : Domains::Change {
    Interval now;
};

/// The filtering algorithm of one constraint: the paper's Filter_C.
class Filter {
public:
    /// What advise() tells the scheduler: nothing more is needed, run() must be called, or the constraint has failed.
    enum class Advice : std::uint8_t { Ignore, Run, Fail };

    virtual ~Filter() = default;

    /// Removes values that no solution of the constraint uses, and returns false if it has no solution.
    ///
    /// - When every variable is fixed, it must return true exactly if the constraint holds.
    /// - Its result may depend only on the domains and on what is trailed with them.
    /// - It must be monotone: when it is run until nothing changes, smaller domains never lead to a larger result.
    ///   Search and replay call the filters in different orders, and this is why they reach the same domains.
    /// - Every long loop calls stopPoint(), which may throw. The next run must work even if this one ended that way.
    virtual bool run(Pruner& pruner) = 0;

    /// Whether a second run straight after the first would change nothing. It may assume that the variables are
    /// distinct and not wide. An idempotent filter is not woken by its own removals.
    virtual bool isIdempotent() const { return true; }
    /// The change of this variable that should wake the filter. For a wide variable any change wakes it, because a
    /// value inside a wide domain can be removed only once a bound has reached it.
    virtual Event wakesOn(VarId /*variable*/) const { return Event::Any; }
    virtual CostClass costClass() const { return CostClass::Linear; }

    /// Tells a kernel of one change that it asked for with Scheduler::advise(). The tag is the one that it gave there.
    virtual Advice advise(Domains& /*domains*/, const Delta& /*delta*/, Value /*tag*/) { return Advice::Run; }

    /// A filter that bounds a cost can suggest the variable to branch on, and the value to try first.
    virtual VarId suggestVariable(const Domains& /*domains*/) { return none; }
    virtual std::optional<Value> suggestValue(const Domains& /*domains*/, VarId /*variable*/) { return std::nullopt; }

protected:
    /// A filter calls this once it can neither prune nor fail anywhere below this node. The scheduler then leaves it
    /// alone until search backtracks. It always returns true, so that run() can end with `return sleep(domains)`.
    bool sleep(Domains& domains) {
        domains.save(seenUntil_);
        seenUntil_ = std::numeric_limits<std::int64_t>::max();
        return true;
    }

private:
    friend class Scheduler;

    // The Scheduler keeps its records of a filter here, where it finds them without another memory access.

    /// No change up to this time of the domains' clock needs to wake the filter.
    std::int64_t seenUntil_ = 0;
    std::int64_t calls_ = 0, removals_ = 0;
    ConstraintId constraint_ = none;
    CostClass class_ = CostClass::Linear;
    bool isAdvised_ = false, isQueued_ = false;
    /// The filter is idempotent, so it has already taken its own changes into account.
    bool seesOwnChanges_ = false;
};

/// Whether the rule's filter, under these options, is based on a matching and so has a quantum version.
bool hasQuantumFilter(const Rule& rule, const SearchOptions& options);

} // namespace quarbor
