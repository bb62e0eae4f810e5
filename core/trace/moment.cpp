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
    : story_(std::move(story)), index_(std::clamp(step, 0, story_->lastStep())),
      frame_(validFrame(*story_, index_, frame)),
      domains_(backtrack() != nullptr ? backtrack()->restored.snapshot() : story_->domainsAfter(index_)),
      earlier_(backtrack() != nullptr ? domains_.snapshot() : beforeFreshRemovals(*story_, index_)) {}

const Backtrack* Moment::backtrack() const {
    const std::optional<Backtrack>& way = story_->backtrack;
    return way && frame_ > 0 && index_ == story_->lastStep() ? &*way : nullptr;
}

const Step& Moment::step() const {
    static const Step backtracking{StepType::Backtrack, Stage::Backtrack};
    return backtrack() != nullptr ? backtracking : story_->steps[index_];
}

const Removal* Moment::removal() const {
    const std::span<const Removal> made = story_->removalsIn(index_, index_);
    return made.empty() ? nullptr : &made.back();
}

} // namespace quarbor
