#include "boards/written_scope.h"

#include "authored/cells.h"
#include "trace/helper_folding.h"

#include <set>

namespace quarbor {
namespace {

/// Equal for the pieces of one instance, and different for any other two constraints.
std::pair<int, int> instanceKeyOf(const Model& model, ConstraintId id) {
    const Constraint& constraint = model.constraints[id];
    if (!model.program || constraint.statement == none)
        return {none, id};
    return {constraint.statement, constraint.instance};
}

} // namespace

std::vector<ConstraintId> onePerInstance(const Model& model, std::vector<ConstraintId> constraints,
                                         ConstraintId running) {
    std::set<std::pair<int, int>> listed;
    std::erase_if(constraints, [&](ConstraintId id) {
        return (running != none && id != running && areOneAsWritten(model, id, running)) ||
               !listed.insert(instanceKeyOf(model, id)).second;
    });
    return constraints;
}

std::vector<VarId> scopeAsWritten(const Model& model, ConstraintId constraint) {
    std::vector<ConstraintId> pieces;
    for (ConstraintId other = 0; other < countOf(model.constraints); ++other)
        if (areOneAsWritten(model, constraint, other))
            pieces.push_back(other);
    return userVariablesOf(model, pieces, Reach::FirstNamed);
}

std::vector<VarId> reasonAsWritten(const Model& model, const Moment& moment) {
    const Reason& reason = *moment.reason();
    if (moment.constraint() == none || !needsFolding(model, moment.constraint(), reason))
        return reason.variables;
    return variablesBehindReason(model, moment.story(), moment.index());
}

} // namespace quarbor
