#include "analysis/diagnosis.h"

#include "authored/wording.h"

#include <fmt/core.h>

namespace quarbor {

std::string progressText(const Diagnosis& diagnosis) {
    using enum Diagnosis::Stage;
    if (diagnosis.stage == TestingBounds)
        return "Looking for a wrong bound in the declarations";
    if (diagnosis.stage == Deciding)
        return "Looking for a solution";
    std::string what = diagnosis.stage == Repairing ? "Looking for a repair" : "Looking for another conflict";
    if (diagnosis.stage == Shrinking || diagnosis.stage == Narrowing)
        what = diagnosis.stage == Narrowing
                   ? "Finding which parts of the constraints conflict"
                   : "Shrinking a conflict of " + countText(countOf(diagnosis.conflicts.back().findings), "constraint");
    return fmt::format("{}, after {}", what, countText(diagnosis.searches, "search", "searches"));
}

std::string statusText(const Diagnosis& diagnosis) {
    if (diagnosis.status == SearchStatus::Satisfiable)
        return "The model has a solution, so nothing is in conflict.";
    return diagnosis.wasStopped ? "The search stopped before it could tell whether there is a solution."
                                : "The search cannot tell whether there is a solution. It met its limit on nodes, or "
                                  "needed values beyond ±10¹⁵.";
}

std::string conflictText(const Conflict& conflict) {
    const int count = countOf(conflict.findings);
    if (count == 0)
        return "The declarations alone leave no solution, before any constraint is added.";
    if (!conflict.isMinimal)
        return fmt::format("{} The conflict is not proved minimal, so a smaller one may exist.",
                           count == 1 ? "This cannot hold." : "These " + groupedText(count) + " cannot all hold.");
    const std::string_view within = conflict.declarations.empty() ? "" : " within the declared values";
    if (count == 1)
        return fmt::format("This cannot hold{}.", within.empty() ? ", even by itself" : within);
    if (count == 2)
        return fmt::format("These two cannot both hold{}, though either can.", within);
    return fmt::format("These {} cannot all hold{}, but any {} of them can.", groupedText(count), within,
                       groupedText(count - 1));
}

std::string repairText(const Diagnosis& diagnosis) {
    return fmt::format("Without {} the model has a solution{}.",
                       diagnosis.repair && diagnosis.repair->size() == 1 ? "this" : "these",
                       diagnosis.isRepairMinimal ? "" : ". It may be enough to drop fewer constraints");
}

std::string declarationsText(const std::vector<Finding>& declarations) {
    return declarations.size() == 1 ? "This declaration is a part of the conflict:"
                                    : "These declarations are a part of the conflict:";
}

std::string wideningsText(const std::vector<Widening>& widenings) {
    return widenings.size() == 1 ? "With this declaration widened, the model has a solution."
                                 : "With any one of these changes to a declaration, the model has a solution.";
}

std::string wideningText(const Widening& widening) {
    std::vector<std::string> changes;
    changes.reserve(widening.domains.size());
    for (std::size_t place = 0; place < widening.domains.size(); ++place)
        changes.push_back(fmt::format("{} from {} to {}", widening.domains[place].name,
                                      widening.declarations[place].declared->values, widening.domains[place].text()));
    return listText(changes) + (widening.isLeast ? "" : " (a smaller change may be enough)");
}

} // namespace quarbor
