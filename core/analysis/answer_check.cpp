#include "analysis/answer_check.h"

#include "analysis/broken_statements.h"
#include "authored/cells.h"

#include <algorithm>

namespace quarbor {
namespace {

void noteBroken(AnswerCheck& check, const std::vector<Finding>& findings, const std::vector<VarId>& variables) {
    check.broken.insert(check.broken.end(), findings.begin(), findings.end());
    check.variables.insert(check.variables.end(), variables.begin(), variables.end());
}

/// Reports the answer's values that lie outside their variables' declared domains, and removes them from the answer.
void removeUndeclaredValues(Inquiry& inquiry, AnswerCheck& check) {
    const Model& model = *inquiry.model;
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
    std::map<std::string, std::size_t> placeOfLabel;
    for (const Entry& entry : valuesOutsideDomains) {
        const VarId x = entries.contains(entry) ? entries.at(entry).variable : none;
        const int number = parts.statements().declarationOf(declaredOf(model, findCell(model, entry.name)));
        Finding finding = number == none ? Finding{none, {Statement::Kind::Declaration, "the values of " + entry.name}}
                                         : findingOf(model, parts.statements(), number);
        const auto [place, isNew] = placeOfLabel.try_emplace(finding.statement.label, check.broken.size());
        if (isNew)
            check.broken.push_back(finding);
        check.broken[place->second].instances.push_back(
            {entryText(model, entry, inquiry.answer.at(entry)), "", finding.statement.line});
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
        }
        if (found.conflicts.empty())
            return;
        const Conflict& conflict = found.conflicts.front();
        check.status = AnswerCheck::Status::Invalid;
        check.isFinished = check.isFinished && conflict.isMinimal;
        noteBroken(check, conflict.findings.empty() ? conflict.definitions : conflict.findings, conflict.variables);
        if (!check.isWhole || !check.isFinished || conflict.findings.empty())
            return;
        finder.dropLastConflict();
    }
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

std::string verdictText(const AnswerCheck& check) {
    switch (check.status) {
    case AnswerCheck::Status::Valid: return "This answer is a solution.";
    case AnswerCheck::Status::Extendable: return "This answer can be completed to a solution.";
    case AnswerCheck::Status::Unknown: return "The search stopped before it could tell.";
    case AnswerCheck::Status::Invalid: break;
    }
    if (check.isWhole)
        return check.isFinished ? "This answer is not a solution. It breaks:" : "This answer breaks at least:";
    return check.isFinished ? "This answer cannot be completed. What stands in its way:"
                            : "This answer cannot be completed. What stands in its way is among these:";
}

} // namespace quarbor
