#include "trace/sentences.h"

#include "authored/cells.h"
#include "authored/statements.h"
#include "authored/wording.h"
#include "model/recording.h"
#include "search/tree_source.h"
#include "trace/constraint_meanings.h"
#include "trace/graph_sentences.h"
#include "trace/helper_folding.h"
#include "trace/mistakes.h"
#include "trace/search_frames.h"
#include "trace/textbook_sentences.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace quarbor {
namespace {

/// The step type in JSON output.
std::string_view eventName(GraphEvent::Kind kind) {
    static constexpr std::array names{"graph",      "augment", "matching",  "direct",    "paths",   "visit",
                                      "low_link",   "scc",     "sccs",      "forbidden", "blossom", "gallai_edmonds",
                                      "relaxation", "grover",  "set_aside", "cover",     "fallback"};
    static_assert(names.size() == static_cast<std::size_t>(GraphEvent::Kind::FellBack) + 1);
    return names[static_cast<std::size_t>(kind)];
}

/// Of a MiniZinc model it counts the `constraint` items. How many instances are left of them depends on what the
/// compiler could simplify, so that number can rise when an item is switched off.
int authorsConstraintCount(const Model& model) {
    const auto isItem = [](const Statement& each) {
        return each.kind == Statement::Kind::Constraint && each.item != none;
    };
    if (std::ranges::any_of(model.statements, isItem))
        return static_cast<int>(std::ranges::count_if(
            model.statements, [&](const Statement& each) { return isItem(each) && !each.isLeftOut; }));
    std::vector<ConstraintId> all(model.constraints.size());
    std::iota(all.begin(), all.end(), 0);
    return countAsWritten(model, all);
}

std::string rootSentence(const Model& model, bool namesHelpers) {
    return fmt::format(
        "Start at the root, with {} and {}.",
        countText(namesHelpers ? countOf(model.variables) : authorsVariableCount(model), "variable"),
        countText(namesHelpers ? countOf(model.constraints) : authorsConstraintCount(model), "constraint"));
}

std::string nodeSentence(const Model& model, const NodeStory& story, bool namesHelpers) {
    if (story.node == 0)
        return rootSentence(model, namesHelpers);
    if (story.decision.startsRun())
        return story.decision.value == 1
                   ? "Start run 1."
                   : fmt::format("Run {} has reached its limit of failures, so the search restarts from the root. It "
                                 "will skip what it has already searched.",
                                 story.decision.value - 1);
    return fmt::format("Try {}.", decisionText(model, story.decision));
}

/// "SA ≠ WA", if the constraint is a comparison that is short enough to quote. Otherwise it is empty.
std::string shortComparisonText(const Model& model, ConstraintId constraint, bool namesHelpers) {
    constexpr int mostTerms = 3;
    const auto* linear = std::get_if<Linear>(&model.constraints[constraint].rule);
    if (linear == nullptr || linear->terms.empty() || countOf(linear->terms) > mostTerms)
        return {};
    if (!namesHelpers &&
        std::ranges::any_of(linear->terms, [&](const Term& term) { return isHelper(model, term.variable); }))
        return {};
    return linearText(model, linearAsWritten(model, constraint, *linear));
}

std::string filterSentence(const Model& model, const Call& call, bool namesHelpers) {
    const std::string& label = model.constraints[call.constraint].label;
    const Rule& rule = model.constraints[call.constraint].rule;
    const WrittenInstance* instance = namesHelpers ? nullptr : instanceOf(model, call.constraint);
    std::string formula =
        instance != nullptr ? instance->text : shortComparisonText(model, call.constraint, namesHelpers);
    // A comparison has a verb of its own, but a call such as alldifferent(x) needs one.
    const bool isComparison = std::holds_alternative<Linear>(rule) || std::holds_alternative<DomainLinear>(rule);
    if (instance != nullptr && (!isComparison || instance->pieceCount > 1))
        formula += " holds";
    const bool needsType = needsTypeBesideLabel(model, call.constraint);
    std::string what = needsType ? fmt::format("{} ({})", label, typeName(rule)) : label;
    if (!formula.empty())
        what = formula == label ? "that " + formula : fmt::format("that {} ({})", formula, label);
    if (call.verifies)
        return fmt::format("Every variable is fixed. A quantum filter can make mistakes, so check classically {}.",
                           formula.empty() ? "that " + what + " holds" : what);
    const char* const chosen = call.chosenByUser ? ", as you chose" : "";
    if (!formula.empty())
        return fmt::format("Check {}{}.", what, chosen);
    const std::string_view meaning = meaningOf(rule);
    return fmt::format("Filter {}{}{}{}.", what, chosen, meaning.empty() ? "" : ": ", meaning);
}

/// "removed 3 values". Unless it `namesHelpers`, what the filter took from helpers does not count.
std::string removedText(const Model& model, const NodeStory& story, const Call& call, bool namesHelpers) {
    std::vector<Removal> made;
    std::int64_t count = call.removed;
    for (const Removal& removal : story.removalsIn(call.firstStep, call.lastStep)) {
        if (namesHelpers || !foldsHelpers(model) || !isHelper(model, removal.variable))
            made.push_back(removal);
        else
            count = none;
    }
    if (made.empty())
        return "removed nothing";
    const auto movesBound = [](const Removal& each) { return each.gone.min != each.gone.max; };
    if ((count == none || count == countOf(made)) && std::ranges::any_of(made, movesBound))
        return made.size() == 1 ? "narrowed a domain" : "narrowed the domains";
    if (count == none)
        count = countOf(made);
    // A constraint's label often ends in a number, and "row 1 removed 1 value" is hard to read.
    return count == 1 ? "removed one value" : "removed " + countText(count, "value");
}

std::string filteredSentence(const Model& model, const NodeStory& story, const Call& call, bool namesHelpers) {
    const auto nameOfConstraint = [&](ConstraintId id) {
        return namesHelpers ? model.constraints[id].label : nameInSentence(model, id);
    };
    const bool isChecked = (!namesHelpers && instanceOf(model, call.constraint) != nullptr) ||
                           !shortComparisonText(model, call.constraint, namesHelpers).empty();
    std::string text = fmt::format("{} {} {}", isChecked ? "Checking" : "Filtering", nameOfConstraint(call.constraint),
                                   removedText(model, story, call, namesHelpers));
    if (const QueryCounts queries = call.ledger.total(); call.ledger.calls > 0)
        return fmt::format("{}. It took {} against {} for the best classical filter.", text,
                           countText(queries.list, "quantum query", "quantum queries"), groupedText(queries.best));
    // The other pieces of the same instance are, to its author, the constraint that has just run.
    std::vector<ConstraintId> woken = call.woken;
    if (const WrittenInstance* own = namesHelpers ? nullptr : instanceOf(model, call.constraint))
        std::erase_if(woken, [&](ConstraintId id) { return instanceOf(model, id) == own; });
    const int count = namesHelpers ? countOf(woken) : countAsWritten(model, woken);
    if (count == 1 && woken.front() == call.constraint)
        text += ". It goes back into the queue, because a second run may remove more";
    else if (count == 1)
        text += fmt::format(". That puts {} in the queue, to be checked again", nameOfConstraint(woken.front()));
    else if (count > 1)
        text += fmt::format(". That puts {} in the queue, to be checked again", countText(count, "constraint"));
    return text + ".";
}

std::string branchSentence(const Model& model, const NodeStory& story) {
    if (std::holds_alternative<BareTree>(model.family))
        return fmt::format("Node {} is not a leaf, so go on to its children.", story.node);
    const std::string_view done = inferenceDoneSentence(story.inference);
    if (story.nextDecision.startsRun())
        return fmt::format("{} Every run of the search starts from here.", done);
    const VarId x = story.nextDecision.variable;
    const Variable& variable = model.variables[x];
    std::string choices = story.after.size(x) <= 4 ? valuesText(model, x, story.after.values(x), "or")
                                                   : countText(story.after.size(x), "value");
    if (story.after.isFixed(x))
        choices = "only " + choices + " is left";
    if (isUnbounded(story.after.min(x)) || isUnbounded(story.after.max(x)))
        choices = "endlessly many values";
    const std::string subject =
        variable.claim ? fmt::format("whether {} is {}", variable.claim->subject, variable.claim->predicate)
                       : fmt::format("{} ({})", variable.label, choices);
    const std::string first = decisionText(model, story.nextDecision);
    if (story.branchChosenByUser)
        return fmt::format("{} You branch on {}, trying {} first.", done, subject, first);
    return fmt::format("{} Branch on {}, because {}. {}.", done, subject, story.branchReasons.variable,
                       story.branchReasons.value);
}

std::string solutionSentence(const Model& model, const NodeStory& story) {
    if (!model.objective)
        return fmt::format("Every variable is {} and every constraint holds, so this is a solution.",
                           story.inference == Inference::Filters ? "fixed" : "assigned");
    const VarId x = model.objective->variable;
    return fmt::format("This is a solution with {} = {}.{}", model.variables[x].label, groupedText(story.after.min(x)),
                       story.incumbent ? " The best before it had " + groupedText(*story.incumbent) + "." : "");
}

/// Whether the constraint is a lower bound on the cost. Its label then names a method, and nothing that could fail.
bool boundsCost(const Rule& rule) {
    return std::holds_alternative<TourCost>(rule) || std::holds_alternative<AssignmentCost>(rule) ||
           std::holds_alternative<QuadraticCost>(rule);
}

std::string failureSentence(const NodeStory& story, const std::string& because) {
    const bool isTrusted = std::ranges::none_of(story.mistakes, [](const Mistake& each) {
        return each.kind == Mistake::Kind::Pruned || each.kind == Mistake::Kind::Failed;
    });
    const char* verdict = story.node == 0 ? "the model has no solution" : "this branch is a dead end";
    if (story.node == 0 && story.after.hasOpenEnds())
        verdict = "the model has no solution within ±10¹⁵";
    if (!isTrusted)
        verdict = "the search gives this node up. That rests on a mistake of a quantum filter";
    return fmt::format("{}, so {}.", because, verdict);
}

std::string backtrackSentence(const Model& model, const NodeStory& story, const Backtrack& way) {
    const auto named = [&](const Decision& decision) {
        const std::string text = decisionText(model, decision);
        return text.empty() ? "the next branch" : text;
    };
    const std::string label = decisionText(model, story.decision);
    std::string cause = model.objective ? "to look for a better solution" : "to look for more solutions";
    if (story.outcome == Outcome::Failed)
        cause = fmt::format("because {} failed", label.empty() ? "this branch" : label);
    const std::string next = (way.next.startsRun() ? "start " : "try ") + named(way.next);
    const std::string undone = decisionText(model, way.undone);
    const std::string place = way.to == 0 ? "the root" : "node " + groupedText(way.to);
    if (way.undone.startsRun() || undone.empty())
        return fmt::format("Backtrack to {}, {}. From there, {}.", place, cause, next);
    return fmt::format("Backtrack to {}, {}. Undo {}{}, and {}.", place, cause, undone,
                       way.levels > 1 ? " and every later decision" : "", next);
}

std::string recordedSentence(const Model& model, const Recording& recording, const NodeStory& story, StepType type) {
    constexpr std::size_t longestQuoted = 160;
    const bool isSkipped = recording.node(story.node).status == Recording::Status::Skipped;
    const std::string label = story.node == 0 ? "" : decisionText(model, story.decision);
    if (type == StepType::Node && story.node == 0)
        return "Start at the root of the solver's tree.";
    if (type == StepType::Node && story.decision.startsRun())
        return fmt::format("The solver starts {} from the root.", label);
    if (type == StepType::Node)
        return fmt::format("The solver {} {}.", isSkipped ? "would next try" : "tries",
                           label.empty() ? "its next branch" : label);
    if (type == StepType::Branch)
        return story.nextDecision.startsRun() ? "Every run of the solver starts from here."
                                              : "The solver has to branch here.";
    if (isSkipped)
        return "The solver jumps back past this branch, without trying it.";
    const Recording::Details details = recording.details(story.node);
    const std::string& detail = type == StepType::Solution ? details.info : details.nogood;
    const char* const outcome = type == StepType::Solution ? "The solver finds a solution" : "The solver fails here";
    if (detail.empty() || detail.size() > longestQuoted)
        return fmt::format("{}.{}", outcome, detail.empty() ? "" : " The Solver pane has the details.");
    return fmt::format("{}{} {}", outcome,
                       type == StepType::Solution ? ":" : ". From that it learns a new constraint, the nogood", detail);
}

/// Whether the reason speaks of the variable as a task, as in "paint lasts 5", and its values are that task's starts.
/// In MiniZinc a variable is named after the time itself, as `start[2]` is, so it is not spoken of in that way.
bool isStartOfTask(const Model& model, VarId x, const Reason& reason) {
    using enum Reason::Kind;
    if ((reason.kind != Overlap && reason.kind != Overload && reason.kind != Precedence) ||
        std::holds_alternative<FlatModel>(model.family) || isHelper(model, x))
        return false;
    const auto hasStart = [x](const auto* rule) {
        return rule != nullptr &&
               std::ranges::any_of(rule->starts, [x](const Operand& start) { return start.variable == x; });
    };
    return std::ranges::any_of(model.constraints, [&](const Constraint& each) {
        return hasStart(std::get_if<Cumulative>(&each.rule)) || hasStart(std::get_if<Disjunctive>(&each.rule));
    });
}

/// "cannot start at 3", "must start at 7 or later".
std::string lostStartsText(const Removal& removal) {
    const auto [min, max] = removal.gone;
    if (min == max)
        return "cannot start at " + groupedText(min);
    if (removal.left == 0)
        return "cannot start at any time";
    if (removal.end == Removal::End::Neither)
        return fmt::format("cannot start at any time from {} to {}", groupedText(min), groupedText(max));
    return removal.end == Removal::End::Lower ? fmt::format("must start at {} or later", groupedText(max + 1))
                                              : fmt::format("must start at {} or earlier", groupedText(min - 1));
}

} // namespace

