#pragma once

#include "circuit/compiled/builder.h"
#include "model/model.h"

namespace quarbor::gates {

/// A variable's values, each with a bit.
using ValueBits = std::vector<std::pair<Value, Bit>>;

/// Which variables have been given which value.
struct Assignment {
    /// By variable. A bit says that it is fixed to that value.
    std::vector<ValueBits> values;
    Bits isFixed;

    Bit has(VarId x, Value value) const;
};

/// Whether the fixed variables break the constraint, exactly as plain backtracking judges it. Throws NotCompilable.
Bit breaks(Builder& builder, const Constraint& constraint, const Assignment& assignment);

} // namespace quarbor::gates
