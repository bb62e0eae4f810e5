#pragma once

#include "circuit/compiled/builder.h"

// The filters of alldifferent as circuits, whose steps cannot depend on the data. Each takes a row of bits for each
// variable and a column for each value, and returns what is left. On a failure it empties a row that is not constant.
namespace quarbor::gates {

using BitTable = std::vector<Bits>;

/// Takes each fixed variable's value from the others, often enough that no more become fixed.
BitTable filterByValue(Builder& builder, BitTable domains);

/// Régin's filter: a matching by one augmenting path for each variable, and reachability by Warshall's algorithm. It
/// takes O(n³d) Toffolis for n variables and d values.
BitTable filterByDomain(Builder& builder, const BitTable& domains);

} // namespace quarbor::gates
