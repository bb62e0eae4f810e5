#include "analysis/diagnosis.h"

#include "authored/wording.h"

#include <fmt/core.h>

namespace quarbor {

std::string progressText(const Diagnosis& diagnosis) {
    using enum Diagnosis::Stage;
    if (diagnosis.stage == Deciding)
        return "Looking for a solution";
    std::string what = diagnosis.stage == Repairing ? "Looking for a repair" : "Looking for another conflict";
    if (diagnosis.stage == Shrinking || diagnosis.stage == Narrowing)
        what = diagnosis.stage == Narrowing
                   ? "Narrowing the conflict to its instances"
                   : "Shrinking a conflict of " + groupedText(countOf(diagnosis.conflicts.back().findings));
    return fmt::format("{}, after {}", what, countText(diagnosis.searches, "search", "searches"));
}

std::string statusText(const Diagnosis& diagnosis) {
    if (diagnosis.status == SearchStatus::Satisfiable)
        return "The model has a solution, so nothing is in conflict.";
    return diagnosis.wasStopped ? "The search stopped before it could tell whether there is a solution."
                                : "The search cannot tell whether there is a solution: it met its limit on nodes, or "
                                  "needed values beyond ±10¹⁵.";
}

std::string conflictText(const Conflict& conflict) {
    const int count = countOf(conflict.findings);
    if (count == 0)
        return "The declarations have no solution, even without any constraint.";
    if (!conflict.isMinimal)
        return fmt::format("{} The conflict is not minimal: it may be possible to spare some.",
                           count == 1 ? "This cannot hold." : "These " + groupedText(count) + " cannot all hold.");
    if (count <= 2)
        return count == 1 ? "This cannot hold, even by itself." : "These two cannot both hold, though either can.";
    return fmt::format("These {} cannot all hold, but any {} of them can.", groupedText(count), groupedText(count - 1));
}

std::string repairText(const Diagnosis& diagnosis) {
    return fmt::format("Without {} the model has a solution{}.",
                       diagnosis.repair && diagnosis.repair->size() == 1 ? "this" : "these",
                       diagnosis.isRepairMinimal ? "" : ", and dropping less may do");
}

} // namespace quarbor
