#pragma once

#include "analysis/model_parts.h"

// Model rotation (Marques-Silva and Lynce, "On improving MUS extraction algorithms", 2011).
//
// A member of a conflict is needed if some assignment breaks it and no other member. Finding such an assignment takes a
// search. But changing one value in it often satisfies that member and breaks exactly one other, which is then known to
// be needed too. That costs only a look at the constraints on one variable. For a cycle such as x < y < z < x, a single
// search is enough to show in this way that every member is needed.
namespace quarbor {

/// The constraints of each member, in the relaxed model.
using ConstraintsByMember = std::map<int, std::vector<ConstraintId>>;

/// The members that rotation shows to be needed, other than those `known` already. It starts from `values`, a solution
/// of all the members but one. The answer, the definitions of helpers and the constraints in `alwaysOn` must hold in
/// every assignment that counts.
Members neededByRotation(const ModelParts& parts, const ConstraintsByMember& members,
                         std::vector<ConstraintId> alwaysOn, std::vector<Value> values, const std::set<int>& known);

} // namespace quarbor
