#include "trace/timeline.h"

#include "trace/search_frames.h"

#include <algorithm>

namespace quarbor {

Timeline::Timeline(std::shared_ptr<const Model> model, SearchOptions options, const StopSignal& stop, NodeId nodeLimit)
    : stop_(stop), nodeLimit_(nodeLimit), search_(std::move(model), std::move(options), stop),
      replayer_(search_, stop) {
    search_.profile();
}

void Timeline::explore(SearchGoal goal) {
    goal.nodes = std::min<std::int64_t>(goal.nodes, nodeLimit_);
    search_.run(goal);
}

bool Timeline::exploreTo(NodeId node) {
    explore({.nodes = std::int64_t{node} + 1});
    return node < search_.tree().size();
}

std::shared_ptr<const NodeStory> Timeline::story(NodeId node) {
    constexpr std::size_t storiesKept = 3;
    const auto known = std::ranges::find(recent_, node, &NodeStory::node);
    if (known != recent_.end())
        return *known;
    std::shared_ptr<const NodeStory> told = exploreTo(node) ? replayer_.narrate(node) : nullptr;
    if (told) {
        recent_.push_front(told);
        recent_.resize(std::min(recent_.size(), storiesKept));
    }
    return told;
}

std::shared_ptr<const Moment> Timeline::moment(Position position) {
    std::shared_ptr<const NodeStory> told = story(position.node);
    return told ? std::make_shared<Moment>(std::move(told), position.step, position.frame) : nullptr;
}

/// Looks through what is left of the cursor's node.
std::optional<Timeline::Result> Timeline::searchNode(Seek& seek) {
    if (!exploreTo(seek.cursor.node))
        return stop_.isRaised() ? Result::Stopped : Result::ReachedEnd;
    if (seek.wantsNode && !seek.wantsNode(search_.tree(), seek.cursor.node))
        return std::nullopt;
    const std::shared_ptr<const NodeStory> told = story(seek.cursor.node);
    if (!told)
        return Result::Stopped;
    const int stride = static_cast<int>(seek.direction);
    for (int step = std::min(seek.cursor.step, told->lastStep() + 1) + stride; step >= 0 && step <= told->lastStep();
         step += stride) {
        if (seek.wantsStep(*told, step)) {
            seek.cursor.step = step;
            seek.cursor.frame = seek.entersSearches && stride < 0 ? lastFrameOf(*told, step) : seek.frame;
            return Result::Found;
        }
    }
    return std::nullopt;
}

Timeline::Result Timeline::pursue(Seek& seek, StopSignal::Clock::time_point pauseAt) {
    // A move to a neighbouring node never pauses, so quick key presses keep their order.
    constexpr int nodesBeforeFirstPause = 2;
    const std::shared_ptr<const NodeStory> told = seek.entersSearches ? story(seek.cursor.node) : nullptr;
    if (const int step = seek.cursor.step; told && step >= 0 && step <= told->lastStep()) {
        const int frame = seek.cursor.frame + static_cast<int>(seek.direction);
        if (frame >= 0 && frame <= lastFrameOf(*told, step)) {
            seek.cursor.frame = frame;
            return Result::Found;
        }
    }
    for (int visited = 1;; ++visited) {
        if (const std::optional<Result> result = searchNode(seek))
            return *result;
        if (seek.direction == Direction::Forwards)
            seek.cursor = {seek.cursor.node + 1, -1};
        else if (seek.cursor.node > 0)
            seek.cursor = {seek.cursor.node - 1, Position::end};
        else
            return Result::ReachedEnd;
        if (stop_.isRaised())
            return Result::Stopped;
        if (visited >= nodesBeforeFirstPause && StopSignal::Clock::now() >= pauseAt)
            return Result::Paused;
    }
}

} // namespace quarbor
