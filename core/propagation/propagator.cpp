#include "propagation/propagator.h"

#include "filter/descriptor.h"
#include "model/recording.h"
#include "quantum/quantum_filtering.h"

namespace quarbor {
namespace {

/// Lists the differences between a quantum filter's result, `after`, and the classical filter's result from the same
/// domains, `truth`. A null pointer means that the filter failed.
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
    : model_(model), options_(options), stop_(stop), domains_(model), constraints_(model.constraints.size()),
      counts_(model.constraints.size()), degrees_(model.variables.size()),
      usesTextbook_(options.inference != Inference::Filters && !std::holds_alternative<BareTree>(model.family) &&
                    recordingOf(model) == nullptr),
      isScheduled_(scheduling == Scheduling::Free && !usesTextbook_ && !options.runsInRounds() &&
                   options.quantum.mode == FilterMode::Classical &&
                   std::ranges::none_of(model.constraints, isCostBound, &Constraint::rule)),
      isRandomised_(drawsAtRandom(model, options)), queue_(model.constraints.size()) {
    for (ConstraintId id = 0; id < countOf(constraints_); ++id) {
        constraints_[id].isEnabled = !options.disabled.contains(id);
        if (constraints_[id].isEnabled)
            for (const VarId variable : scopeOf(model.constraints[id].rule))
                ++degrees_[variable];
    }
    if (usesTextbook_) {
        countNeighbours();
        return;
    }
    // A limited number of rounds is meant to stop before the fixpoint, so it must not use the CycleBreaker to jump
    // there.
    if (options.propagationRounds == 0 && std::ranges::any_of(model.variables, &ValueSet::isWide, &Variable::domain))
        cycles_.emplace(model, options, counts_);
    // Kernels cannot handle open ends. Propagating the root closes most of those, so in a model that has any, the root
    // goes through the plain queue and the kernels are built afterwards.
    if (!isScheduled_ || domains_.hasOpenEnds())
        prepareToNarrate();
    else
        buildScheduler();
}

TextbookInference& Propagator::textbook() {
    return textbook_ ? *textbook_ : textbook_.emplace(model_, options_, domains_, counts_);
}

void Propagator::countNeighbours() {
    // Listing the neighbours in a constraint on very many variables would take quadratic time, so those are only added
    // up.
    constexpr int mostListed = 500;
    const Network& network = textbook().network();
    for (const VarId x : network.variables()) {
        std::int64_t atMost = 0;
        for (const int link : network.linksOn(x))
            atMost += countOf(network.links()[link].variables) - 1;
        degrees_[x] = atMost <= mostListed
                          ? countOf(network.neighboursOf(x))
                          : static_cast<int>(std::min<std::int64_t>(atMost, countOf(network.variables()) - 1));
    }
}

/// Makes the constraint's filter when it is first needed.
Filter& Propagator::filterOf(ConstraintId constraint, const Scope& scope) {
    ConstraintState& state = constraints_[constraint];
    if (!state.filter) {
        const Rule& rule = model_.constraints[constraint].rule;
        // A filter's claim to be idempotent does not hold if a variable occurs twice, or if a wide domain ignores the
        // removal of an inner value.
        const bool hasDistinctNarrowVariables =
            scope.size() == mentionedVariables(rule).size() &&
            std::ranges::none_of(scope, [&](VarId x) { return domains_.isWide(x); });
        state.filter = descriptorOf(rule, options_).makeFilter(rule, domains_);
        state.isIdempotent = state.filter->isIdempotent() && (hasDistinctNarrowVariables || isCostBound(rule));
    }
    return *state.filter;
}

void Propagator::prepareToNarrate() {
    if (!constraintsOn_.empty() || usesTextbook_)
        return;
    constraintsOn_.resize(model_.variables.size());
    for (ConstraintId id = 0; id < countOf(constraints_); ++id) {
        if (!constraints_[id].isEnabled)
            continue;
        const Rule& rule = model_.constraints[id].rule;
        const Scope scope = scopeOf(rule);
        const Descriptor& descriptor = descriptorOf(rule, options_);
        Filter& filter = filterOf(id, scope);
        constraints_[id].isQuantum = options_.quantum.mode != FilterMode::Classical &&
                                     hasQuantumFilter(rule, options_) && !options_.quantum.classical.contains(id);
        constraints_[id].effort = 1 + countOf(scope);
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
    for (ConstraintId id = 0; id < countOf(constraints_); ++id) {
        if (!constraints_[id].isEnabled)
            continue;
        const Rule& rule = model_.constraints[id].rule;
        scheduler.beginConstraint(id);
        if (const auto addKernels = descriptorOf(rule, options_).addKernels;
            addKernels != nullptr && addKernels(rule, scheduler))
            continue;
        const Scope scope = scopeOf(rule);
        Filter& filter = filterOf(id, scope);
        scheduler.addFilter(filter, scope, constraints_[id].isIdempotent);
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
    decided_ = decision.variable;
    if (!isRandomised_)
        return;
    ledger_ = {};
    const std::uint64_t choice =
        Random::derive(Random::derive(decision.variable, decision.value), static_cast<int>(decision.relation));
    domains_.set(pathHash_, static_cast<Value>(options_.seed ^ Random::derive(pathSeed(), choice)));
}

std::optional<Outcome> Propagator::propagate(NodeId node, std::int64_t budget, Recorder* recorder,
                                             const Steering* steering) {
    const StopScope scope(stop_);
    runningClock_ = clock_ && clock_->beginNode(node) ? &*clock_ : nullptr;
    if (cycles_)
        cycles_->beginNode(domains_);
    try {
        // Count the work of choosing the branch, which may have looked briefly at every variable.
        stopPoint(8 + (domains_.variableCount() / 8));
        if (usesTextbook_)
            return runTextbook(node, recorder, steering);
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

/// Alternates between the scheduler and the nogoods until neither changes a domain.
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

/// Alternates between the textbook's inference and the nogoods until the nogoods change nothing.
Outcome Propagator::runTextbook(NodeId node, Recorder* recorder, const Steering* steering) {
    textbook_->beginNode(decided_, recorder, steering);
    for (bool isRoot = node == 0;; isRoot = false) {
        if (!textbook_->infer(isRoot) || !applyNogoods(recorder)) {
            culprit_ = textbook_->culprit();
            return Outcome::Failed;
        }
        if (!domains_.hasChanges())
            return textbook_->finishNode();
    }
}

bool Propagator::applyNogoods(Recorder* recorder) {
    if (!nogoods_.isActive())
        return true;
    if (recorder != nullptr)
        recorder->beginNogoods();
    Pruner pruner(model_, domains_, recorder);
    return nogoods_.run(pruner);
}

/// Algorithm 1 of the paper, with the plain queue: take a constraint, run its filter, and queue the constraints on the
/// variables that it changed. It ends when a filter fails or the queue is empty.
Outcome Propagator::runToFixpoint(NodeId node, std::int64_t budget, Recorder* recorder, const Steering* steering) {
    budget_ = budget;
    isVerifying_ = false;
    roundsDone_ = 0;
    queue_.clear();
    newlyQueued_.clear();
    if (node == 0 || options_.runsInRounds())
        enqueueAll();
    else
        enqueueAfterChanges(none, recorder != nullptr);
    domains_.clearChanges();
    if (recorder != nullptr)
        recorder->setFirstQueue(newlyQueued_);

    for (int call = 0;; ++call) {
        ConstraintId constraint = takeNext(steering, call);
        // The nogoods have their turn whenever the queue is empty, and their removals may fill it again.
        for (bool hasPruned = true; constraint == none && hasPruned && nogoods_.isActive();) {
            if (!applyNogoods(recorder))
                return Outcome::Failed;
            hasPruned = domains_.hasChanges();
            newlyQueued_.clear();
            enqueueAfterChanges(none, recorder != nullptr);
            domains_.clearChanges();
            if (recorder != nullptr && hasPruned)
                recorder->noteWoken(newlyQueued_);
            constraint = takeNext(steering, call);
        }
        if (constraint == none && startVerifying(recorder))
            constraint = takeNext(nullptr, call);
        if (constraint == none)
            return outcomeAtFixpoint();
        if (recorder != nullptr)
            recorder->beginCall(constraint, steering != nullptr && steering->calls.contains(call));
        stopPoint(constraints_[constraint].effort);
        if (!runFilter(constraint, call, recorder))
            return Outcome::Failed;
    }
}

/// A quantum filter that can err may let every variable be fixed although its constraint is broken. So before a
/// solution is accepted, this queues each quantum filter to run once more, classically. Returns whether it queued any.
bool Propagator::startVerifying(Recorder* recorder) {
    if (!options_.quantum.canErr() || isVerifying_ || outcomeAtFixpoint() != Outcome::Solved)
        return false;
    isVerifying_ = true;
    newlyQueued_.clear();
    for (ConstraintId constraint = 0; constraint < countOf(constraints_); ++constraint)
        if (constraints_[constraint].isQuantum)
            enqueue(constraint);
    if (recorder != nullptr)
        recorder->beginVerifying(newlyQueued_);
    return !newlyQueued_.empty();
}

bool Propagator::runQuantumFilter(ConstraintId constraint, int call, Recorder* recorder) {
    Filter& filter = *constraints_[constraint].filter;
    const std::optional<Domains> before =
        recorder != nullptr && options_.quantum.canErr() ? std::optional(domains_.snapshot()) : std::nullopt;
    QuantumFiltering quantum(options_.quantum, Random::derive(pathSeed(), call), budget_);
    Pruner pruner(model_, domains_, recorder, &quantum);
    const bool holds = filter.run(pruner);
    ledger_ += quantum.ledger();
    if (recorder != nullptr)
        recorder->charge(quantum.ledger());
    // If a Grover search went wrong, the story shows how the result differs from the classical filter's.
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
    const bool isQuantum = constraints_[constraint].isQuantum && !isVerifying_ &&
                           (options_.quantum.mode != FilterMode::Bounded || budget_ > 0);
    const auto run = [&] {
        return isQuantum ? runQuantumFilter(constraint, call, recorder) : constraints_[constraint].filter->run(pruner);
    };
    const bool holds = runningClock_ != nullptr ? runningClock_->time(constraint, run) : run();
    ConstraintId failed = holds ? none : constraint;
    // In a story, skipping a cycle appears as the last part of the call after which the cycle was found.
    const bool looksForCycles = failed == none && cycles_ && cycles_->isDue(domains_);
    if (looksForCycles)
        failed = cycles_->run(pruner);
    if (failed != none) {
        ++counts_[failed].failures;
        culprit_ = failed;
        return false;
    }
    counts.removals += domains_.removedCount();
    newlyQueued_.clear();
    if (!options_.runsInRounds()) {
        enqueueAfterChanges(looksForCycles ? none : constraint, recorder != nullptr);
    } else {
        roundChanged_ = roundChanged_ || domains_.removedCount() > 0;
        if (roundChanged_ && queue_.isEmpty() && mayStartRound())
            enqueueAll();
    }
    if (recorder != nullptr)
        recorder->endCall(domains_.removedCount(), newlyQueued_);
    domains_.clearChanges();
    return true;
}

/// Whether another round is allowed. After the last one, a node at which every variable is fixed still gets one more,
/// so that a broken constraint is never taken for a solution.
bool Propagator::mayStartRound() {
    return options_.propagationRounds == 0 || ++roundsDone_ < options_.propagationRounds ||
           outcomeAtFixpoint() == Outcome::Solved;
}

void Propagator::enqueue(ConstraintId constraint) {
    if (constraints_[constraint].isEnabled && queue_.add(constraint))
        newlyQueued_.push_back(constraint);
}

void Propagator::enqueueAll() {
    roundChanged_ = false;
    for (ConstraintId constraint = 0; constraint < countOf(constraints_); ++constraint)
        enqueue(constraint);
}

/// Queues each constraint on a variable that has changed. `cause` is the constraint that made the changes, or none. If
/// its filter is idempotent, running it again would be useless, and it is not queued.
inline void Propagator::enqueueAfterChanges(ConstraintId cause, bool isWatched) {
    const bool skipsCause = cause != none && constraints_[cause].isIdempotent;
    if (skipsCause)
        queue_.setBlocked(cause, true);
    for (const Domains::Change& change : domains_.sortedChanges()) {
        for (const ConstraintId constraint : constraintsOn_[change.variable]) {
            if (isWatched)
                enqueue(constraint);
            else
                queue_.add(constraint);
        }
    }
    if (skipsCause)
        queue_.setBlocked(cause, false);
}

/// The constraint that the user chose by hand for this call, if there is one, and otherwise the head of the queue.
inline ConstraintId Propagator::takeNext(const Steering* steering, int call) {
    if (steering == nullptr || !steering->calls.contains(call) || !constraints_[steering->calls.at(call)].isEnabled)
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
