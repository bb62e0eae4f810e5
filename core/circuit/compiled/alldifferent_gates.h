#pragma once

#include "circuit/compiled/builder.h"

// The filters of alldifferent as circuits. A circuit cannot choose its steps by looking at the data, so each loop runs
// as often as its worst case needs, and each choice becomes a bit.
//
// Each filter takes the domains as a table of bits, with a row for each variable and a column for each value, and
// returns the filtered table. If the constraint fails, it empties a row that is not constant.
namespace quarbor::gates {

using BitTable = std::vector<Bits>;

/// Removes each fixed variable's value from the other variables, and repeats that until no more can become fixed.
BitTable filterByValue(Builder& builder, BitTable domains);

/// Régin's filter. It builds a matching with one augmenting path for each variable, and finds the alternating paths by
/// Warshall's algorithm. It takes O(n³d) Toffoli gates for n variables and d values.
BitTable filterByDomain(Builder& builder, const BitTable& domains);

} // namespace quarbor::gates
