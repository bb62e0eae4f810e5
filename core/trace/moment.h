#pragma once

#include "filter/story.h"

#include <compare>
#include <limits>

namespace quarbor {

/// A step of one search, by its numbers. Under another strategy the same numbers are another step; see Place.
struct Position {
    /// Stands for the step with a node's outcome, however many come before it.
    static constexpr int end = std::numeric_limits<int>::max();

    NodeId node = 0;
    int step = 0;
    /// Inside a step that is one Grover search; see search_frames.h.
    int frame = 0;
    auto operator<=>(const Position&) const = default;
};

/// All that the views need to show one position. It never changes, so threads share it freely.
class Moment {
public:
    /// A step that the story does not have means the one with its outcome.
    Moment(std::shared_ptr<const NodeStory> story, int step, int frame = 0);

    const NodeStory& story() const { return *story_; }
    const std::shared_ptr<const NodeStory>& sharedStory() const { return story_; }
    int index() const { return index_; }
    Position position() const { return {story_->node, index_, frame_}; }
    int frame() const { return frame_; }
    const Step& step() const { return story_->steps[index_]; }
    /// Null unless this step is a backtrack. The domains are then those that it restores.
    const Backtrack* backtrack() const { return step().type == StepType::Backtrack ? &*story_->backtrack : nullptr; }
    bool isEndOfNode() const { return story_->isComplete && index_ >= story_->outcomeStep(); }
    ConstraintId constraint() const { return story_->constraintAt(index_); }
    const Reason* reason() const { return story_->reasonAt(index_); }

    /// Once the step is done.
    const Domains& domains() const { return domains_; }
    /// Before the removals that the views strike out: those of the running filter, or of the whole node at its end.
    const Domains& earlier() const { return earlier_; }
    bool isFreshlyRemoved(VarId variable, Value value) const {
        return earlier_.contains(variable, value) && !domains_.contains(variable, value);
    }
    bool isRestored(VarId variable, Value value) const {
        return backtrack() != nullptr && domains_.contains(variable, value) && !story_->after.contains(variable, value);
    }
    /// What this very step removed, if anything.
    const Removal* removal() const;

private:
    std::shared_ptr<const NodeStory> story_;
    int index_;
    int frame_;
    Domains domains_, earlier_;
};

} // namespace quarbor