std::string removalSentence(const Model& model, const Removal& removal, const Reason& reason) {
    const auto [min, max] = removal.gone;
    const Variable& variable = model.variables[removal.variable];
    if (reason.kind == Reason::Kind::Incumbent)
        return fmt::format("{}, so the next one must be {}.", reason.because, max > maxValue ? "lower" : "higher");
    if (isStartOfTask(model, removal.variable, reason))
        return fmt::format("{}, so {} {}.", reason.because, variable.shortLabel, lostStartsText(removal));
    if (min == max)
        return fmt::format("{}, so {}.", reason.because, exclusionText(model, {removal.variable, min}));
    const auto boundText = [&](Value value) {
        return valueNamesOf(model, removal.variable).empty() ? groupedText(value)
                                                             : valueText(model, removal.variable, value);
    };
    if (removal.left == 0)
        return fmt::format("{}, so {} loses all its values.", reason.because, variable.label);
    if (removal.end == Removal::End::Neither)
        return fmt::format("{}, so {} cannot be from {} to {}.", reason.because, variable.label, boundText(min),
                           boundText(max));
    const bool isLow = removal.end == Removal::End::Lower;
    return fmt::format("{}, so {} must be at {} {}.", reason.because, variable.label, isLow ? "least" : "most",
                       boundText(isLow ? max + 1 : min - 1));
}

