#pragma once

#include "model/domains.h"

#include <span>
#include <string>
#include <vector>

namespace quarbor {

/// Says that a variable has no value left in an interval.
struct Premise {
    VarId variable = none;
    Interval gone;
    bool operator==(const Premise&) const = default;
};

/// Why values went, or why a constraint failed.
struct Reason {
    enum class Kind : std::uint8_t {
        Decision,
        /// The objective must beat the best solution so far.
        Incumbent,
        /// The variables use up the values between them.
        Hall,
        /// The variables have too few values between them.
        TooFewValues,
        /// The values need every one of the variables.
        Demand,
        /// The values need more variables than can take them.
        TooFewVariables,
        /// The other half of a pairing is gone.
        Channel,
        /// Groups with an odd number of vertices use up, or lack, partners in a general graph.
        OddGroups,
        /// No row, entry or word that is still possible uses the value.
        Unsupported,
        Bounds,
        /// The successors would form a cycle that misses some stop.
        Subtour,
        /// A lower bound on the cost is above what is allowed.
        Cost,
        /// Follows from the constraint alone.
        Definition,
        /// It rests on a run of a quantum filter in which some Grover search gave a wrong result.
        QuantumSearch,
        /// An earlier run of a restarted search has covered it.
        Nogood,
        /// It would run into what other tasks or rectangles surely cover.
        Overlap,
        /// A window of time, or a bin, would have to hold more than it can.
        Overload,
        /// A task must come before or after a set of others.
        Precedence,
        /// The values of assigned variables break a constraint.
        Conflict,
        /// Revising an arc found no value of its other variable that goes with this one.
        NoSupport,
    };

    Kind kind = Kind::Definition;
    /// A clause that can stand before ", so r1c1 cannot be 5".
    std::string because;
    /// The variables and values that the views highlight.
    std::vector<VarId> variables = {};
    std::vector<Value> values = {};
    /// The vertices that they highlight in the graph of the filter that gave the reason.
    std::vector<int> vertices = {};
    /// The times that an argument about tasks looks at. For rectangles they lie along an axis, 0 for x and 1 for y.
    std::optional<Interval> window = std::nullopt;
    int axis = 0;
    /// The facts that the argument uses. With the constraint, they imply the conclusion.
    std::vector<Premise> premises = {};
    /// The whole interval that the argument rules out, including values that had gone before. Few filters set it.
    std::optional<Interval> rulesOut = std::nullopt;

    // These add premises.

    void needsGone(VarId variable, Interval gone) { premises.push_back({variable, gone}); }
    /// The argument needs the variable to have no values but these, which must be sorted.
    void needsWithin(VarId variable, std::span<const Value> allowed);
    void needsWithin(VarId variable, Interval allowed);
    /// Uses everything that the variable has lost so far.
    void needsDomain(const Domains& domains, VarId variable);

    bool operator==(const Reason&) const = default;
};

/// The name in JSON output: "hall", "too_few_values".
std::string_view nameOf(Reason::Kind kind);

} // namespace quarbor
