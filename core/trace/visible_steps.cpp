#include "trace/visible_steps.h"

#include "trace/helper_folding.h"

#include <algorithm>

namespace quarbor {

VisibleSteps::VisibleSteps(const Model& model, const NodeStory& story, bool showsHelpers) {
    for (int step = 0; step <= story.outcomeStep(); ++step)
        if (showsHelpers || !isFoldedAway(model, story, step))
            steps_.push_back(step);
}

int VisibleSteps::numberOf(int step) const {
    return static_cast<int>(std::ranges::upper_bound(steps_, step) - steps_.begin()) - 1;
}

} // namespace quarbor
