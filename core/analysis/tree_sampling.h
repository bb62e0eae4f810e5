#pragma once

#include "search/node_visitor.h"

namespace quarbor {

struct SampledSize {
    double nodes = 0;
    /// The standard error of the mean over the probes. A lopsided tree can be far larger than this suggests.
    double standardError = 0;
    /// How many random paths were sampled, or 0 if the nodes were counted exactly.
    int probes = 0;

    bool isExact() const { return probes == 0; }
};

/// The number of nodes that can be searched in a second or so. It is worked out from the model's size and not timed, so
/// that it is the same on every machine.
std::int64_t nodeBudgetOf(const Model& model);

/// Counts the nodes of the tree, or estimates their number if there are more than `budget` (Knuth, "Estimating the
/// efficiency of backtrack programs", 1975). Throws Stopped.
///
/// A probe follows a random path down from the root, and pretends that every node of a level has as many children as
/// the one on the path. A node is reached with the probability 1 over the product of the child counts above it, and is
/// then counted that product many times. So on average each node is counted once.
SampledSize sampleTreeSize(const Model& model, const SearchOptions& options, std::int64_t budget,
                           const StopSignal& stop);

} // namespace quarbor
