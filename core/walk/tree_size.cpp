// Ambainis and Kokainis, "Quantum algorithm for tree size estimation, with applications to backtracking and 2-player
// games" (2017); Booth et al., §6.2.1.
//
// When no node is marked, the walk turns more slowly on a larger tree: its smallest phase θ is about 2 / √(αT). So
// phase estimation that ignores the marks measures T. With such estimates a search can tell where the next τ nodes of
// the depth-first order end, without visiting them.

#include "authored/wording.h"
#include "base/assert.h"
#include "walk/walk_algorithms.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

/// To place a boundary, the simulator builds a subtree only up to a horizon, which is `horizonOverCap` times the nodes
/// wanted and at least `leastHorizon`. A subtree that goes beyond it is far too large to fit.
constexpr std::int64_t leastHorizon = 4096;
constexpr std::int64_t horizonOverCap = 16;

/// Why the boundary moves on to `end`, once it is known whether the subtree of `next` fits.
std::string boundaryText(NodeId next, NodeId end, bool fits, bool isLastPlace) {
    if (isLastPlace)
        return fmt::format("There is room for just one more node, so the boundary ends at node {}.", next);
    if (!fits)
        return fmt::format("The subtree of node {0} does not fit, so only node {0} is added. The boundary goes down "
                           "into that subtree.",
                           next);
    if (end == next)
        return fmt::format("Node {} is a leaf, so it fits. The boundary moves on to it.", next);
    return fmt::format(
        "The subtree of node {} fits, so all of it is added. The boundary moves on to its last node, {}.", next, end);
}

} // namespace

double WalkAlgorithms::estimateSize(NodeId root, std::int64_t cap, double delta, std::optional<double> left) {
    if (tree_.outcome(root) != Outcome::Open) {
        checkClassically(root);
        return 1;
    }
    const std::int64_t horizon =
        root + std::clamp<std::int64_t>(horizonOverCap * cap, leastHorizon, mostSimulatedNodes - 1);
    const NodeId last = tree_.lastBelow(root, left ? static_cast<NodeId>(horizon) : TreePart::toTheEnd);
    const Estimation estimation = left ? tuning_.boundaryEstimation(depthBelow(root), static_cast<double>(cap), *left)
                                       : Tuning::sizeEstimation(depthBelow(root), static_cast<double>(cap), delta);
    const double alpha = estimation.alpha;
    const int bits = estimation.bits;
    const WalkRequest request = WalkRequest::of({root, root, last}, root, estimation, true);

    std::vector<int> outcomes(left ? tuning_.boundaryRuns(context_.error) : tuning_.sizeRuns(delta, context_.error));
    if (last == horizon && !isLastBelow(root, last)) {
        // The true distribution depends on the nodes that were not built, and the built part alone would give a very
        // different one. So charge for the runs, and assume that they correctly say "too large".
        simulator_.chargeWithoutSimulating(request, countOf(outcomes));
        narrate(Line::Estimate, root, [&] {
            return fmt::format("The subtree of node {} is too large to simulate. The simulator counts the cost of "
                               "estimating its size, and assumes the right answer: more than {}.",
                               root, countText(cap, "node"));
        });
        return std::numeric_limits<double>::infinity();
    }
    for (int& outcome : outcomes) {
        outcome = simulator_.estimatePhase(request, WalkPurpose::SizeEstimation);
        // The phases θ and −θ give the outcomes k and M − k, which mean the same size.
        outcome = std::min(outcome, (1 << bits) - outcome);
    }
    std::ranges::sort(outcomes);
    const int median = outcomes[outcomes.size() / 2];
    // The outcome k stands for θ = 2πk / M. The value 1 / (α sin²(θ/2)) is between 1 and 1 + δ/2 times the number of
    // edges, so dividing by 1 + δ/4 aims at the middle of that range.
    const double edges =
        1 / (alpha * std::pow(std::sin(std::numbers::pi * median / (1 << bits)), 2)) / (1 + (delta / 4));
    const auto makeText = [&] {
        const std::string size = edges >= static_cast<double>(cap)
                                     ? "more than " + countText(cap, "node")
                                     : "about " + countText(std::llround(edges) + 1, "node");
        return fmt::format(
            "A walk turns more slowly on a larger tree. Its phase shows that the subtree of node {} has {}.", root,
            size);
    };
    const auto makeDetails = [&] {
        return fmt::format("This walk ignores the solutions. The median outcome of {} is ±{}.",
                           countText(countOf(outcomes), "run"), median);
    };
    narrate(Line::Estimate, root, makeText, ShownEstimation{request, std::nullopt, makeDetails});
    return edges + 1;
}

double WalkAlgorithms::estimateSize(NodeId root, double delta) {
    tree_.lastBelow(root);
    // The bits of an estimation depend on the size that it must resolve, so raise the cap until the estimate is below
    // it.
    for (std::int64_t cap = firstSizeBound(root);; cap *= tuning_.boundGrowth())
        if (const double size = estimateSize(root, cap, delta, std::nullopt); size <= static_cast<double>(cap))
            return size;
}

/// Builds the paper's path u(τ), of which only the last node, `end`, is kept. Invariant: the estimated number of nodes
/// passed so far, plus `left`, equals `count`. Estimates are not whole numbers, so the comparisons add a half to round
/// them.
NodeId WalkAlgorithms::extendPath(NodeId top, NodeId from, std::int64_t count) {
    NodeId end = from;
    auto left = static_cast<double>(count);
    const auto showProgress = [&] {
        nextStep.boundary = nextStep.part.last = end;
        nextStep.room = std::max<std::int64_t>(0, std::llround(left));
    };
    showProgress();
    while (left >= 0.5 && !isLastBelow(top, end)) {
        // Pass over the next subtree if it fits in what is left, and otherwise enter it. With one node left, entering
        // it is right in either case, so no estimate is needed.
        const NodeId next = end + 1;
        const bool isLastPlace = left < 1.5;
        const double size = isLastPlace ? std::numeric_limits<double>::infinity()
                                        : estimateSize(next, count, Tuning::boundaryDelta, left);
        const bool fits = size < left + 0.5;
        end = fits ? tree_.lastBelow(next) : next;
        left -= fits ? size : 1;
        showProgress();
        narrate(Line::Boundary, next, [&] { return boundaryText(next, end, fits, isLastPlace); });
    }
    QUARBOR_ASSERT(end >= from && tree_.index().isInSubtree(top, end));
    nextStep.boundary = none;
    nextStep.room.reset();
    return end;
}

} // namespace quarbor
