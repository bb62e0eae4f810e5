#pragma once

#include "model/constraint.h"

#include <optional>

namespace quarbor {

/// The bounds of the three variables in result = a ∘ b. An end beyond ±maxValue is open, as in Domains::reach().
struct OperationBounds {
    Interval a, b, result;
};

/// Narrows each of the three by the other two, and clamps the new bounds to ±(maxValue + 1). Returns nothing if it
/// finds that there is no solution, even beyond the open ends. `isSameOperand` says that a and b are one variable.
std::optional<OperationBounds> narrowOperation(Arithmetic::Operation operation, const OperationBounds& bounds,
                                               bool isSameOperand);

} // namespace quarbor
