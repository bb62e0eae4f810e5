#include "analysis/answer_check.h"

#include "analysis/broken_statements.h"
#include "analysis/wrong_bounds.h"
#include "authored/cells.h"
#include "authored/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

void noteBroken(AnswerCheck& check, const std::vector<Finding>& findings, const std::vector<VarId>& variables) {
    check.broken.insert(check.broken.end(), findings.begin(), findings.end());
    check.variables.insert(check.variables.end(), variables.begin(), variables.end());
}

/// The number that the declaration must allow for the entry to have this value, if there is one.
std::optional<Value> valueToAllow(const Answer& answer, const Entry& entry) {
    const auto presence = answer.find({entry.name, Entry::Part::Presence});
    if (entry.part == Entry::Part::Membership)
        return answer.at(entry) != 0 ? std::optional(entry.member) : std::nullopt;
    return presence != answer.end() && (presence->second == 0 || entry.part == Entry::Part::Presence)
               ? std::nullopt
               : std::optional(answer.at(entry));
}

/// The entry's declared domain if the answer lies outside it, and otherwise null.
const DeclaredDomain* domainBrokenBy(const Model& model, const std::vector<DeclaredDomain>& domains,
                                     const Answer& answer, const Entry& entry) {
    const auto found =
        std::ranges::find_if(domains, [&](const DeclaredDomain& each) { return each.appliesTo(model, entry.name); });
    const std::optional<Value> value = valueToAllow(answer, entry);
    return found != domains.end() && value && !found->contains(*value) ? &*found : nullptr;
}

/// Reports the answer's values that lie outside their variables' declared domains, and removes them from the answer.
void removeUndeclaredValues(Inquiry& inquiry, AnswerCheck& check) {
    const Model& model = *inquiry.model;
    if (PlacedAnswer(model, inquiry.answer).valuesOutsideDomains.empty())
        return;
    Prover unused(inquiry.options, 1);
    const ModelParts parts(inquiry.model, {}, {}, unused);
    std::vector<Entry> valuesOutsideDomains = PlacedAnswer(parts.relaxed(), inquiry.answer).valuesOutsideDomains;
    // The compiler narrows domains by the constraints. To blame a declaration only for what it says itself, look again
    // at the model compiled without any constraint.
    if (!valuesOutsideDomains.empty() && inquiry.recompiler) {
        std::set<int> all;
        for (int number = 0; number < parts.statements().size(); ++number)
            if (parts.statements()[number].kind == Statement::Kind::Constraint)
                all.insert(number);
        if (const std::shared_ptr<const Model> declared = inquiry.recompiler->without(all, Recompiler::Detail::Lines))
            valuesOutsideDomains = PlacedAnswer(*declared, inquiry.answer).valuesOutsideDomains;
    }
    const std::map<Entry, Operand> entries = entriesOf(model);
    const std::vector<DeclaredDomain> domains = declaredDomainsOf(model);
    const Answer answer = inquiry.answer;
    std::map<std::pair<int, std::string>, std::size_t> placeOfFinding;
    for (const Entry& entry : valuesOutsideDomains) {
        const VarId x = entries.contains(entry) ? entries.at(entry).variable : none;
        const int number = parts.statements().declarationOf(declaredOf(model, findCell(model, entry.name)));
        Finding finding = number == none ? Finding{none, {Statement::Kind::Declaration, "the values of " + entry.name}}
                                         : findingOf(model, parts.statements(), number);
        if (const DeclaredDomain* domain = domainBrokenBy(model, domains, answer, entry)) {
            finding = findingOf(model, *domain);
            finding.remark = declaredText(*domain, {}) + ", which does not allow:";
        }
        const auto [place, isNew] =
            placeOfFinding.try_emplace({finding.number, finding.statement.label + finding.remark}, check.broken.size());
        if (isNew)
            check.broken.push_back(finding);
        Finding& noted = check.broken[place->second];
        noted.instances.push_back({entryText(model, entry, answer.at(entry)), "", finding.statement.line});
        if (noted.declared && std::ranges::count(noted.declared->entries, entry.name) == 0)
            noted.declared->entries.push_back(entry.name);
        if (x != none)
            check.variables.push_back(x);
        inquiry.answer.erase(entry);
    }
}

