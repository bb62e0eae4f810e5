#pragma once

#include "authored/statements.h"
#include "trace/timeline.h"

namespace quarbor {

struct Breakpoint {
    enum class Kind : std::uint8_t {
        VariableChanges,
        VariableFixed,
        ValueRemoved,
        ConstraintRuns,
        ConstraintPrunes,
        Failure,
        Solution,
        Depth,
        StatementPrunes,
    };

    Kind kind = Kind::Failure;
    VarId variable = none;
    Value value = 0;
    ConstraintId constraint = none;
    int depth = 0;
    bool isEnabled = true;
    int statement = none;
    /// These two repeat what the statement says. Sorted.
    std::vector<ConstraintId> constraints = {};
    std::string label = {};

    /// It is hit whenever a constraint of the statement removes a value or fails.
    static Breakpoint onStatement(const Statements& statements, int statement);

    bool isOnVariable() const { return kind <= Kind::ValueRemoved; }
    bool isOnConstraint() const { return kind == Kind::ConstraintRuns || kind == Kind::ConstraintPrunes; }
    bool isHitAt(const NodeStory& story, int step) const;
    /// "r1c2 loses 5".
    std::string text(const Model& model) const;
    bool operator==(const Breakpoint&) const = default;
};

/// To the next hit of any enabled breakpoint.
Seek breakpointSeek(std::vector<Breakpoint> breakpoints, Direction direction);

} // namespace quarbor
