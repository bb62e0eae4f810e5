#pragma once

#include "filter/story.h"

namespace quarbor {

/// Numbers the steps of one node as the user counts them, from 0. A step that is folded away has no number, and neither
/// has the backtrack after a leaf.
class VisibleSteps {
public:
    VisibleSteps(const Model& model, const NodeStory& story, bool showsHelpers);

    /// The number of the step that gives the node's outcome.
    int lastNumber() const { return countOf(steps_) - 1; }
    /// For a step that has no number, this is the number of the last one before it that has.
    int numberOf(int step) const;
    bool hasNumber(int step) const { return steps_[numberOf(step)] == step; }
    /// The index in the story of the step with that number.
    int stepWith(int number) const { return steps_[number]; }

private:
    std::vector<int> steps_;
};

} // namespace quarbor
