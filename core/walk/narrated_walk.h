#pragma once

#include "walk/quantum_search.h"

namespace quarbor {

struct WalkOptions {
    /// If it is not given, α is the depth L, as in Montanaro's detection.
    std::optional<double> alpha = std::nullopt;
    int bits = 5;

    bool operator==(const WalkOptions&) const = default;
};

/// The α that the options ask for, or else the depth of the tree.
double rootWeightOf(const WalkOptions& options, const WalkTree& tree);

/// Shows the walk on the subtree of the job's start node. Each step of the run is one reflection, and the last step is
/// the result of phase estimation. Throws TreeTooLarge and Stopped.
QuantumRun narrateWalk(const QuantumJob& job, const WalkOptions& options, const StopSignal& stop);

} // namespace quarbor
