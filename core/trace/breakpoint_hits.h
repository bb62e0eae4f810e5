#pragma once

#include "trace/breakpoint.h"

#include <set>

namespace quarbor {

/// Finds the steps of one search at which some breakpoints stop.
///
/// While helpers are hidden, no breakpoint stops at a step that is folded away. If what it waits for only changes a
/// helper, that change is followed through the reasons of the later steps, and the breakpoint stops where it reaches
/// one of the author's variables or causes a failure. A breakpoint on a constraint then stands for all the pieces of
/// its written instance, because the user sees those as one constraint.
class BreakpointHits {
public:
    /// `foldedModel` is the model if its helpers are hidden, and null if every step can be seen. It must outlive this.
    BreakpointHits(const std::vector<Breakpoint>& breakpoints, const Model* foldedModel);

    /// The index of the first enabled breakpoint that stops at the step, or none.
    int at(const NodeStory& story, int step);
    const Model* foldedModel() const { return model_; }

private:
    struct Watch {
        int index = 0;
        Breakpoint breakpoint;
        /// The constraints that it waits for, and the helpers that those mention.
        std::set<ConstraintId> pieces = {};
        std::set<VarId> helpers = {};
    };
    class HelperTrail;

    void addHits(const Watch& watch, const NodeStory& story);

    const Model* model_;
    std::vector<Watch> watches_;
    /// The hits in the story that was asked about last, which is known by its node and its number of steps.
    std::map<int, int> breakpointAtStep_;
    std::pair<NodeId, int> knownStory_{none, 0};
};

} // namespace quarbor
