// Ambainis and Kokainis, "Quantum algorithm for tree size estimation, with applications to backtracking and 2-player
// games" (2017); Booth et al., §6.2.1. With nothing marked, the smallest phase θ of U has 1 / (α sin²(θ/2)) between 1
// and 1 + L/α times the number of edges, so α = 2L/δ leaves a spread of δ/2.

#include "model/wording.h"
#include "walk/repetitions.h"
#include "walk/walk_algorithms.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

/// A heuristic: the root's weight on ±θ, taken as 0.9, times the chance 8/π² that an estimation lands beside its phase.
/// The weight can be as low as 1 / (1 + δ/2), when most nodes hang from the end of one long path.
constexpr double chanceOfGoodEstimate = 0.72;
/// Boundaries need not be exact, since neighbouring parts share them. The value is a heuristic.
constexpr double boundaryDelta = 0.5;
/// Limits of the simulator: a subtree this far above the cap reads as too large whether it is cut or not.
constexpr std::int64_t leastHorizon = 4096;
constexpr std::int64_t horizonOverCap = 16;

} // namespace

double WalkAlgorithms::estimateSize(NodeId root, std::int64_t cap, double delta, bool mayCut) {
    if (tree_.outcome(root) != Outcome::Open)
        return 1;
    const std::int64_t horizon =
        root + std::clamp<std::int64_t>(horizonOverCap * cap, leastHorizon, mostSimulatedNodes - 1);
    const NodeId last = tree_.lastBelow(root, mayCut ? static_cast<NodeId>(horizon) : TreePart::toTheEnd);
    context_.ledger.cutEstimates += last == horizon && !isLastBelow(root, last) ? 1 : 0;
    const double alpha = 2 * depthBelow(root) / delta;
    // θ ≈ 2 / √(αT) and T ∝ 1/θ², so outcomes 2π/M = δθ/2 apart resolve T to δ, to first order.
    const auto bits = static_cast<int>(
        std::ceil(std::log2(2 * std::numbers::pi * std::sqrt(alpha * static_cast<double>(cap)) / delta)));
    const WalkRequest request{{root, root, last}, root, alpha, bits, true};

    std::vector<int> outcomes(medianRepetitions(chanceOfGoodEstimate, context_.error));
    for (int& outcome : outcomes) {
        outcome = simulator_.estimatePhase(request, WalkPurpose::SizeEstimation);
        outcome = std::min(outcome, (1 << bits) - outcome);
    }
    std::ranges::sort(outcomes);
    const int median = outcomes[outcomes.size() / 2];
    // Dividing by 1 + δ/4 aims at the middle of the spread.
    const double edges =
        1 / (alpha * std::pow(std::sin(std::numbers::pi * median / (1 << bits)), 2)) / (1 + (delta / 4));
    narrate(
        Line::Estimate, root,
        [&] {
            const std::string size = edges >= static_cast<double>(cap)
                                         ? "more than " + countText(cap, "node")
                                         : "about " + countText(std::llround(edges) + 1, "node");
            return fmt::format("With nothing marked, the median outcome below node {} is ±{}, which means {}.", root,
                               median, size);
        },
        &request);
    return edges + 1;
}

double WalkAlgorithms::estimateSize(NodeId root, double delta) {
    tree_.lastBelow(root);
    for (std::int64_t cap = firstSizeBound(root);; cap *= 2)
        if (const double size = estimateSize(root, cap, delta, false); size <= static_cast<double>(cap))
            return size;
}

/// Builds u(τ). The estimated number of nodes up to `end`, plus `left`, stays the same; the halves round to whole
/// nodes.
NodeId WalkAlgorithms::extendPath(NodeId top, NodeId from, std::int64_t count) {
    NodeId end = from;
    for (auto left = static_cast<double>(count); left >= 0.5 && !isLastBelow(top, end);) {
        nextStep.boundary = end;
        // Pass over the next subtree if it fits in what is left, and else enter it.
        const double size =
            left < 1.5 ? std::numeric_limits<double>::infinity() : estimateSize(end + 1, count, boundaryDelta, true);
        const bool fits = size < left + 0.5;
        end = fits ? tree_.lastBelow(end + 1) : end + 1;
        left -= fits ? size : 1;
    }
    nextStep.boundary = none;
    return end;
}

} // namespace quarbor