/// For a whole answer, it first evaluates each statement by itself. It then searches for conflicts among the rest, and
/// removes each one to find the next. For a partial answer, one conflict is enough.
void findBroken(const Inquiry& inquiry, const StopSignal& stop, AnswerCheck& check) {
    const bool hasUndeclaredValues = !check.broken.empty();
    ConflictFinder finder(inquiry);
    if (check.isWhole) {
        finder.watch(stop);
        const BrokenStatements alone = findBrokenStatements(finder.parts(), inquiry, stop);
        for (const Narrowing& each : alone.found)
            noteBroken(check, each.findings, userVariablesOf(finder.parts().relaxed(), each.constraints));
        finder.restartWithout(alone.settled);
    }
    while (!hasUndeclaredValues) {
        finder.run(1, stop);
        const Diagnosis& found = finder.diagnosis();
        check.isFinished = found.status != SearchStatus::Unknown && !found.wasStopped;
        if (found.status == SearchStatus::Satisfiable && check.broken.empty()) {
            check.status = check.isWhole ? AnswerCheck::Status::Valid : AnswerCheck::Status::Extendable;
            check.solution = found.solution;
            if (inquiry.model->objective)
                check.objective = found.solution[inquiry.model->objective->variable];
        }
        if (found.conflicts.empty())
            return;
        const Conflict& conflict = found.conflicts.front();
        check.status = AnswerCheck::Status::Invalid;
        check.isFinished = check.isFinished && conflict.isMinimal;
        noteBroken(check, conflict.findings.empty() ? conflict.definitions : conflict.findings, conflict.variables);
        for (const std::string& value : conflict.valuesOfAnswer)
            if (std::ranges::count(check.valuesToBlame, value) == 0)
                check.valuesToBlame.push_back(value);
        if (!check.isWhole || !check.isFinished || conflict.findings.empty())
            return;
        finder.dropLastConflict();
    }
}

/// The least widening that gives the declarations room for the answer's own values. It is empty if they have room.
Widening wideningForAnswer(const Model& model, const Answer& answer) {
    const std::vector<DeclaredDomain> domains = declaredDomainsOf(model);
    Widening widening{{}, {}, true};
    for (const Entry& entry : PlacedAnswer(model, answer).valuesOutsideDomains) {
        const DeclaredDomain* domain = domainBrokenBy(model, domains, answer, entry);
        if (domain == nullptr)
            continue;
        auto wider = std::ranges::find_if(widening.domains, std::bind_front(&DeclaredDomain::isVersionOf, domain));
        if (wider == widening.domains.end()) {
            widening.declarations.push_back(findingOf(model, *domain));
            wider = widening.domains.insert(wider, *domain);
        }
        *wider = wider->including(*valueToAllow(answer, entry));
    }
    return widening;
}

/// Checks the answer against the model with wider domains. The status is Unknown if that does not compile.
AnswerCheck checkWidened(Inquiry inquiry, const Widening& widening, const StopSignal& stop) {
    std::set<int> leftOut;
    for (int number = 0; number < countOf(inquiry.model->statements); ++number)
        if (inquiry.model->statements[number].isLeftOut)
            leftOut.insert(number);
    const std::shared_ptr<const Model> model =
        widenedModel(inquiry, widening.domains, leftOut, Recompiler::Detail::Lines);
    if (!model)
        return {};
    inquiry.options.disabled = inquiry.disabledIn(*model);
    inquiry.recompiler = inquiry.widener ? inquiry.widener(widening.domains) : nullptr;
    inquiry.model = model;
    return checkAnswer(std::move(inquiry), stop);
}

/// For an answer whose own values lie outside the declarations. With those widened, the constraints can be judged on
/// all of its values, which the first check had to leave out.
void widenForAnswer(const Inquiry& inquiry, const Widening& widening, const StopSignal& stop, AnswerCheck& check) {
    const AnswerCheck widened = checkWidened(inquiry, widening, stop);
    if (widened.status == AnswerCheck::Status::Valid || widened.status == AnswerCheck::Status::Extendable) {
        check.widenings = {widening};
        check.widenedObjective = check.isWhole ? widened.objective : std::nullopt;
    }
    if (widened.status == AnswerCheck::Status::Unknown || !widened.isFinished)
        return;
    std::erase_if(check.broken, [](const Finding& each) { return !each.declared; });
    std::ranges::copy(widened.broken, std::back_inserter(check.broken));
    std::ranges::stable_sort(check.broken, {}, &Finding::number);
}

