#include "trace/helper_folding.h"

#include "authored/statements.h"
#include "authored/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace quarbor {
namespace {

/// Whether the constraint is only a piece of what the author wrote, or is stated through helpers.
bool isOnlyPiece(const Model& model, ConstraintId constraint) {
    if (constraint == none)
        return false;
    const WrittenInstance* instance = instanceOf(model, constraint);
    return (instance != nullptr && instance->pieceCount > 1) ||
           std::ranges::any_of(mentionedVariables(model.constraints[constraint].rule),
                               [&](VarId x) { return isHelper(model, x); });
}

/// Whether the filter would write the constraint out in a form that the author might not recognise.
bool isRewrittenByCompiler(const Model& model, const Rule& rule) {
    const Scope scope = mentionedVariables(rule);
    const auto isUnwritten = [&](VarId x) {
        const Variable& variable = model.variables[x];
        return variable.claim || (variable.isIntroduced && variable.cell == none);
    };
    // A test of one variable becomes a bound, so that `x != 5` may read "x ≤ 4".
    if (std::holds_alternative<Linear>(rule) && scope.size() == 1)
        return true;
    // `x in S` becomes a table over x and a truth value.
    if (std::holds_alternative<Table>(rule))
        return scope.size() == 2 && isUnwritten(scope.back());
    const bool isSumOrLogic = std::holds_alternative<Linear>(rule) || std::holds_alternative<DomainLinear>(rule) ||
                              std::holds_alternative<Reified>(rule) || std::holds_alternative<Clause>(rule);
    return std::holds_alternative<Element>(rule) || (isSumOrLogic && std::ranges::any_of(scope, isUnwritten));
}

/// The author's variables whose changes led to a step. It follows each premise about a helper back through the story.
/// A helper that changed at an earlier node is not in the story, so the variables that define it stand in for it.
/// `demanding` starts as the step's constraint, and ends as the nearest one on the way that is more than a definition.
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
            if (!isHelper(model, premise.variable) || variable.claim) {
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
    std::ranges::copy(userVariablesOf(model, definitions, Reach::FirstNamed), std::inserter(found, found.end()));
    return {found.begin(), found.end()};
}

} // namespace

bool foldsHelpers(const Model& model) {
    return std::holds_alternative<FlatModel>(model.family);
}

bool isFoldedAway(const Model& model, const NodeStory& story, int step) {
    const int number = story.steps[step].call;
    if (number == none || !foldsHelpers(model) || story.inference != Inference::Filters ||
        story.steps[step].type == StepType::Failure)
        return false;
    const Call& call = story.calls[number];
    const auto isOfHelper = [&](const Removal& removal) { return isHelper(model, removal.variable); };
    if (const std::span<const Removal> own = story.removalsIn(step, step); !own.empty())
        return isOfHelper(own.front());
    return !call.failed && isOnlyPiece(model, call.constraint) &&
           std::ranges::all_of(story.removalsIn(call.firstStep, call.lastStep), isOfHelper);
}

bool needsFolding(const Model& model, ConstraintId constraint, const Reason& reason) {
    // The textbook's inferences argue from the author's variables already.
    if (!foldsHelpers(model) || reason.kind == Reason::Kind::Conflict || reason.kind == Reason::Kind::NoSupport ||
        (reason.kind == Reason::Kind::TooFewValues && reason.variables.size() == 1 &&
         !isHelper(model, reason.variables.front())))
        return false;
    return std::ranges::any_of(reason.variables,
                               [&](VarId x) { return isHelper(model, x) || model.variables[x].claim; }) ||
           (instanceOf(model, constraint) != nullptr &&
            isRewrittenByCompiler(model, model.constraints[constraint].rule));
}

std::string demandText(const Model& model, ConstraintId constraint, bool fails) {
    const Constraint& demand = model.constraints[constraint];
    const char* const verb = fails ? "cannot" : "must";
    if (const WrittenInstance* instance = instanceOf(model, constraint))
        return fmt::format("By line {}, {} {} hold", demand.line, instance->text, verb);
    if (demand.statement != none && model.statements[demand.statement].kind == Statement::Kind::Declaration)
        return fmt::format("What is declared{} {} hold",
                           demand.line > 0 ? " in " + model.statements[demand.statement].place : "", verb);
    return fmt::format("The constraint of {} {} hold", demand.label, verb);
}

bool definesHelper(const Model& model, ConstraintId constraint) {
    return std::ranges::any_of(mentionedVariables(model.constraints[constraint].rule), [&](VarId x) {
        return model.variables[x].definition == constraint && model.variables[x].cell == none;
    });
}

std::vector<VarId> variablesBehindReason(const Model& model, const NodeStory& story, int step) {
    ConstraintId demanding = story.constraintAt(step);
    return variablesBehind(model, story, step, demanding);
}

std::string foldedReason(const Model& model, const NodeStory& story, int step, ConstraintId& demanding) {
    const Reason* reason = story.reasonAt(step);
    demanding = story.constraintAt(step);
    const std::span<const Removal> own = story.removalsIn(step, step);
    if (reason == nullptr || demanding == none || !needsFolding(model, demanding, *reason) ||
        (!own.empty() && isHelper(model, own.front().variable)))
        return {};
    const Domains domains = story.domainsAfter(step - 1);
    std::vector<std::string> facts;
    for (const VarId x : variablesBehind(model, story, step, demanding))
        if (domains.size(x) < model.variables[x].domain.size() && (own.empty() || x != own.front().variable))
            if (std::string fact = stateText(model, domains, x); std::ranges::count(facts, fact) == 0)
                facts.push_back(std::move(fact));
    if (facts.empty())
        return demandText(model, demanding, own.empty());
    return fmt::format("{}, {} {}", demandText(model, demanding, false), own.empty() ? "but" : "and", listText(facts));
}

} // namespace quarbor
