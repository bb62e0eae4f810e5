#pragma once

#include "base/stop_signal.h"
#include "filter/filter.h"
#include "model/decision.h"
#include "propagation/filter_queue.h"
#include "propagation/nogoods.h"
#include "propagation/scheduler.h"
#include "propagation/textbook.h"
#include "quantum/filter_ledger.h"

// This folder runs the filters at one node of the search tree.
//
// When one filter removes a value, the other constraints on that variable may be able to remove more. So filters run
// again and again, until one fails or none can remove anything. That state is the fixpoint, and reaching it is called
// propagation. Because filters are monotone, the fixpoint is the same in whatever order they run.
//
// The Propagator uses that freedom. For a story it follows a plain queue (filter_queue.h), whose order is easy to
// explain. For search that nobody watches it uses the Scheduler (scheduler.h), which reaches the same domains much
// sooner. Two helpers serve both ways: the CycleBreaker cuts short a propagation that would move bounds one step at a
// time through huge domains, and the NogoodFilter keeps a restarted search out of the parts that it has already
// searched.
//
// The options may ask for one of the textbook's weaker inferences in place of the filters. The Propagator then hands
// each node to TextbookInference (textbook.h).
namespace quarbor {

/// What decides the order of the filters while nobody watches. The domains end up the same either way.
enum class Scheduling : std::uint8_t {
    /// The Scheduler, which is the fast way.
    Free,
    /// The plain queue that stories follow, which a circuit has to imitate.
    AsInStories
};

/// The propagation function F (Booth et al., Algorithm 1): runs filters until none has anything left to do.
///
/// A story follows a plain queue, in which each change to a variable queues every constraint on it. Unwatched search
/// leaves the order to a Scheduler, unless the result depends on the order, as it does with quantum filters, cost
/// bounds or a limited number of rounds.
class Propagator {
public:
    /// The model, the options and the signal must outlive it.
    Propagator(const Model& model, const SearchOptions& options, const StopSignal& stop,
               Scheduling scheduling = Scheduling::Free);

    /// Builds every filter that a story needs. It must be called before the domains change.
    void prepareToNarrate();
    /// Whether unwatched runs use the Scheduler. If they do, a narrated run leaves the state of the kernels out of
    /// date, and the domains must be restored before the next run.
    bool isScheduled() const { return isScheduled_; }

    Domains& domains() { return domains_; }
    const Domains& domains() const { return domains_; }

    /// Propagates the current node to its fixpoint. At the root every constraint is queued first, and elsewhere only
    /// those whose variables have changed. Returns nothing if it was told to stop, and the domains must then be
    /// restored. `budget` is how many quantum calls bounded mode has left. `steering` is what the user chose at the
    /// node, or null.
    std::optional<Outcome> propagate(NodeId node, std::int64_t budget, Recorder* recorder,
                                     const Steering* steering = nullptr);
    /// What the quantum filters have cost since beginNode().
    const FilterLedger& ledger() const { return ledger_; }

    /// A hash of the seed and the decisions that led to this node, from which random choices are seeded.
    std::uint64_t pathSeed() const { return options_.seed ^ static_cast<std::uint64_t>(pathHash_); }
    /// Adds the decision to the path, and clears the ledger.
    void beginNode(const Decision& decision);

    /// Every variable before this one is fixed.
    VarId firstOpenVariable() const { return Value{firstOpen_}; }
    /// Whether the search uses one of the textbook's inferences, and no filter.
    bool usesTextbook() const { return usesTextbook_; }
    /// The model as a network. Some heuristics need it under any inference, so it is made when it is first asked for.
    TextbookInference& textbook();
    /// Whether the variable still has to be branched on.
    bool mayBranchOn(VarId x) const {
        return usesTextbook_ ? !textbook_->network().isComputed(x) && !textbook_->isAssigned(x) : !domains_.isFixed(x);
    }
    /// How many enabled constraints a variable has, or under the textbook's inferences, how many neighbours.
    int degree(VarId variable) const { return degrees_[variable]; }
    /// The constraint that failed in the last run, or none.
    ConstraintId culprit() const { return culprit_; }
    std::vector<ConstraintCounts> counts() const;
    /// Starts timing the filters, so that counts() includes their seconds.
    void measureTime() { clock_.emplace(model_.constraints.size()); }
    NogoodFilter& nogoods() { return nogoods_; }
    /// The enabled filter that can suggest where to branch, if there is one.
    Filter* costFilter() const { return costFilter_; }

private:
    struct ConstraintState {
        std::unique_ptr<Filter> filter;
        /// A rough measure of the work in one call, for stopPoint().
        int effort = 0;
        bool isEnabled = false;
        bool isIdempotent = false;
        bool isQuantum = false;
    };

    Filter& filterOf(ConstraintId constraint, const Scope& scope);
    void buildScheduler();
    Outcome runScheduled(bool runsAll);
    Outcome runTextbook(NodeId node, Recorder* recorder, const Steering* steering);
    void countNeighbours();
    bool applyNogoods(Recorder* recorder);
    Outcome runToFixpoint(NodeId node, std::int64_t budget, Recorder* recorder, const Steering* steering);
    void enqueue(ConstraintId constraint);
    void enqueueAll();
    bool mayStartRound();
    void enqueueAfterChanges(ConstraintId cause, bool isWatched);
    ConstraintId takeNext(const Steering* steering, int call);
    bool runFilter(ConstraintId constraint, int call, Recorder* recorder);
    bool runQuantumFilter(ConstraintId constraint, int call, Recorder* recorder);
    bool startVerifying(Recorder* recorder);

    Outcome outcomeAtFixpoint();

    const Model& model_;
    const SearchOptions& options_;
    const StopSignal& stop_;
    Domains domains_;
    Trailed firstOpen_ = 0, pathHash_ = 0;
    std::vector<ConstraintState> constraints_;
    std::vector<std::vector<ConstraintId>> constraintsOn_;
    std::vector<ConstraintCounts> counts_;
    std::vector<int> degrees_;
    ConstraintId culprit_ = none;
    Filter* costFilter_ = nullptr;
    bool usesTextbook_ = false;
    bool isScheduled_ = false;
    /// Whether the search makes random choices. If it does not, the path's hash is not kept up to date.
    bool isRandomised_ = false;
    /// It is made only for a model with a wide variable, since only there can a cycle of bounds go on for long.
    std::optional<CycleBreaker> cycles_;
    std::optional<Scheduler> scheduler_;
    std::optional<TextbookInference> textbook_;
    /// The variable of the node's decision, or none.
    VarId decided_ = none;
    std::optional<FilterClock> clock_;
    /// Null unless this node is timed.
    FilterClock* runningClock_ = nullptr;
    NogoodFilter nogoods_;
    FilterQueue queue_;
    /// The constraints that the last change added to the queue, for the recorder.
    std::vector<ConstraintId> newlyQueued_;
    FilterLedger ledger_;
    std::int64_t budget_ = 0;
    /// Whether a solution that quantum filters allowed is now being checked classically.
    bool isVerifying_ = false;
    /// For propagation in rounds, each of which runs every filter once: whether this round has removed a value.
    bool roundChanged_ = false;
    int roundsDone_ = 0;
};

} // namespace quarbor
