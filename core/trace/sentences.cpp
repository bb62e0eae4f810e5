#include "trace/sentences.h"

#include "model/wording.h"
#include "trace/graph_sentences.h"
#include "trace/mistakes.h"
#include "trace/search_frames.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

std::string nodeSentence(const Model& model, const NodeStory& story) {
    if (story.node == 0)
        return fmt::format("Start at the root, with {} and {}.", countText(countOf(model.variables), "variable"),
                           countText(countOf(model.constraints), "constraint"));
    return fmt::format("Try {}.", decisionText(model, story.decision));
}

std::string filterSentence(const Model& model, const Call& call) {
    const std::string& label = model.constraints[call.constraint].label;
    const Rule& rule = model.constraints[call.constraint].rule;
    const std::string what = label.starts_with(typeName(rule)) ? label : fmt::format("{} ({})", label, typeName(rule));
    if (call.verifies)
        return fmt::format("Everything is fixed, so check {} classically.", what);
    return fmt::format("Filter {}{}.", what, call.chosenByUser ? ", as you chose" : "");
}

std::string filteredSentence(const Model& model, const NodeStory& story, const Call& call) {
    const std::string& label = model.constraints[call.constraint].label;
    const std::span<const Removal> made = story.removalsIn(call.firstStep, call.lastStep);
    std::string text = fmt::format("Filtering {} removed ", label);
    if (made.empty())
        text += "nothing";
    else if (call.removed == 1 && made.front().gone.min != made.front().gone.max)
        text = fmt::format("Filtering {} moved a bound", label);
    else
        text += countText(call.removed, "value");
    if (const QueryCounts queries = call.ledger.total(); call.ledger.calls > 0)
        return fmt::format("{}, with {} against {} classical.", text,
                           countText(queries.list, "quantum query", "quantum queries"), groupedText(queries.classical));
    if (call.woken.size() == 1)
        text += fmt::format(", and {} joins the queue", model.constraints[call.woken.front()].label);
    else if (!call.woken.empty())
        text += fmt::format(", and {} join the queue", countText(countOf(call.woken), "constraint"));
    return text + ".";
}

std::string branchSentence(const Model& model, const NodeStory& story) {
    if (std::holds_alternative<BareTree>(model.family))
        return fmt::format("Node {} is not a leaf, so go on to its children.", story.node);
    const VarId x = story.nextDecision.variable;
    const std::string choices = story.after.size(x) <= 4 ? valuesText(model, x, story.after.values(x), "or")
                                                         : countText(story.after.size(x), "value");
    return fmt::format("Propagation is done. {} {} ({}), trying {} first.",
                       story.branchChosenByUser ? "You branch on" : "Branch on", model.variables[x].label, choices,
                       decisionText(model, story.nextDecision));
}

std::string solutionSentence(const Model& model, const NodeStory& story) {
    if (!model.objective)
        return "Every variable is fixed and every constraint holds: a solution.";
    const VarId x = model.objective->variable;
    return fmt::format("A solution with {} = {}{}.", model.variables[x].label, groupedText(story.after.min(x)),
                       story.incumbent ? ", which beats " + groupedText(*story.incumbent) : "");
}

std::string failureSentence(const NodeStory& story, int step) {
    const bool isTrusted = std::ranges::none_of(story.mistakes, [](const Mistake& each) {
        return each.kind == Mistake::Kind::Pruned || each.kind == Mistake::Kind::Failed;
    });
    const char* verdict = story.node == 0 ? "the model has no solution" : "this branch is a dead end";
    if (story.node == 0 && story.after.hasOpenEnds())
        verdict = "the model has no solution within ±10¹⁵";
    if (!isTrusted)
        verdict = "the search gives this node up, after an error";
    const Reason* reason = story.reasonAt(step);
    return fmt::format("{}, so {}.", reason != nullptr ? reason->because : "A constraint failed", verdict);
}

} // namespace

std::string removalSentence(const Model& model, const Removal& removal, const Reason& reason) {
    const auto [min, max] = removal.gone;
    const Variable& variable = model.variables[removal.variable];
    if (reason.kind == Reason::Kind::Incumbent)
        return fmt::format("{}, so it must now be {}.", reason.because, max > maxValue ? "lower" : "higher");
    if (min == max)
        return fmt::format("{}, so {}.", reason.because, exclusionText(model, {removal.variable, min}));
    return fmt::format("{}, so {} loses {} to {}.", reason.because, variable.label, groupedText(min), groupedText(max));
}

std::string sentenceAt(const Model& model, const NodeStory& story, int step, int frame) {
    const Step& now = story.steps[step];
    if (const GraphEvent* search = searchAt(story, step))
        return searchSentence(story.graphs[now.graph], *search, frame);
    switch (now.type) {
    case StepType::Node: return nodeSentence(model, story);
    case StepType::Filter: return filterSentence(model, story.calls[now.call]);
    case StepType::Graph: return graphSentence(story.graphs[now.graph], now.eventCount - 1);
    case StepType::Improve:
    case StepType::Remove:
    case StepType::Bound:
        return removalSentence(model, story.removalsIn(step, step).front(), story.reasons[now.reason]);
    case StepType::Fail:
        return fmt::format("{}, so {} fails.", story.reasons[now.reason].because,
                           now.call == none ? "the node" : model.constraints[story.constraintAt(step)].label);
    case StepType::Filtered: return filteredSentence(model, story, story.calls[now.call]);
    case StepType::Skipped: return "This node has too many steps to show; the rest of its propagation is passed over.";
    case StepType::Branch: return branchSentence(model, story);
    case StepType::Solution: return solutionSentence(model, story);
    case StepType::Mistake: return mistakeSentence(model, *story.mistakeAt(step));
    case StepType::Failure: break;
    }
    return failureSentence(story, step);
}

std::string_view typeNameAt(const NodeStory& story, int step) {
    static constexpr std::array<std::string_view, 13> stepNames{"node",     "improve", "filter",   "graph",   "remove",
                                                                "bound",    "fail",    "filtered", "skipped", "branch",
                                                                "solution", "failure", "mistake"};
    const Step& now = story.steps[step];
    if (now.type == StepType::Graph)
        return nameOf(story.graphs[now.graph].events[now.eventCount - 1].kind);
    return stepNames[static_cast<std::size_t>(now.type)];
}

} // namespace quarbor
