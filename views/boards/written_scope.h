#pragma once

#include "authored/statements.h"
#include "trace/moment.h"

// A step runs one compiled constraint, whose variables may all be helpers. These functions find the author's variables
// that a view should light up in their place.
namespace quarbor {

/// The list with only the first piece of each instance, and with no other piece of the instance that is `running`.
std::vector<ConstraintId> onePerInstance(const Model& model, std::vector<ConstraintId> constraints,
                                         ConstraintId running);

/// The author's variables in the whole instance that the constraint is a piece of. Sorted.
std::vector<VarId> scopeAsWritten(const Model& model, ConstraintId constraint);

/// The author's variables that the reason for the moment's step rests on. The step must have a reason.
std::vector<VarId> reasonAsWritten(const Model& model, const Moment& moment);

} // namespace quarbor
