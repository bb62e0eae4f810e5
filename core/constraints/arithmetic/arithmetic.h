#pragma once

#include "base/types.h"

#include <algorithm>

// The constraints of this folder compute with numbers: linear sums, products, quotients and powers, minima and maxima,
// clauses, and reified tests, whose truth is the value of a variable. A MiniZinc expression compiles to these.
//
// Most of them reason on bounds. If x + y ≤ 10 and y is at least 3, then x is at most 7: each variable is bounded by
// giving all the others their most favourable values. That takes the same time however large the domains are, but it
// does not see holes. Where domains are small, domain_linear.cpp and arithmetic.cpp try the values themselves.
//
// A constraint's filter handles every case and gives a reason for each removal. Models have these constraints by the
// thousand, so most also have kernels, in the files named after that. A kernel is a fast filter for one common case,
// such as a sum of three terms that fits in 64 bits (small_sum.h). It gives no reasons, and runs only when no story is
// being recorded. The tests check at every node that the kernels leave the same domains as the filter.
//
// The filters multiply in 128 bits, so nothing overflows. They never argue from an open end, which is a bound that only
// stands for the cap on values (see Domains).
namespace quarbor {

/// Brings a result back into 64 bits. All the numbers beyond ±maxValue lie outside every domain, so the first of them
/// on each side can stand for the rest.
inline Value clampedToValues(WideValue number) {
    return static_cast<Value>(std::clamp<WideValue>(number, -maxValue - 1, maxValue + 1));
}

} // namespace quarbor