/// For an answer that forces a variable which it does not give, such as a total, out of its declared values.
void widenForConsequences(const Inquiry& inquiry, const StopSignal& stop, AnswerCheck& check) {
    Prover unused(inquiry.options, 1);
    const Members all = ModelParts(inquiry.model, inquiry.options.disabled, {}, unused).droppable();
    Members conflict;
    for (const Finding& finding : check.broken)
        if (std::ranges::count(all, finding.number) > 0)
            conflict.push_back(finding.number);
    // A whole answer breaks a constraint by its own values, unless the bounds of a local variable are to blame.
    if (check.isWhole && !conflict.empty() &&
        std::ranges::none_of(declaredDomainsOf(*inquiry.model), &DeclaredDomain::isLocal))
        return;
    BoundFinder finder(inquiry, Prover::leastEffort, stop);
    check.declarations = finder.neededBy(conflict, check.variables);
    std::erase_if(check.broken, [&](const Finding& each) {
        return each.number != none && each.statement.kind == Statement::Kind::Declaration &&
               std::ranges::count(check.declarations, each.number, &Finding::number) > 0;
    });
    // If no constraint is broken, the declarations themselves are.
    if (conflict.empty())
        std::ranges::move(std::exchange(check.declarations, {}), std::back_inserter(check.broken));
    check.widenings = finder.widenings(all);
    if (check.isWhole && inquiry.model->objective && !check.widenings.empty())
        check.widenedObjective = checkWidened(inquiry, check.widenings.front(), stop).objective;
}

} // namespace

std::string_view nameOf(AnswerCheck::Status status) {
    static constexpr std::array<std::string_view, 4> names{"valid", "extendable", "invalid", "unknown"};
    return names[static_cast<std::size_t>(status)];
}

AnswerCheck checkAnswer(Inquiry inquiry, const StopSignal& stop) {
    const StopScope scope(stop);
    AnswerCheck check{.isWhole = PlacedAnswer(*inquiry.model, inquiry.answer).isWhole};
    inquiry.seeksRepair = false;
    try {
        removeUndeclaredValues(inquiry, check);
        findBroken(inquiry, stop, check);
    } catch (const Stopped&) {
        check.isFinished = false;
    }
    check.status = check.broken.empty() ? check.status : AnswerCheck::Status::Invalid;
    std::ranges::stable_sort(check.broken, {}, &Finding::number);
    std::ranges::sort(check.variables);
    check.variables.erase(std::ranges::unique(check.variables).begin(), check.variables.end());
    return check;
}

void findBoundsInTheWay(const Inquiry& inquiry, const StopSignal& stop, AnswerCheck& check) {
    if (check.status != AnswerCheck::Status::Invalid)
        return;
    const StopScope scope(stop);
    try {
        if (const Widening widening = wideningForAnswer(*inquiry.model, inquiry.answer); !widening.domains.empty())
            widenForAnswer(inquiry, widening, stop, check);
        else if (check.isFinished && !declaredDomainsOf(*inquiry.model).empty())
            widenForConsequences(inquiry, stop, check);
    } catch (const Stopped&) {
        // The verdict stands, and only the advice is cut short.
        return;
    }
}

std::string valuesToBlameText(const AnswerCheck& check) {
    return check.valuesToBlame.empty() ? ""
                                       : "The trouble comes from the answer's " + listText(check.valuesToBlame) + '.';
}

std::string wideningsText(const AnswerCheck& check) {
    const std::string outcome = check.isWhole ? "is a solution" : "can be completed";
    return fmt::format("With {}, the answer {}{}.",
                       check.widenings.size() == 1 ? "wider declared values" : "any one of these wider declarations",
                       outcome,
                       check.widenedObjective ? ", and its objective is " + groupedText(*check.widenedObjective) : "");
}

std::string verdictText(const AnswerCheck& check) {
    switch (check.status) {
    case AnswerCheck::Status::Valid:
        return "This answer is a solution." +
               (check.objective ? " Its objective is " + groupedText(*check.objective) + "." : "");
    case AnswerCheck::Status::Extendable:
        return "This answer can be completed to a solution." +
               (check.objective ? " One such solution has the objective " + groupedText(*check.objective) + "." : "");
    case AnswerCheck::Status::Unknown: return "The search stopped before it could tell whether this answer is right.";
    case AnswerCheck::Status::Invalid: break;
    }
    if (check.isWhole)
        return check.isFinished ? "This answer is not a solution. It breaks:"
                                : "This answer breaks these constraints, and perhaps others:";
    return check.isFinished ? "This answer cannot be completed. These constraints prevent it:"
                            : "This answer cannot be completed. Some of these constraints prevent it:";
}

} // namespace quarbor