std::string sentenceAt(const Model& model, const NodeStory& story, int step, int frame, bool namesHelpers) {
    const Step& now = story.steps[step];
    if (now.type == StepType::Backtrack)
        return backtrackSentence(model, story, *story.backtrack);
    if (const Recording* recording = recordingOf(model))
        return recordedSentence(model, *recording, story, now.type);
    if (const GraphEvent* search = searchAt(story, step))
        return searchSentence(story.graphs[now.graph], *search, frame);
    Reason reason{Reason::Kind::Definition, "A constraint failed"};
    ConstraintId blamed = story.constraintAt(step);
    if (const Reason* told = story.reasonAt(step)) {
        const std::string folded = namesHelpers ? std::string() : foldedReason(model, story, step, blamed);
        reason = {told->kind, folded.empty() ? told->because : folded};
    }
    switch (now.type) {
    case StepType::Node: return nodeSentence(model, story, namesHelpers);
    case StepType::Filter:
        return story.checkAt(step) != nullptr ? checkBeginsSentence(model, story, story.calls[now.call])
                                              : filterSentence(model, story.calls[now.call], namesHelpers);
    case StepType::Graph: return graphSentence(story.graphs[now.graph], now.eventCount - 1);
    case StepType::Improve:
    case StepType::Remove:
    case StepType::Bound: return removalSentence(model, story.removalsIn(step, step).front(), reason);
    case StepType::Fail:
        if (story.inference != Inference::Filters)
            return reason.because + ".";
        if (blamed != none && !namesHelpers && instanceOf(model, blamed) != nullptr)
            return fmt::format("{}, so the constraint of line {} fails.", reason.because,
                               model.constraints[blamed].line);
        return fmt::format("{}, so {} fails.", reason.because,
                           now.call == none || boundsCost(model.constraints[blamed].rule)
                               ? "the node"
                               : model.constraints[blamed].label);
    case StepType::Filtered:
        return story.checkAt(step) != nullptr ? checkEndsSentence(model, story, story.calls[now.call])
                                              : filteredSentence(model, story, story.calls[now.call], namesHelpers);
    case StepType::Skipped: return "This node has too many steps to show, so the rest of them are skipped.";
    case StepType::Branch: return branchSentence(model, story);
    case StepType::Solution: return solutionSentence(model, story);
    case StepType::Mistake: return mistakeSentence(model, *story.mistakeAt(step));
    case StepType::Backtrack:
    case StepType::Failure: break;
    }
    return failureSentence(story, reason.because);
}

std::string_view typeNameAt(const NodeStory& story, int step) {
    static constexpr std::array<std::string_view, 14> stepNames{"node",     "improve", "filter",   "graph",    "remove",
                                                                "bound",    "fail",    "filtered", "skipped",  "branch",
                                                                "solution", "failure", "mistake",  "backtrack"};
    const Step& now = story.steps[step];
    if (now.type == StepType::Graph)
        return eventName(story.graphs[now.graph].events[now.eventCount - 1].kind);
    return stepNames[static_cast<std::size_t>(now.type)];
}

} // namespace quarbor
