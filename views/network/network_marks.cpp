#include "network/network_marks.h"

namespace quarbor {

NetworkMarks::NetworkMarks(const NetworkGraph& graph, const Moment& moment) : graph_(graph), moment_(moment) {
    const NodeStory& story = moment.story();
    const StepType type = moment.step().type;
    const bool showsFailure = type == StepType::Failure && !story.calls.empty() && story.calls.back().failed;
    if (moment.step().call != none)
        call_ = &story.calls[moment.step().call];
    else if (showsFailure)
        call_ = &story.calls.back();

    if (arc().from != none)
        activeJoints_ = {graph.jointOf(arc(), call_->constraint)};
    else if (call_ != nullptr && call_->constraint != none)
        activeJoints_ = graph.jointsOf(call_->constraint);
    std::erase(activeJoints_, none);

    const bool isUntold = type == StepType::Skipped || (type == StepType::Failure && !showsFailure);
    knowsQueue_ = story.isComplete && revisesArcs(story.inference) && !isUntold;
    if (knowsQueue_)
        queue_ = story.arcsAfter(showsFailure ? call_->lastStep : moment.index());
    for (const NetworkArc waiting : queue_)
        waiting_.emplace(std::pair(graph.jointOf(waiting), waiting.from), waiting);
}

std::optional<NetworkArc> NetworkMarks::waitingArc(int joint, VarId from) const {
    const auto found = waiting_.find({joint, from});
    return found == waiting_.end() ? std::nullopt : std::optional(found->second);
}

/// This is asked only of an arc that does not wait.
bool NetworkMarks::isConsistent(const Joint& joint, VarId from) const {
    const NodeStory& story = moment_.story();
    const Domains& domains = moment_.domains();
    // The inferences pass over wide domains, and over most constraints on many variables until few are unassigned.
    const auto isPairwise = [this](int link) { return !graph_.network().links()[link].members.empty(); };
    if (!knowsQueue_ || std::ranges::any_of(joint.variables, [&](VarId x) { return domains.isWide(x); }) ||
        (joint.variables.size() > 2 && !std::ranges::all_of(joint.links, isPairwise)))
        return false;
    if (story.inference == Inference::Arc) {
        // The arcs into a variable that has just lost a value join the queue only when its revision ends.
        const VarId revised = arc().from;
        const bool isMidway = revised != none && (call_->failed || moment_.index() < call_->lastStep) &&
                              domains.size(revised) < moment_.earlier().size(revised);
        return !isMidway || !joint.has(revised) || from == revised || from == arc().to;
    }
    // Forward checking looks only at the arcs from an unassigned variable to an assigned one.
    return moment_.backtrack() == nullptr &&
           std::ranges::all_of(joint.variables, [&](VarId x) { return story.isAssigned(x, domains) == (x != from); });
}

ArcMark NetworkMarks::markOf(int joint, VarId from) const {
    const bool isOfArc = from == arc().from || (from == arc().to && !graph_.joint(joint).isEdge());
    if (isActive(joint) && (arc().from == none || isOfArc))
        return hasFailed() ? ArcMark::Failed : ArcMark::Active;
    if (waitingArc(joint, from))
        return ArcMark::Waiting;
    return isConsistent(graph_.joint(joint), from) ? ArcMark::Consistent : ArcMark::Plain;
}

NetworkPart NetworkMarks::neighbourhood(int mostVariables) const {
    const NodeStory& story = moment_.story();
    Scope centre{arc().to, arc().from};
    if (const Removal* removal = moment_.removal())
        centre.push_back(removal->variable);
    if (moment_.backtrack() != nullptr)
        centre.push_back(moment_.backtrack()->next.variable);
    else if (call_ == nullptr)
        centre.push_back(moment_.step().type == StepType::Branch ? story.nextDecision.variable
                                                                 : story.decision.variable);
    std::erase_if(centre, [this](VarId x) { return x == none || graph_.network().isComputed(x); });
    if (centre.empty())
        centre = {activeJoints_.empty() ? graph_.network().variables().front()
                                        : graph_.joint(activeJoints_.front()).variables.front()};
    return graph_.around(centre, activeJoints_, mostVariables);
}

} // namespace quarbor
