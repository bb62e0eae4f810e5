#pragma once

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
    };

    Kind kind = Kind::Failure;
    VarId variable = none;
    Value value = 0;
    ConstraintId constraint = none;
    int depth = 0;
    bool isEnabled = true;

    bool isHitAt(const NodeStory& story, int step) const;
    /// "r1c2 loses 5".
    std::string text(const Model& model) const;
    bool operator==(const Breakpoint&) const = default;
};

/// To the next hit of any enabled breakpoint.
Seek breakpointSeek(std::vector<Breakpoint> breakpoints, Direction direction);

} // namespace quarbor
