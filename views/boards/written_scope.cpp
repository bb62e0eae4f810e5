#include "boards/written_scope.h"

#include "authored/cells.h"
#include "authored/constraint_names.h"
#include "trace/helper_folding.h"

#include <set>

namespace quarbor {

std::vector<ConstraintId> onePerInstance(const Model& model, std::vector<ConstraintId> constraints,
                                         ConstraintId running) {
    std::set<InstanceKey> listed;
    std::erase_if(constraints, [&](ConstraintId id) {
        return (running != none && id != running && areOneAsWritten(model, id, running)) ||
               !listed.insert(instanceKeyOf(model, id)).second;
    });
    return constraints;
}

std::vector<VarId> scopeAsWritten(const Model& model, ConstraintId constraint) {
    return userVariablesOf(model, piecesOf(model, constraint), Reach::FirstNamed);
}

std::vector<VarId> reasonAsWritten(const Model& model, const Moment& moment) {
    const Reason& reason = *moment.reason();
    if (moment.constraint() == none || !needsFolding(model, moment.constraint(), reason))
        return reason.variables;
    return variablesBehindReason(model, moment.story(), moment.index());
}

} // namespace quarbor
