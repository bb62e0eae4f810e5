#include "trace/helper_folding.h"

#include "model/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace quarbor {
namespace {

bool involvesHelpers(const Model& model, ConstraintId constraint) {
    return constraint != none && std::ranges::any_of(mentionedVariables(model.constraints[constraint].rule),
                                                     [&](VarId x) { return isHelper(model, x); });
}

/// Follows premises on helpers back through the story. A helper that changed at an earlier node is not in it, and
/// stands for the variables that define it.
/// `demanding` starts as the step's constraint, and ends as the nearest that is more than a definition.
std::vector<VarId> variablesBehind(const Model& model, const NodeStory& story, int step, ConstraintId& demanding) {
    constexpr int mostStepsFollowed = 200;
    std::set<VarId> found;
    std::vector<ConstraintId> definitions;
    std::set<int> seen{step};
    for (std::vector<int> waiting{step}; !waiting.empty() && countOf(seen) < mostStepsFollowed;) {
        const int at = waiting.back();
        waiting.pop_back();
        if (const ConstraintId own = story.constraintAt(at);
            own != none && definesHelper(model, demanding) && !definesHelper(model, own))
            demanding = own;
        for (const Premise& premise : story.reasonAt(at)->premises) {
            const Variable& variable = model.variables[premise.variable];
            if (!premise.gone.meets({variable.domain.min(), variable.domain.max()}))
                continue;
            if (!isHelper(model, premise.variable)) {
                found.insert(premise.variable);
                continue;
            }
            bool isTold = false;
            for (const Removal& removal : story.removalsIn(0, at - 1)) {
                if (removal.variable != premise.variable || !removal.gone.meets(premise.gone))
                    continue;
                isTold = true;
                if (seen.insert(removal.step).second)
                    waiting.push_back(removal.step);
            }
            if (!isTold && variable.definition != none)
                definitions.push_back(variable.definition);
        }
    }
    std::ranges::copy(userVariablesOf(model, definitions), std::inserter(found, found.end()));
    return {found.begin(), found.end()};
}

} // namespace

bool foldsHelpers(const Model& model) {
    return std::holds_alternative<FlatModel>(model.family);
}

bool isHelper(const Model& model, VarId x) {
    return model.variables[x].isIntroduced && model.variables[x].domain.size() > 1 &&
           model.objective.value_or(Objective{}).variable != x;
}

bool isFoldedAway(const Model& model, const NodeStory& story, int step) {
    const int number = story.steps[step].call;
    if (number == none || !foldsHelpers(model) || story.steps[step].type == StepType::Failure)
        return false;
    const Call& call = story.calls[number];
    const auto isOfHelper = [&](const Removal& removal) { return isHelper(model, removal.variable); };
    if (const std::span<const Removal> own = story.removalsIn(step, step); !own.empty())
        return isOfHelper(own.front());
    return !call.failed && involvesHelpers(model, call.constraint) &&
           std::ranges::all_of(story.removalsIn(call.firstStep, call.lastStep), isOfHelper);
}

bool needsFolding(const Model& model, const Reason& reason) {
    return foldsHelpers(model) && std::ranges::any_of(reason.variables, [&](VarId x) {
               return isHelper(model, x) || model.variables[x].isMembership;
           });
}

std::string demandText(const Model& model, ConstraintId constraint, bool fails) {
    const Constraint& demand = model.constraints[constraint];
    const char* const verb = fails ? "cannot" : "must";
    if (!demand.written || demand.written->empty())
        return fmt::format("The constraint of {} {} hold", demand.label, verb);
    return fmt::format("By line {}, {} {} hold", demand.line, *demand.written, verb);
}

bool definesHelper(const Model& model, ConstraintId constraint) {
    return std::ranges::any_of(mentionedVariables(model.constraints[constraint].rule),
                               [&](VarId x) { return model.variables[x].definition == constraint; });
}

std::string foldedReason(const Model& model, const NodeStory& story, int step) {
    const Reason* reason = story.reasonAt(step);
    ConstraintId constraint = story.constraintAt(step);
    const std::span<const Removal> own = story.removalsIn(step, step);
    if (reason == nullptr || constraint == none || !needsFolding(model, *reason) ||
        (!own.empty() && isHelper(model, own.front().variable)))
        return {};
    const Domains domains = story.domainsAfter(step - 1);
    std::vector<std::string> facts;
    for (const VarId x : variablesBehind(model, story, step, constraint))
        if (domains.size(x) < model.variables[x].domain.size() && (own.empty() || x != own.front().variable))
            facts.push_back(stateText(model, domains, x));
    if (facts.empty())
        return demandText(model, constraint, own.empty());
    return fmt::format("{}, {} {}", demandText(model, constraint, false), own.empty() ? "but" : "and", listText(facts));
}

} // namespace quarbor
