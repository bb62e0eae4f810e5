#include "trace/moment.h"

#include "trace/search_frames.h"

#include <algorithm>

namespace quarbor {
namespace {

Domains beforeFreshRemovals(const NodeStory& story, int index) {
    if (const int call = story.steps[index].call; call != none)
        return story.domainsAfter(story.calls[call].firstStep);
    // The root removes most of everything, and striking all of it out would hide what is left.
    return story.node == 0 ? story.domainsAfter(index) : story.before.snapshot();
}

} // namespace

Moment::Moment(std::shared_ptr<const NodeStory> story, int step, int frame)
    : story_(std::move(story)), index_(step > story_->lastStep() ? story_->outcomeStep() : std::max(step, 0)),
      frame_(std::clamp(frame, 0, lastFrameOf(*story_, index_))), domains_(story_->domainsAfter(index_)),
      earlier_(backtrack() != nullptr ? domains_.snapshot() : beforeFreshRemovals(*story_, index_)) {}

const Removal* Moment::removal() const {
    const std::span<const Removal> made = story_->removalsIn(index_, index_);
    return made.empty() ? nullptr : &made.back();
}

} // namespace quarbor
