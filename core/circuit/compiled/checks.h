#pragma once

#include "circuit/compiled/builder.h"
#include "model/model.h"

namespace quarbor::gates {

/// Each value of a variable, with the bit that says that the variable is fixed to that value.
using ValueBits = std::vector<std::pair<Value, Bit>>;

/// A partial assignment, held in bits. Both members have an entry for each variable.
struct Assignment {
    std::vector<ValueBits> values;
    Bits isFixed;

    Bit has(VarId x, Value value) const;
};

/// Writes the logic that tells whether the fixed variables break the constraint, and returns its result. It agrees
/// exactly with the check of plain backtracking. Throws NotCompilable.
Bit breaks(Builder& builder, const Constraint& constraint, const Assignment& assignment);

} // namespace quarbor::gates
