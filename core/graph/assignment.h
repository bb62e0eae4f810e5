#pragma once

#include "model/matrix.h"

#include <limits>
#include <optional>

namespace quarbor {

/// Marks an entry of a cost matrix that may not be chosen.
inline constexpr Value forbiddenCost = std::numeric_limits<Value>::max();

/// The cheapest way to give each row a column of its own, with the prices that prove it cheapest.
struct Assignment {
    Value total = 0;
    std::vector<int> columnOf;
    std::vector<Value> rowPrice, columnPrice;

    /// Choosing an entry of this cost raises the total by at least this much.
    Value reducedCost(Value cost, int row, int column) const { return cost - rowPrice[row] - columnPrice[column]; }
};

/// The Hungarian method by shortest augmenting paths, in O(n³). Nothing if the forbidden entries leave no assignment.
std::optional<Assignment> solveAssignment(const CostMatrix& cost);

} // namespace quarbor
