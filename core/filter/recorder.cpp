#include "filter/recorder.h"

#include "quantum/grover_finder.h"

namespace quarbor {
namespace {

/// This many edges or premises take about as much memory as one step with its event.
constexpr int itemsPerStep = 8;

/// The line of pseudocode that an event of a graph algorithm belongs to.
Stage stageOf(const GraphEvent& event, Stage current) {
    using enum GraphEvent::Kind;
    // Indexed by the purpose of a quantum search.
    static constexpr std::array searchStages{Stage::Match,  Stage::Match, Stage::Visit,   Stage::LowLink,
                                             Stage::Remove, Stage::Match, Stage::Classify};
    switch (event.kind) {
    case Searched: return searchStages[static_cast<std::size_t>(event.search->purpose)];
    case Covered:
    case FellBack: return Stage::Certify;
    case Built: return current;
    case Augmented: return Stage::Match;
    case Matched: return Stage::Check;
    case Directed: return Stage::Direct;
    case Reached: return Stage::Paths;
    case Visited: return Stage::Visit;
    case Lowered: return Stage::LowLink;
    case Component:
    case Decomposed: return Stage::Component;
    case Forbidden: return Stage::Remove;
    case Blossom: return Stage::Shrink;
    case SetAside:
    case GallaiEdmonds: return Stage::Classify;
    case Relaxed: return Stage::Relax;
    }
    return current;
}

} // namespace

/// Counts `weight` more steps against the limit, and tells whether they fit. The first time that they do not, it closes
/// the present call and adds one step that stands for all the rest.
bool Recorder::reserveRoom(int weight) {
    weight_ += weight;
    if (!isFull_ && weight_ > stepLimit_) {
        isFull_ = true;
        if (call_ != none)
            story_.calls[call_].lastStep = story_.lastStep();
        call_ = graph_ = none;
        addStep(StepType::Skipped, Stage::Filter);
    }
    return !isFull_;
}

void Recorder::addStep(StepType type, Stage stage, int reason) {
    const int events = graph_ == none ? 0 : countOf(story_.graphs[graph_].events);
    story_.steps.push_back({type, stage, call_, graph_, events, countOf(story_.removals), reason});
}

/// Returns the reason's number in the story. Consecutive removals with the same reason share one copy of it.
int Recorder::storeReason(Reason reason) {
    if (story_.reasons.empty() || story_.reasons.back() != reason) {
        weight_ += countOf(reason.premises) / itemsPerStep;
        story_.reasons.push_back(std::move(reason));
    }
    return countOf(story_.reasons) - 1;
}

void Recorder::enterNode() {
    addStep(StepType::Node, Stage::Enter);
}

void Recorder::beginCall(ConstraintId constraint, bool chosenByUser) {
    call_ = graph_ = none;
    if (!reserveRoom(1))
        return;
    call_ = countOf(story_.calls);
    story_.calls.push_back({constraint, countOf(story_.steps), countOf(story_.steps), chosenByUser});
    story_.calls.back().verifies = isVerifying_;
    stage_ = Stage::Prepare;
    addStep(StepType::Filter, Stage::Filter);
}

void Recorder::endCall(std::int64_t removed, std::vector<ConstraintId> woken) {
    if (!reserveRoom(1 + (countOf(woken) / itemsPerStep)))
        return;
    addStep(StepType::Filtered, Stage::Wake);
    Call& call = story_.calls[call_];
    call.lastStep = story_.lastStep();
    call.removed = removed;
    call.woken = std::move(woken);
}

void Recorder::describeCheck(Check check) {
    if (call_ != none)
        story_.calls[call_].check = std::move(check);
}

void Recorder::noteSupport(Value value, Value support) {
    // No picture has room for more.
    constexpr int mostSupports = 64;
    if (call_ != none && countOf(story_.calls[call_].check->supports) < mostSupports)
        story_.calls[call_].check->supports.emplace_back(value, support);
}

void Recorder::noteBroken(ConstraintId constraint) {
    if (call_ != none)
        story_.calls[call_].check->broken.emplace_back(countOf(story_.steps), constraint);
}

void Recorder::noteQueuedArcs(const std::vector<NetworkArc>& arcs) {
    if (reserveRoom(countOf(arcs) / itemsPerStep))
        std::ranges::copy(
            arcs, std::back_inserter(story_.calls.empty() ? story_.firstArcs : story_.calls.back().check->queued));
}

void Recorder::notePassedArc(NetworkArc arc) {
    if (story_.calls.empty())
        std::erase(story_.firstArcs, arc);
    else
        story_.calls.back().check->passed.push_back(arc);
}

void Recorder::beginNogoods() {
    leaveCall();
    stage_ = Stage::Nogoods;
}

void Recorder::noteWoken(const std::vector<ConstraintId>& woken) {
    if (isFull_)
        return;
    if (story_.calls.empty())
        story_.firstQueue = woken;
    else
        story_.calls.back().woken = woken;
}

void Recorder::beginVerifying(const std::vector<ConstraintId>& queue) {
    isVerifying_ = true;
    noteWoken(queue);
}

void Recorder::charge(const FilterLedger& ledger) {
    if (call_ != none)
        story_.calls[call_].ledger = ledger;
}

void Recorder::noteMistake(Mistake mistake) {
    if (!reserveRoom(1))
        return;
    mistake.step = countOf(story_.steps);
    story_.mistakes.push_back(mistake);
    addStep(StepType::Mistake, stage_);
    story_.calls[call_].lastStep = story_.lastStep();
}

void Recorder::endNode() {
    if (story_.outcome == Outcome::Failed) {
        // The views go on showing the constraint that failed.
        addStep(StepType::Failure, Stage::Backtrack, isFull_ ? none : countOf(story_.reasons) - 1);
        return;
    }
    call_ = graph_ = none;
    if (story_.outcome == Outcome::Solved)
        addStep(StepType::Solution, Stage::Report);
    else
        addStep(StepType::Branch, Stage::Branch);
}

bool Recorder::admits(int edgeCount) {
    return weight_ + (edgeCount / itemsPerStep) <= stepLimit_ || reserveRoom(edgeCount / itemsPerStep);
}

void Recorder::beginGraph(GraphStory graph, Stage stage) {
    if (!reserveRoom(countOf(graph.edges) / itemsPerStep))
        return;
    graph_ = countOf(story_.graphs);
    story_.graphs.push_back(std::move(graph));
    stage_ = stage;
    see({});
}

void Recorder::see(GraphEvent event) {
    if (!reserveRoom(event.search ? 3 + (countOf(event.edges) / itemsPerStep) : 1))
        return;
    stage_ = stageOf(event, stage_);
    story_.graphs[graph_].events.push_back(std::move(event));
    addStep(StepType::Graph, stage_);
}

void Recorder::remove(StepType type, VarId variable, Interval gone, const Domains& after, Reason reason) {
    // The removal that a decision makes belongs to the node's first step, so that step is added again with it.
    if (type == StepType::Node)
        story_.steps.pop_back();
    else if (!reserveRoom(1))
        return;
    Removal removal{variable, gone, after.size(variable), countOf(story_.steps)};
    if (removal.left > 0 && gone.max < after.min(variable))
        removal.end = Removal::End::Lower;
    else if (removal.left > 0 && gone.min > after.max(variable))
        removal.end = Removal::End::Upper;
    story_.removals.push_back(removal);
    if (type == StepType::Improve)
        stage_ = Stage::Improve;
    addStep(type, stage_, storeReason(std::move(reason)));
}

void Recorder::fail(Reason reason) {
    if (isFull_)
        return;
    addStep(StepType::Fail, stage_, storeReason(std::move(reason)));
    if (call_ == none)
        return;
    story_.calls[call_].lastStep = story_.lastStep();
    story_.calls[call_].failed = true;
}

} // namespace quarbor
