#include "trace/replay.h"

#include "filter/recorder.h"
#include "search/branch_reasons.h"
#include "search/tree_source.h"
#include "trace/mistakes.h"

#include <algorithm>

namespace quarbor {

Replayer::Replayer(const Search& search, const StopSignal& stop, int stepLimit)
    : search_(search), stop_(stop), stepLimit_(stepLimit), propagator_(search.model(), search.options(), stop) {
    propagator_.prepareToNarrate();
}

bool Replayer::enter(NodeId node, Recorder* recorder) {
    const Domains::Mark mark = propagator_.domains().mark();
    if (!enterNode(search_.model(), propagator_, search_.entryOf(node), recorder)) {
        propagator_.domains().restore(mark);
        return false;
    }
    path_.push_back({node, mark});
    return true;
}

bool Replayer::goTo(NodeId node) {
    // An ancestor always has a lower number, so the higher of the two cannot be shared.
    std::vector<NodeId> missing;
    while (node != (path_.empty() ? none : path_.back().node)) {
        if (path_.empty() || node > path_.back().node) {
            missing.push_back(node);
            node = search_.tree().parent(node);
        } else {
            propagator_.domains().restore(path_.back().mark);
            path_.pop_back();
        }
    }
    return std::all_of(missing.rbegin(), missing.rend(), [&](NodeId next) { return enter(next, nullptr); });
}

const Domains* Replayer::domainsAt(NodeId node) {
    return goTo(node) ? &propagator_.domains() : nullptr;
}

/// Adds what can be told only while the propagator stands at the end of the story's node.
void Replayer::describeChoices(NodeStory& story) {
    const Model& model = search_.model();
    if (propagator_.usesTextbook())
        story.inference = search_.options().inference;
    if (story.inference == Inference::Forward)
        std::ranges::copy_if(propagator_.textbook().network().variables(), std::back_inserter(story.assigned),
                             [this](VarId x) { return !propagator_.mayBranchOn(x); });
    if (story.outcome == Outcome::Open && story.nextDecision.variable != none && !story.branchChosenByUser &&
        abilitiesOf(model).followsStrategy && !std::holds_alternative<BareTree>(model.family))
        story.branchReasons =
            reasonsForBranch(model, search_.options(), propagator_, story.decision, story.nextDecision);
}

std::shared_ptr<const NodeStory> Replayer::narrate(NodeId node) {
    const SearchTree& tree = search_.tree();
    if (!goTo(tree.parent(node)))
        return nullptr;
    auto story = std::make_shared<NodeStory>(propagator_.domains());
    story->node = node;
    story->depth = countOf(path_);
    story->outcome = tree.outcome(node);
    story->decision = tree.decision(node);
    story->incumbent = search_.incumbentAt(node);
    if (story->outcome == Outcome::Open) {
        const Steering* steering = search_.entryOf(node).steering;
        story->nextDecision = search_.firstDecisionBelow(node);
        story->branchChosenByUser = steering != nullptr && steering->branch;
    }
    Recorder recorder(*story, stepLimit_);
    if (!enter(node, &recorder))
        return nullptr;
    recorder.endNode();
    story->after = propagator_.domains().snapshot();
    describeChoices(*story);
    judgeMistakes(search_.model(), search_.options(), *story, stop_);
    if (propagator_.isScheduled())
        goTo(tree.parent(node));
    if (const auto next = search_.branchAfter(node); next && story->outcome != Outcome::Open) {
        NodeId givenUp = node;
        int levels = 1;
        for (; tree.parent(givenUp) != next->first; givenUp = tree.parent(givenUp))
            ++levels;
        goTo(next->first);
        story->backtrack = {next->first, levels, tree.decision(givenUp), next->second,
                            propagator_.domains().snapshot()};
        story->steps.push_back(
            {.type = StepType::Backtrack, .stage = Stage::Backtrack, .removalCount = countOf(story->removals)});
    }
    return story;
}

std::shared_ptr<const NodeStory> openingStory(const Model& model) {
    auto story = std::make_shared<NodeStory>(Domains(model));
    story->isComplete = false;
    story->steps.emplace_back();
    return story;
}

} // namespace quarbor
