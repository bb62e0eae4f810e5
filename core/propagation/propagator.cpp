#include "propagation/propagator.h"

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

bool drawsAtRandom(const Model& model, const SearchOptions& options) {
    return options.quantum.mode != FilterMode::Classical || options.variableOrder == VariableOrder::Random ||
           options.valueOrder == ValueOrder::Random ||
           std::ranges::count(model.searchPhases, SearchPhase::Try::Random, &SearchPhase::first) > 0;
}

} // namespace

Propagator::Propagator(const Model& model, const SearchOptions& options, const StopSignal& stop, Scheduling scheduling)
    : model_(model), options_(options), stop_(stop), domains_(model), entries_(model.constraints.size()),
      counts_(model.constraints.size()), degrees_(model.variables.size()),
      isScheduled_(scheduling == Scheduling::Free && !options.runsInRounds() &&
                   options.quantum.mode == FilterMode::Classical &&
                   std::ranges::none_of(model.constraints, isCostBound, &Constraint::rule)),
      isRandomised_(drawsAtRandom(model, options)), queue_(model.constraints.size()) {
    for (ConstraintId id = 0; id < countOf(entries_); ++id) {
        entries_[id].isEnabled = !options.disabled.contains(id);
        if (entries_[id].isEnabled)
            for (const VarId variable : scopeOf(model.constraints[id].rule))
                ++degrees_[variable];
    }
    // Counted rounds stop short of the fixpoint, so they must not skip ahead to it.
    if (options.propagationRounds == 0 && std::ranges::any_of(model.variables, &ValueSet::isWide, &Variable::domain))
        cycles_.emplace(model, options, counts_);
    // Kernels know nothing of open ends. The root closes most of them, so then they are built after it.
    if (!isScheduled_ || domains_.hasOpenEnds())
        prepareToNarrate();
    else
        buildScheduler();
}

Filter& Propagator::filterOf(ConstraintId constraint, const Scope& scope) {
    Entry& entry = entries_[constraint];
    if (!entry.filter) {
        const Rule& rule = model_.constraints[constraint].rule;
        const bool isPlain = scope.size() == mentionedVariables(rule).size() &&
                             std::ranges::none_of(scope, [&](VarId x) { return domains_.isWide(x); });
        entry.filter = descriptorOf(rule, options_).makeFilter(rule, domains_);
        entry.isIdempotent = entry.filter->isIdempotent() && (isPlain || isCostBound(rule));
    }
    return *entry.filter;
}

void Propagator::prepareToNarrate() {
    if (!constraintsOn_.empty())
        return;
    constraintsOn_.resize(model_.variables.size());
    for (ConstraintId id = 0; id < countOf(entries_); ++id) {
        if (!entries_[id].isEnabled)
            continue;
        const Rule& rule = model_.constraints[id].rule;
        const Scope scope = scopeOf(rule);
        const Descriptor& descriptor = descriptorOf(rule, options_);
        Filter& filter = filterOf(id, scope);
        entries_[id].isQuantum = options_.quantum.mode != FilterMode::Classical && hasQuantumFilter(rule, options_) &&
                                 !options_.quantum.classical.contains(id);
        entries_[id].effort = 1 + countOf(scope);
        if (isCostBound(rule))
            costFilter_ = &filter;
        if (descriptor.cost == Descriptor::Cost::Costly)
            queue_.setCostly(id);
        for (const VarId variable : scope)
            constraintsOn_[variable].push_back(id);
    }
}

void Propagator::buildScheduler() {
    Scheduler& scheduler = scheduler_.emplace(model_, domains_, cycles_ ? &*cycles_ : nullptr);
    for (ConstraintId id = 0; id < countOf(entries_); ++id) {
        if (!entries_[id].isEnabled)
            continue;
        const Rule& rule = model_.constraints[id].rule;
        scheduler.beginConstraint(id);
        if (const auto addKernels = descriptorOf(rule, options_).addKernels;
            addKernels != nullptr && addKernels(rule, scheduler))
            continue;
        const Scope scope = scopeOf(rule);
        Filter& filter = filterOf(id, scope);
        scheduler.addFilter(filter, scope, entries_[id].isIdempotent);
    }
    scheduler.finish();
}

