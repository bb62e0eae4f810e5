#pragma once

#include "constraints/operands.h"

// The constraints of this folder count how often values occur in a list of entries. `count` does so for one value,
// `gcc` and `global_cardinality` for several at once, and `nvalue` counts how many different values occur.
//
// The simplest argument looks at one value. The entries that are fixed to it have taken it, and those that still have
// it in their domains can possibly take it. So the value occurs at least "taken" and at most "possible" times. That is
// all that `count` needs (count_filter.h), and this header words the two bounds as reasons.
//
// Several values compete for the same entries, which counting them one by one cannot see. The stronger argument assigns
// each entry to one of its values, so that every value is used an allowed number of times. An entry keeps a value only
// if some such assignment uses it. When a story is recorded, gcc.cpp finds this out with two bipartite matchings, which
// the window draws. Otherwise it takes a faster way to the same domains: a flow that is repaired from one run to the
// next (value_flow.h), or for very few values a test of every set of them (gcc_subsets.h).
//
// For `nvalue`, the most values that can occur is the size of a maximum matching. Finding the fewest is NP-hard, so
// fewest_values.h and disjoint_entries.h only give lower bounds on it.
namespace quarbor {

/// What a reason calls a count that is a constant: "…, which rules out a count of 3".
inline constexpr std::string_view countRole = "a count of";

/// Why the value occurs at least so often: "The value 3 already occurs twice, in a and b".
Reason takenReason(const Pruner& pruner, const Operands& entries, Value value);
/// Why the value occurs at most so often: "The value 3 can occur at most twice, in a and b".
Reason possibleReason(const Pruner& pruner, const Operands& entries, Value value);

} // namespace quarbor
