#include "trace/breakpoint_hits.h"

#include "trace/helper_folding.h"

#include <algorithm>

namespace quarbor {
namespace {

std::set<ConstraintId> piecesWatchedBy(const Model& model, const Breakpoint& breakpoint) {
    std::set<ConstraintId> pieces(breakpoint.constraints.begin(), breakpoint.constraints.end());
    for (ConstraintId id = 0; id < countOf(model.constraints) && breakpoint.isOnConstraint(); ++id)
        if (areOneAsWritten(model, id, breakpoint.constraint))
            pieces.insert(id);
    return pieces;
}

/// Whether the step does what the breakpoint waits for, be it to a helper or to a variable of the author's.
bool setsOff(const Breakpoint& breakpoint, bool isOwnPiece, const NodeStory& story, int step) {
    if (!isOwnPiece)
        return breakpoint.isHitAt(story, step);
    const StepType type = story.steps[step].type;
    return !story.removalsIn(step, step).empty() ||
           (type == StepType::Filter && breakpoint.kind == Breakpoint::Kind::ConstraintRuns) ||
           (type == StepType::Fail && breakpoint.kind == Breakpoint::Kind::StatementPrunes);
}

} // namespace

/// The values that helpers have lost in one node because of what a breakpoint waits for.
class BreakpointHits::HelperTrail {
public:
    /// A story does not say who changed a helper at an earlier node. If the watched constraints mention that helper,
    /// the change is taken to be theirs.
    HelperTrail(const Model& model, const Watch& watch, const NodeStory& story) {
        for (const VarId x : watch.helpers) {
            const ValueSet& declared = model.variables[x].domain;
            if (story.before.min(x) > declared.min())
                lost_[x].push_back({declared.min(), story.before.min(x) - 1});
            if (story.before.max(x) < declared.max())
                lost_[x].push_back({story.before.max(x) + 1, declared.max()});
        }
    }

    void add(std::span<const Removal> removals) {
        for (const Removal& removal : removals)
            lost_[removal.variable].push_back(removal.gone);
    }

    bool leadsTo(const NodeStory& story, int step) const {
        const Reason* reason = story.reasonAt(step);
        return reason != nullptr && std::ranges::any_of(reason->premises, [&](const Premise& premise) {
                   const auto found = lost_.find(premise.variable);
                   return found != lost_.end() &&
                          std::ranges::any_of(found->second, [&](Interval gone) { return gone.meets(premise.gone); });
               });
    }

private:
    std::map<VarId, std::vector<Interval>> lost_;
};

BreakpointHits::BreakpointHits(const std::vector<Breakpoint>& breakpoints, const Model* foldedModel)
    : model_(foldedModel) {
    for (int index = 0; index < countOf(breakpoints); ++index) {
        if (!breakpoints[index].isEnabled)
            continue;
        Watch& watch = watches_.emplace_back(Watch{index, breakpoints[index]});
        if (model_ == nullptr)
            continue;
        watch.pieces = piecesWatchedBy(*model_, watch.breakpoint);
        for (const ConstraintId piece : watch.pieces)
            for (const VarId x : mentionedVariables(model_->constraints[piece].rule))
                if (isHelper(*model_, x))
                    watch.helpers.insert(x);
    }
}

void BreakpointHits::addHits(const Watch& watch, const NodeStory& story) {
    HelperTrail trail(*model_, watch, story);
    int lastCallHit = none;
    for (int step = 0; step <= story.outcomeStep(); ++step) {
        const bool isDirect = setsOff(watch.breakpoint, watch.pieces.contains(story.constraintAt(step)), story, step);
        if (!isDirect && !trail.leadsTo(story, step))
            continue;
        if (isFoldedAway(*model_, story, step)) {
            trail.add(story.removalsIn(step, step));
            continue;
        }
        // One run of a filter is one hit, unless the breakpoint waits for each change of a variable.
        const int call = story.steps[step].call;
        if (call != lastCallHit || (isDirect && watch.pieces.empty()))
            breakpointAtStep_.emplace(step, watch.index);
        lastCallHit = call;
    }
}

int BreakpointHits::at(const NodeStory& story, int step) {
    if (model_ == nullptr) {
        const auto found =
            std::ranges::find_if(watches_, [&](const Watch& watch) { return watch.breakpoint.isHitAt(story, step); });
        return found == watches_.end() ? none : found->index;
    }
    if (const std::pair asked(story.node, countOf(story.steps)); knownStory_ != asked) {
        knownStory_ = asked;
        breakpointAtStep_.clear();
        for (const Watch& watch : watches_)
            addHits(watch, story);
    }
    const auto found = breakpointAtStep_.find(step);
    return found == breakpointAtStep_.end() ? none : found->second;
}

} // namespace quarbor
