#include "filter/propagator.h"

#include "filter/descriptor.h"
#include "quantum/quantum_filtering.h"

namespace quarbor {
namespace {

/// `truth` is the classical filter's result from `before`, and `after` the quantum one's. Null stands for a failure.
std::vector<Mistake> findMistakes(const Scope& scope, const Domains& before, const Domains* truth,
                                  const Domains* after) {
    if (after == nullptr)
        return truth == nullptr ? std::vector<Mistake>() : std::vector<Mistake>{{Mistake::Kind::Failed}};
    if (truth == nullptr)
        return {{Mistake::Kind::MissedFailure}};
    std::vector<Mistake> mistakes;
    for (const VarId x : scope)
        if (before.isListable(x))
            before.forEach(x, [&](Value value) {
                if (truth->contains(x, value) != after->contains(x, value))
                    mistakes.push_back(
                        {after->contains(x, value) ? Mistake::Kind::Kept : Mistake::Kind::Pruned, {x, value}});
            });
    return mistakes;
}

} // namespace
Propagator::Propagator(const Model& model, const SearchOptions& options, const StopSignal& stop)
    : model_(model), options_(options), stop_(stop), domains_(model), firstOpenNote_(domains_.addNotes(1)),
      pathNote_(domains_.addNotes(1)), constraintsOn_(model.variables.size()), counts_(model.constraints.size()),
      queue_(model.constraints.size()) {
    for (ConstraintId id = 0; id < countOf(model.constraints); ++id) {
        const Rule& rule = model.constraints[id].rule;
        Entry& entry = entries_.emplace_back();
        entry.isEnabled = !options.disabled.contains(id);
        if (!entry.isEnabled)
            continue;
        const Scope scope = scopeOf(rule);
        const bool isPlain = scope.size() == mentionedVariables(rule).size() &&
                             std::ranges::none_of(scope, [&](VarId x) { return domains_.isWide(x); });
        const Descriptor& descriptor = descriptorOf(rule, options.consistency);
        entry.filter = descriptor.makeFilter(rule, domains_);
        entry.isIdempotent = entry.filter->isIdempotent() && (isPlain || isCostBound(rule));
        entry.isQuantum = options.quantum.mode != FilterMode::Classical && descriptor.canBeQuantum &&
                          !options.quantum.classical.contains(id);
        entry.effort = 1 + countOf(scope);
        if (isCostBound(rule))
            costFilter_ = entry.filter.get();
        if (descriptor.cost == Descriptor::Cost::Costly)
            queue_.setCostly(id);
        for (const VarId variable : scope)
            constraintsOn_[variable].push_back(id);
    }
}

void Propagator::beginNode(const Decision& decision) {
    ledger_ = {};
    const std::uint64_t choice =
        Random::derive(Random::derive(decision.variable, decision.value), static_cast<int>(decision.relation));
    domains_.setBitsNote(pathNote_, options_.seed ^ Random::derive(pathSeed(), choice));
}

std::optional<Outcome> Propagator::propagate(NodeId node, std::int64_t budget, Recorder* recorder) {
    const StopScope scope(stop_);
    try {
        // Choosing the branch may have looked at every variable.
        stopPoint(1 + domains_.variableCount());
        return runToFixpoint(node, budget, recorder);
    } catch (const Stopped&) {
        return std::nullopt;
    }
}

Outcome Propagator::runToFixpoint(NodeId node, std::int64_t budget, Recorder* recorder) {
    budget_ = budget;
    isVerifying_ = false;
    roundsDone_ = 0;
    const Steering* steering = options_.steeringAt(node);
    queue_.clear();
    woken_.clear();
    if (node == 0 || options_.runsInRounds())
        wakeAll();
    else
        wakeAfterChanges(none, recorder != nullptr);
    domains_.clearChanges();
    if (recorder != nullptr)
        recorder->setFirstQueue(woken_);

    for (int call = 0;; ++call) {
        ConstraintId constraint = takeNext(steering, call);
        if (constraint == none && startVerifying(recorder))
            constraint = takeNext(nullptr, call);
        if (constraint == none)
            return outcomeAtFixpoint();
        if (recorder != nullptr)
            recorder->beginCall(constraint, steering != nullptr && steering->calls.contains(call));
        stopPoint(entries_[constraint].effort);
        if (!runFilter(constraint, call, recorder))
            return Outcome::Failed;
    }
}

/// A mode that can err may fix every variable without noticing a broken constraint, so its filters run once more.
bool Propagator::startVerifying(Recorder* recorder) {
    if (!options_.quantum.canErr() || isVerifying_ || outcomeAtFixpoint() != Outcome::Solved)
        return false;
    isVerifying_ = true;
    woken_.clear();
    for (ConstraintId constraint = 0; constraint < countOf(entries_); ++constraint)
        if (entries_[constraint].isQuantum)
            wake(constraint);
    if (recorder != nullptr)
        recorder->beginVerifying(woken_);
    return !woken_.empty();
}

bool Propagator::runQuantumFilter(ConstraintId constraint, int call, Recorder* recorder) {
    Filter& filter = *entries_[constraint].filter;
    const std::optional<Domains> before =
        recorder != nullptr && options_.quantum.canErr() ? std::optional(domains_.snapshot()) : std::nullopt;
    QuantumFiltering quantum(options_.quantum, Random::derive(pathSeed(), call), budget_);
    Pruner pruner(model_, domains_, recorder, &quantum);
    const bool holds = filter.run(pruner);
    ledger_ += quantum.ledger();
    if (recorder != nullptr)
        recorder->charge(quantum.ledger());
    if (before && quantum.ledger().wrongCalls > 0) {
        Domains truth = before->snapshot();
        Pruner classical(model_, truth, nullptr);
        const bool reallyHolds = filter.run(classical);
        for (const Mistake& mistake : findMistakes(scopeOf(model_.constraints[constraint].rule), *before,
                                                   reallyHolds ? &truth : nullptr, holds ? &domains_ : nullptr))
            recorder->noteMistake(mistake);
    }
    return holds;
}

inline bool Propagator::runFilter(ConstraintId constraint, int call, Recorder* recorder) {
    ConstraintCounts& counts = counts_[constraint];
    ++counts.calls;
    Pruner pruner(model_, domains_, recorder);
    const bool isQuantum = entries_[constraint].isQuantum && !isVerifying_ &&
                           (options_.quantum.mode != FilterMode::Bounded || budget_ > 0);
    if (!(isQuantum ? runQuantumFilter(constraint, call, recorder) : entries_[constraint].filter->run(pruner))) {
        ++counts.failures;
        return false;
    }
    counts.removals += domains_.removedCount();
    woken_.clear();
    if (!options_.runsInRounds()) {
        wakeAfterChanges(constraint, recorder != nullptr);
    } else {
        roundChanged_ = roundChanged_ || domains_.removedCount() > 0;
        if (roundChanged_ && queue_.isEmpty() && mayStartRound())
            wakeAll();
    }
    if (recorder != nullptr)
        recorder->endCall(domains_.removedCount(), woken_);
    domains_.clearChanges();
    return true;
}

/// Past the last round, one more still checks a node at which every variable is fixed.
bool Propagator::mayStartRound() {
    return options_.propagationRounds == 0 || ++roundsDone_ < options_.propagationRounds ||
           outcomeAtFixpoint() == Outcome::Solved;
}

void Propagator::wake(ConstraintId constraint) {
    if (entries_[constraint].isEnabled && queue_.add(constraint))
        woken_.push_back(constraint);
}

void Propagator::wakeAll() {
    roundChanged_ = false;
    for (ConstraintId constraint = 0; constraint < countOf(entries_); ++constraint)
        wake(constraint);
}

inline void Propagator::wakeAfterChanges(ConstraintId cause, bool isWatched) {
    const bool isSettled = cause != none && entries_[cause].isIdempotent;
    if (isSettled)
        queue_.setBarred(cause, true);
    for (const VarId variable : domains_.changes()) {
        for (const ConstraintId constraint : constraintsOn_[variable]) {
            if (isWatched)
                wake(constraint);
            else
                queue_.add(constraint);
        }
    }
    if (isSettled)
        queue_.setBarred(cause, false);
}

inline ConstraintId Propagator::takeNext(const Steering* steering, int call) {
    if (steering == nullptr || !steering->calls.contains(call) || !entries_[steering->calls.at(call)].isEnabled)
        return queue_.take();
    queue_.remove(steering->calls.at(call));
    return steering->calls.at(call);
}

Outcome Propagator::outcomeAtFixpoint() {
    VarId open = firstOpenVariable();
    while (open < domains_.variableCount() && domains_.isFixed(open))
        ++open;
    domains_.setNote(firstOpenNote_, open);
    return open == domains_.variableCount() ? Outcome::Solved : Outcome::Open;
}

} // namespace quarbor