std::vector<ConstraintCounts> Propagator::counts() const {
    std::vector<ConstraintCounts> all = counts_;
    if (scheduler_)
        scheduler_->addCounts(all);
    for (ConstraintId id = 0; clock_ && id < countOf(all); ++id)
        all[id].seconds = clock_->seconds(id);
    return all;
}

void Propagator::beginNode(const Decision& decision) {
    culprit_ = none;
    if (!isRandomised_)
        return;
    ledger_ = {};
    const std::uint64_t choice =
        Random::derive(Random::derive(decision.variable, decision.value), static_cast<int>(decision.relation));
    domains_.set(path_, static_cast<Value>(options_.seed ^ Random::derive(pathSeed(), choice)));
}

std::optional<Outcome> Propagator::propagate(NodeId node, std::int64_t budget, Recorder* recorder,
                                             const Steering* steering) {
    const StopScope scope(stop_);
    runningClock_ = clock_ && clock_->beginNode(node) ? &*clock_ : nullptr;
    if (cycles_)
        cycles_->beginNode(domains_);
    try {
        // Choosing the branch may have looked at every variable, but that is far quicker than filtering one.
        stopPoint(8 + (domains_.variableCount() / 8));
        if (!isScheduled_ || recorder != nullptr)
            return runToFixpoint(node, budget, recorder, steering);
        if (node == 0 && domains_.hasOpenEnds()) {
            if (runToFixpoint(node, budget, nullptr, steering) == Outcome::Failed)
                return Outcome::Failed;
            if (!scheduler_)
                buildScheduler();
        }
        return runScheduled(node == 0);
    } catch (const Stopped&) {
        return std::nullopt;
    }
}

Outcome Propagator::runScheduled(bool runsAll) {
    for (;; runsAll = false) {
        culprit_ = scheduler_->propagate(runsAll, runningClock_);
        if (culprit_ != none)
            ++counts_[culprit_].failures;
        if (culprit_ != none || !applyNogoods(nullptr))
            return Outcome::Failed;
        if (!domains_.hasChanges())
            break;
    }
    domains_.clearChanges();
    return outcomeAtFixpoint();
}

bool Propagator::applyNogoods(Recorder* recorder) {
    if (!nogoods_.isActive())
        return true;
    if (recorder != nullptr)
        recorder->beginNogoods();
    Pruner pruner(model_, domains_, recorder);
    return nogoods_.run(pruner);
}

Outcome Propagator::runToFixpoint(NodeId node, std::int64_t budget, Recorder* recorder, const Steering* steering) {
    budget_ = budget;
    isVerifying_ = false;
    roundsDone_ = 0;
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
        for (bool hasPruned = true; constraint == none && hasPruned && nogoods_.isActive();) {
            if (!applyNogoods(recorder))
                return Outcome::Failed;
            hasPruned = domains_.hasChanges();
            woken_.clear();
            wakeAfterChanges(none, recorder != nullptr);
            domains_.clearChanges();
            if (recorder != nullptr && hasPruned)
                recorder->noteWoken(woken_);
            constraint = takeNext(steering, call);
        }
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
    const auto run = [&] {
        return isQuantum ? runQuantumFilter(constraint, call, recorder) : entries_[constraint].filter->run(pruner);
    };
    ConstraintId failed = (runningClock_ != nullptr ? runningClock_->time(constraint, run) : run()) ? none : constraint;
    // A story tells of a skipped cycle as the last part of the call in which it was noticed.
    const bool looksForCycles = failed == none && cycles_ && cycles_->isDue(domains_);
    if (looksForCycles)
        failed = cycles_->run(pruner);
    if (failed != none) {
        ++counts_[failed].failures;
        culprit_ = failed;
        return false;
    }
    counts.removals += domains_.removedCount();
    woken_.clear();
    if (!options_.runsInRounds()) {
        wakeAfterChanges(looksForCycles ? none : constraint, recorder != nullptr);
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
    for (const Domains::Change& change : domains_.sortedChanges()) {
        for (const ConstraintId constraint : constraintsOn_[change.variable]) {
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
    if (open != firstOpen_)
        domains_.set(firstOpen_, open);
    return open == domains_.variableCount() ? Outcome::Solved : Outcome::Open;
}

} // namespace quarbor
