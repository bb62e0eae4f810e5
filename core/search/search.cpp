#include "search/search.h"

#include "base/assert.h"
#include "model/recorded_result.h"

#include <algorithm>

namespace quarbor {

std::string_view nameOf(SearchStatus status) {
    static constexpr std::array<std::string_view, 4> names{"unknown", "satisfiable", "unsatisfiable", "optimal"};
    return names[static_cast<std::size_t>(status)];
}

Search::Search(std::shared_ptr<const Model> model, SearchOptions options, const StopSignal& stop, Scheduling scheduling)
    : model_(std::move(model)), options_(std::move(options)), recording_(recordingOf(*model_)),
      propagator_(*model_, options_, stop, scheduling), brancher_(*model_, options_, propagator_),
      tree_(makeTreeSource(model_)), budgetLeft_(options_.quantum.budget) {
    pending_.push_back({none, {}, propagator_.domains().mark(), 0, true});
    authorsVariables_.reserve(model_->variables.size());
    for (VarId x = 0; x < countOf(model_->variables); ++x)
        if (!model_->variables[x].isIntroduced)
            authorsVariables_.push_back(x);
}

void Search::profile() {
    isProfiling_ = true;
    propagator_.measureTime();
}

bool Search::isComplete() const {
    if (recording_ == nullptr)
        return pending_.empty();
    return recording_->state() != Recording::State::Receiving && counts_.nodes == recording_->size();
}

/// Copies the next node of another solver's recording into the tree. Returns false if none has arrived.
bool Search::addRecordedNode() {
    const NodeId node = tree_->size();
    if (node == recording_->size())
        return false;
    const Recording::Node next = recording_->node(node);
    tree_->add(next.parent, Recording::decisionOf(next), next.isLastChild, Recording::outcomeOf(next));
    while (!recordedPath_.empty() && recordedPath_.back() != next.parent)
        recordedPath_.pop_back();
    counts_.depth = std::max(counts_.depth, countOf(recordedPath_));
    recordedPath_.push_back(node);
    ++counts_.nodes;
    counts_.restarts += next.label < -1 ? 1 : 0;
    counts_.failures += next.status == Recording::Status::Failed ? 1 : 0;
    counts_.skipped += next.status == Recording::Status::Skipped ? 1 : 0;
    if (next.status == Recording::Status::Solved) {
        ++counts_.solutions;
        if (counts_.solutions == 1 || !isListedSolution(*recording_, solutionNode_)) {
            solutionNode_ = node;
            solution_ = {node};
        }
    }
    return true;
}

bool Search::expandNext() {
    if (recording_ != nullptr)
        return addRecordedNode();
    if (pending_.empty() || counts_.nodes == SearchTree::capacity)
        return false;
    const Branch branch = pending_.back();
    const NodeId node = tree_->size();
    propagator_.domains().restore(branch.mark);
    const NodeEntry entry = entryOf(node, branch.parent, branch.decision);
    const std::optional<Outcome> outcome = enterNode(*model_, propagator_, entry, nullptr);
    if (!outcome)
        return false;

    QUARBOR_ASSERT(node == 0 || (branch.parent < node && tree_->outcome(branch.parent) == Outcome::Open));
    pending_.pop_back();
    QUARBOR_ASSERT(pending_.empty() || pending_.back().parent <= branch.parent);
    if (isProfiling_)
        tree_->setNextCulprit(propagator_.culprit());
    tree_->add(branch.parent, branch.decision, branch.isLast, *outcome);
    ++counts_.nodes;
    if (options_.quantum.mode != FilterMode::Classical)
        keepCosts(node);
    counts_.depth = std::max(counts_.depth, branch.depth);
    if (isRestarting() && branch.decision.variable != none)
        log_.enter(branch.place, branch.isFirst, branch.isLast, branch.decision);
    if (outcome == Outcome::Failed) {
        ++counts_.failures;
        brancher_.noteFailure();
        if (counts_.failures >= cutoff_ && !pending_.empty()) {
            nogoods_.push_back(log_.provedBefore(pending_.back().place));
            brancher_.noteRestart(nogoods_.back());
            ++counts_.restarts;
            startRun();
        }
    } else if (outcome == Outcome::Solved) {
        keepSolution(node);
    } else if (node == 0 && isRestarting()) {
        rootMark_ = propagator_.domains().mark();
        startRun();
    } else {
        addChildren(node, branch, entry.steering);
    }
    return true;
}

void Search::run(const SearchGoal& goal) {
    while (counts_.solutions < goal.solutions && counts_.nodes < goal.nodes)
        if (!expandNext())
            return;
}

void Search::skipBelowNewest() {
    while (!pending_.empty() && pending_.back().parent == tree_->size() - 1)
        pending_.pop_back();
}

void Search::startRun() {
    pending_ = {{0, Decision::startOfRun(counts_.restarts + 1), rootMark_, 1}};
    log_ = {};
    cutoff_ = counts_.failures + cutoffOf(options_.restarts, counts_.restarts);
}

bool Search::areAuthorsVariablesFixed() const {
    const auto open = std::ranges::lower_bound(authorsVariables_, propagator_.firstOpenVariable());
    return std::all_of(open, authorsVariables_.end(), [this](VarId x) { return propagator_.domains().isFixed(x); });
}

void Search::addChildren(NodeId node, const Branch& branch, const Steering* steering) {
    // The root's children are the runs, so a branch that the user chose there opens each of them.
    if (branch.decision.startsRun() && steering == nullptr)
        steering = steeringBelow(none, {});
    const std::vector<Decision>& children = brancher_.branch(
        steering, {branch.decision, countOf(improvements_), !improvements_.empty() && solutionNode_ > branch.parent});
    const Domains::Mark mark = propagator_.domains().mark();
    const bool onlyIntroducedAreOpen = !model_->objective && areAuthorsVariablesFixed();
    for (int child = countOf(children) - 1; child >= 0; --child)
        pending_.push_back({node, children[child], mark, branch.depth + 1, child + 1 == countOf(children),
                            onlyIntroducedAreOpen, child == 0, log_.size() + child});
}

void Search::keepSolution(NodeId node) {
    const Domains& domains = propagator_.domains();
    ++counts_.solutions;
    while (!pending_.empty() && pending_.back().branchesOnIntroduced)
        pending_.pop_back();
    if (model_->objective)
        improvements_.push_back({node, domains.min(model_->objective->variable)});
    else if (solutionNode_ != none)
        return;
    solutionNode_ = node;
    solution_ = newestSolution();
}

std::vector<Value> Search::newestSolution() const {
    std::vector<Value> values(model_->variables.size());
    for (VarId x = 0; x < countOf(values); ++x)
        values[x] = propagator_.domains().min(x);
    return values;
}

/// Adds the node's quantum costs to the ledger, and updates the budget and the history of queries.
void Search::keepCosts(NodeId node) {
    constexpr int samplesPerDoubling = 200;
    ledger_ += propagator_.ledger();
    if (ledger_.calls < options_.quantum.budget) {
        lastWithBudget_ = node + 1;
        budgetLeft_ = options_.quantum.budget - ledger_.calls;
    }
    if (queryHistory_.empty() || node - queryHistory_.back().node > node / samplesPerDoubling)
        queryHistory_.push_back({node, ledger_.total(), ledger_.qramLoads, ledger_.qramUpdates});
}

/// What the user chose at the child of `parent` with this decision, or null. For the root, `parent` is none.
const Steering* Search::steeringBelow(NodeId parent, const Decision& decision) const {
    if (options_.steering.empty())
        return nullptr;
    // Finding a node's path takes as long as the node is deep, so most nodes are ruled out by their own decision.
    const auto endsWithDecision = [&](const auto& entry) {
        return !entry.first.empty() && entry.first.back() == decision;
    };
    if (parent != none && std::ranges::none_of(options_.steering, endsWithDecision))
        return nullptr;
    DecisionPath path = tree_->decisionsTo(parent);
    if (parent != none)
        path.push_back(decision);
    const auto found = options_.steering.find(path);
    return found == options_.steering.end() ? nullptr : &found->second;
}

NodeEntry Search::entryOf(NodeId node, NodeId parent, const Decision& decision) const {
    const std::int64_t budget = node == lastWithBudget_ ? budgetLeft_ : options_.quantum.budget;
    return {node,
            decision,
            incumbentAt(node),
            node > lastWithBudget_ ? 0 : budget,
            &nogoods_,
            steeringBelow(parent, decision)};
}

bool Search::isInconclusiveDueToCap() const {
    const std::optional<Value> lost = propagator_.domains().bestLostToCap();
    if (!lost || !isComplete())
        return false;
    if (improvements_.empty())
        return true;
    const Value best = improvements_.back().objective;
    return model_->objective->sense == Sense::Minimize ? *lost < best : *lost > best;
}

SearchStatus Search::status() const {
    if (solutionNode_ == none)
        return isProved() ? SearchStatus::Unsatisfiable : SearchStatus::Unknown;
    const bool isOptimal = isProved() && (model_->objective || (recording_ != nullptr && isOptimisation(*recording_)));
    return isOptimal ? SearchStatus::Optimal : SearchStatus::Satisfiable;
}

std::optional<Value> Search::incumbentAt(NodeId node) const {
    if (!improvements_.empty() && improvements_.back().node < node)
        return improvements_.back().objective;
    const auto later = std::ranges::lower_bound(improvements_, node, {}, &Improvement::node);
    return later == improvements_.begin() ? std::nullopt : std::optional((later - 1)->objective);
}

std::optional<std::pair<NodeId, Decision>> Search::branchAfter(NodeId node) const {
    if (node + 1 < tree_->size())
        return std::pair(tree_->parent(node + 1), tree_->decision(node + 1));
    if (recording_ != nullptr && node + 1 < recording_->size())
        return std::pair(recording_->node(node + 1).parent, Recording::decisionOf(recording_->node(node + 1)));
    if (recording_ != nullptr || pending_.empty())
        return std::nullopt;
    return std::pair(pending_.back().parent, pending_.back().decision);
}

bool Search::mayStillBranch(NodeId node, const Decision& decision) const {
    if (decision.startsRun())
        return !isComplete() && decision.value > counts_.restarts;
    // The waiting branches are sorted by their parents, because a node's children wait on top of its ancestors'.
    const auto waiting = std::ranges::equal_range(pending_, node, {}, &Branch::parent);
    return std::ranges::find(waiting, decision, &Branch::decision) != waiting.end();
}

Decision Search::firstDecisionBelow(NodeId node) const {
    return branchAfter(node).value_or(std::pair<NodeId, Decision>()).second;
}

} // namespace quarbor
