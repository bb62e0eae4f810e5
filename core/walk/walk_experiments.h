#pragma once

#include "analysis/scaling.h"
#include "walk/quantum_search.h"

namespace quarbor {

/// One quantum search, over several seeds.
struct SearchCost {
    /// Walk calls, or Grover queries for the search that uses no walk.
    Spread calls;
    int maxPhaseBits = 0;
    /// Of the tree, as far as it was built.
    int depth = 0;
    std::optional<std::int64_t> classicalNodes;
};

/// Nothing if it was told to stop. Throws TreeTooLarge.
std::optional<SearchCost> measureSearch(QuantumJob job, int seeds, const StopSignal& stop);

struct DetectionCost {
    int size = 0;
    int depth = 0;
    Spread calls;
};

/// Detection on a full binary tree with no solution. The bound on T grows until the answer is no, so the number of
/// calls comes from the samples and not from a formula.
std::optional<DetectionCost> measureDetection(int depth, int seeds, double error, const StopSignal& stop);

/// The slope of log calls against log √(TL), by least squares. Theory says 1.
double growthAgainstTheory(const std::vector<DetectionCost>& costs);

} // namespace quarbor
