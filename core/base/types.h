#pragma once

#include "base/number.h"

#include <cstdint>
#include <iterator>
#include <utility>

namespace quarbor {

// The basic types that every other folder uses: values, and the numbers of variables, constraints and nodes.
//
// The rest of this folder holds small tools that know nothing of constraints: assertions, the limits on input, a random
// generator that gives the same numbers everywhere, and the signal that stops long work.

using Value = std::int64_t;
using VarId = Number<struct VariableTag>;
using ConstraintId = Number<struct ConstraintTag>;
using NodeId = Number<struct NodeTag>;

/// Holds any sum of products of values, so arithmetic on bounds cannot overflow.
__extension__ using WideValue = __int128;

/// Every value, coefficient and cost lies in [-maxValue, maxValue].
inline constexpr Value maxValue = 1'000'000'000'000'000;

/// A variable paired with one of its values.
struct Literal {
    VarId variable = none;
    Value value = 0;
    bool operator==(const Literal&) const = default;
};

/// Both ends are included.
struct Interval {
    Value min = 0;
    Value max = 0;
    bool contains(Value value) const { return min <= value && value <= max; }
    bool meets(const Interval& other) const { return min <= other.max && other.min <= max; }
    bool operator==(const Interval&) const = default;
};

/// A container's size as the int that indexes it; the readers' limits keep every size in range.
template <class Container>
int countOf(const Container& container) {
    return static_cast<int>(std::size(container));
}

/// Builds one visitor for std::visit out of several lambdas.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

} // namespace quarbor
