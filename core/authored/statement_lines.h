#pragma once

#include "model/model.h"

// The single lines of a statement that is written over several. Lines are those of the file, and count from 1.
namespace quarbor {

/// The statement's constraints whose instances start on the line or cover it, in rising order. A line that opens or
/// closes a `forall` stands for the instances inside that loop. The statement must come from a Statements object.
std::vector<ConstraintId> constraintsOnLine(const Model& model, const Statement& statement, int line);

/// Finds a line of a statement again in another version of that statement. It is none if the line was deleted.
int lineInOtherVersion(const Model& model, const Statement& statement, int line, const Model& otherModel,
                       const Statement& otherStatement);

} // namespace quarbor
