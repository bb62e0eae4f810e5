#pragma once

#include "model/constraint.h"

#include <optional>

namespace quarbor {

/// Of result = a ∘ b. An end beyond ±maxValue is open, as in Domains::reach().
struct OperationBounds {
    Interval a, b, result;
};

/// Narrows each of the three by the other two. Nothing if the operation has no solution, however large.
/// What comes back is clamped to ±(maxValue + 1).
std::optional<OperationBounds> narrowOperation(Arithmetic::Operation operation, const OperationBounds& bounds,
                                               bool isSameOperand);

} // namespace quarbor
