#include "trace/seeks.h"

#include "trace/helper_folding.h"
#include "trace/search_frames.h"

#include <unordered_map>

namespace quarbor {
namespace {

bool anyStep(const NodeStory& /*story*/, int /*step*/) {
    return true;
}

bool endsNode(const NodeStory& story, int step) {
    return step == story.outcomeStep();
}

bool endsCall(const NodeStory& story, int step) {
    const StepType type = story.steps[step].type;
    return type == StepType::Filtered || type == StepType::Fail;
}

/// Tarjan's three lines are one stage to step over, and so are the lines that find a matching.
Stage mainStage(Stage stage) {
    if (stage == Stage::LowLink || stage == Stage::Component)
        return Stage::Visit;
    return stage == Stage::Shrink ? Stage::Match : stage;
}

} // namespace

Seek stepSeek(StepSize size, Direction direction) {
    switch (size) {
    case StepSize::Iteration: return {direction, {}, anyStep, {}, true};
    case StepSize::Algorithm: return {direction, {}, anyStep};
    case StepSize::Constraint:
        return {direction, {}, [](const NodeStory& story, int step) {
                    return step == 0 || endsCall(story, step) || endsNode(story, step);
                }};
    case StepSize::Node: return {direction, {}, endsNode};
    case StepSize::Solution: break;
    }
    return {direction, [](const SearchTree& tree, NodeId node) { return tree.outcome(node) == Outcome::Solved; },
            [](const NodeStory& story, int step) { return story.steps[step].type == StepType::Solution; }};
}

Seek skippingHelpers(Seek seek, const Model& model) {
    seek.wantsStep = [wants = std::move(seek.wantsStep), &model](const NodeStory& story, int step) {
        return wants(story, step) && !isFoldedAway(model, story, step);
    };
    return seek;
}

Seek lossSeek(const std::vector<Literal>& answer) {
    auto values = std::make_shared<std::unordered_map<VarId, Value>>();
    for (const Literal literal : answer)
        values->emplace(literal.variable, literal.value);
    const auto loses = [values](VarId x, Interval gone) {
        const auto found = values->find(x);
        return found != values->end() && gone.contains(found->second);
    };
    const auto isFollowed = [loses](const SearchTree& tree, NodeId node) {
        bool follows = true;
        for (; node > 0 && follows; node = tree.parent(node)) {
            const Decision decision = tree.decision(node);
            decision.forEachExcluded([&](Interval gone) { follows = follows && !loses(decision.variable, gone); });
        }
        return follows;
    };
    return {Direction::Forwards, isFollowed, [loses](const NodeStory& story, int step) {
                const StepType type = story.steps[step].type;
                return type == StepType::Failure || type == StepType::Solution ||
                       std::ranges::any_of(story.removalsIn(step, step), [&](const Removal& removal) {
                           return loses(removal.variable, removal.gone);
                       });
            }};
}

Seek exhaustSeek() {
    return {Direction::Forwards, [](const SearchTree&, NodeId) { return false; }, anyStep};
}

Seek eitherSeek(Seek first, Seek second) {
    Seek either{first.direction,
                {},
                [a = std::move(first.wantsStep), b = std::move(second.wantsStep)](const NodeStory& story, int step) {
                    return a(story, step) || b(story, step);
                }};
    either.entersSearches = first.entersSearches || second.entersSearches;
    if (first.wantsNode && second.wantsNode)
        either.wantsNode = [a = std::move(first.wantsNode), b = std::move(second.wantsNode)](
                               const SearchTree& tree, NodeId node) { return a(tree, node) || b(tree, node); };
    return either;
}

Seek positionSeek(Position target) {
    return {Direction::Forwards,
            [target](const SearchTree&, NodeId node) { return node == target.node; },
            [target](const NodeStory& story, int step) {
                return step == (target.step > story.lastStep() ? story.outcomeStep() : target.step);
            },
            {},
            false,
            target.frame};
}

Seek hallSetSeek(Direction direction) {
    return {direction, {}, [](const NodeStory& story, int step) {
                const Reason* reason = story.reasonAt(step);
                return reason != nullptr && reason->kind == Reason::Kind::Hall && reason->variables.size() > 1 &&
                       story.steps[step - 1].reason != story.steps[step].reason;
            }};
}

Seek mistakeSeek(Direction direction) {
    return {direction, {}, [](const NodeStory& story, int step) {
                const Step& now = story.steps[step];
                return now.type == StepType::Mistake ||
                       (now.type == StepType::Graph &&
                        story.graphs[now.graph].events[now.eventCount - 1].kind == GraphEvent::Kind::FellBack);
            }};
}

Seek groverSearchSeek(Direction direction) {
    return {direction, {}, [](const NodeStory& story, int step) {
                const GraphEvent* event = searchAt(story, step);
                return event != nullptr && event->search->rounds.back().iterations > 0 &&
                       event->search->isMarked[event->search->rounds.back().outcome] != 0;
            }};
}

Seek stepOverSeek(const NodeStory& story, int step) {
    const Step& from = story.steps[step];
    if (from.type == StepType::Node)
        return stepSeek(StepSize::Node, Direction::Forwards);
    if (from.call == none || from.type == StepType::Filter || endsCall(story, step))
        return stepSeek(StepSize::Constraint, Direction::Forwards);
    return {Direction::Forwards, {}, [stage = mainStage(from.stage)](const NodeStory& told, int index) {
                return mainStage(told.steps[index].stage) != stage || endsNode(told, index);
            }};
}

Seek stepOutSeek(const NodeStory& story, int step) {
    if (step >= story.outcomeStep())
        return {Direction::Forwards,
                [depth = story.depth](const SearchTree& tree, NodeId node) { return tree.depth(node) < depth; },
                anyStep};
    const bool isInsideCall = story.steps[step].call != none && !endsCall(story, step);
    return stepSeek(isInsideCall ? StepSize::Constraint : StepSize::Node, Direction::Forwards);
}

} // namespace quarbor
