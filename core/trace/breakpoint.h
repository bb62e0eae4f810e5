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
    /// The one line of the statement that it is on, or 0 if it is on the whole statement.
    int line = 0;
    /// The constraints of that statement or line, in rising order, and what to call them.
    std::vector<ConstraintId> constraints = {};
    std::string label = {};

    /// It is hit whenever a constraint of the statement removes a value or fails.
    static Breakpoint onStatement(const Statements& statements, int statement);
    /// The same, but only for the instances on one line of the statement.
    static Breakpoint onLine(const Model& model, const Statements& statements, int statement, int line);

    bool isOnVariable() const { return kind <= Kind::ValueRemoved; }
    bool isOnConstraint() const { return kind == Kind::ConstraintRuns || kind == Kind::ConstraintPrunes; }
    /// This holds while every step can be seen. BreakpointHits also knows where to stop while helpers are hidden.
    bool isHitAt(const NodeStory& story, int step) const;
    /// "r1c2 loses 5".
    std::string text(const Model& model) const;
    bool operator==(const Breakpoint&) const = default;
};

/// To the next hit of any enabled breakpoint. `foldedModel` is as in BreakpointHits.
Seek breakpointSeek(std::vector<Breakpoint> breakpoints, Direction direction, const Model* foldedModel = nullptr);

} // namespace quarbor
