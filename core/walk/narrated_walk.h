#pragma once

#include "walk/quantum_search.h"

namespace quarbor {

struct WalkOptions {
    /// Left out, it is the depth L, which is what detection uses.
    std::optional<double> alpha = std::nullopt;
    int bits = 5;

    bool operator==(const WalkOptions&) const = default;
};

/// The walk below the job's start node, one reflection a step, and then what phase estimation makes of it.
/// Throws TreeTooLarge and Stopped.
QuantumRun narrateWalk(const QuantumJob& job, const WalkOptions& options, const StopSignal& stop);

} // namespace quarbor
