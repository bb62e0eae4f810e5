#pragma once

#include "base/stop_signal.h"
#include "filter/filter.h"
#include "filter/filter_queue.h"
#include "model/decision.h"
#include "quantum/filter_ledger.h"

namespace quarbor {

class Recorder;

struct ConstraintCounts {
    std::int64_t calls = 0;
    /// By calls that did not fail.
    std::int64_t removals = 0;
    std::int64_t failures = 0;
    bool operator==(const ConstraintCounts&) const = default;
};

/// The propagation function F (Booth et al., Algorithm 1): runs filters until none has anything left to do.
class Propagator {
public:
    /// The model, the options and the signal must outlive it.
    Propagator(const Model& model, const SearchOptions& options, const StopSignal& stop);

    Domains& domains() { return domains_; }
    const Domains& domains() const { return domains_; }

    /// At the root every constraint runs; elsewhere, those whose variables changed since the last run.
    /// Returns nothing if it was told to stop, and the domains must then be restored.
    /// `budget` is how many quantum calls bounded mode has left.
    std::optional<Outcome> propagate(NodeId node, std::int64_t budget, Recorder* recorder);
    /// Since the node began.
    const FilterLedger& ledger() const { return ledger_; }

    /// Stands for the seed and the decisions that led here. It is undone with the domains.
    std::uint64_t pathSeed() const { return options_.seed ^ domains_.bitsNote(pathNote_); }
    /// Extends the path, and clears the ledger.
    void beginNode(const Decision& decision);

    /// No variable before this one is open.
    VarId firstOpenVariable() const { return static_cast<VarId>(domains_.note(firstOpenNote_)); }
    /// The enabled constraints on a variable.
    const std::vector<ConstraintId>& constraintsOn(VarId variable) const { return constraintsOn_[variable]; }
    const std::vector<ConstraintCounts>& counts() const { return counts_; }
    /// The enabled filter that can suggest where to branch, if there is one.
    Filter* costFilter() const { return costFilter_; }

private:
    struct Entry {
        std::unique_ptr<Filter> filter;
        int effort = 0;
        bool isEnabled = false;
        bool isIdempotent = false;
        bool isQuantum = false;
    };

    Outcome runToFixpoint(NodeId node, std::int64_t budget, Recorder* recorder);
    void wake(ConstraintId constraint);
    void wakeAll();
    bool mayStartRound();
    void wakeAfterChanges(ConstraintId cause, bool isWatched);
    ConstraintId takeNext(const Steering* steering, int call);
    bool runFilter(ConstraintId constraint, int call, Recorder* recorder);
    bool runQuantumFilter(ConstraintId constraint, int call, Recorder* recorder);
    bool startVerifying(Recorder* recorder);

    Outcome outcomeAtFixpoint();

    const Model& model_;
    const SearchOptions& options_;
    const StopSignal& stop_;
    Domains domains_;
    std::size_t firstOpenNote_, pathNote_;
    std::vector<Entry> entries_;
    std::vector<std::vector<ConstraintId>> constraintsOn_;
    std::vector<ConstraintCounts> counts_;
    Filter* costFilter_ = nullptr;
    FilterQueue queue_;
    /// For a recorder: what the last change added to the queue.
    std::vector<ConstraintId> woken_;
    FilterLedger ledger_;
    std::int64_t budget_ = 0;
    /// A solution is being checked classically.
    bool isVerifying_ = false;
    bool roundChanged_ = false;
    int roundsDone_ = 0;
};

} // namespace quarbor
