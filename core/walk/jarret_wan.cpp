// Jarret and Wan, "Improved quantum backtracking algorithms using effective resistance estimates" (2018); Booth et al.,
// §6.2.1.
//
// After phase estimation has given 0, the walk is close to the state that U leaves unchanged. That state has amplitude
// only on the paths from the root to the marked nodes. So measuring it gives a node on such a path, and the search goes
// on from there. Invariant: the subtree of the current node holds a marked node, unless a measurement erred.
//
// This works best when α = R, where the root holds half of that state. In general it holds p = P(0) = α / (α + R), so
// an estimate of P(0) gives R = α (1 − p) / p. Montanaro's descent under the promise of a single solution is the same
// algorithm with α = L in place of the estimate.

#include "authored/wording.h"
#include "walk/walk_algorithms.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

} // namespace

std::optional<double> WalkAlgorithms::estimateResistance(const TreePart& part, NodeId top, std::int64_t sizeBound,
                                                         double error) {
    // R is at least 1 / (number of children) and at most L. Double α through that range until P(0) comes near 1/2.
    const double depth = depthBoundOf(part, top);
    for (double alpha = 1.0 / countOf(tree_.childrenIn(part, top));; alpha = std::min(2 * alpha, depth)) {
        const WalkRequest request =
            WalkRequest::of(part, top, tuning_.measurement(alpha, static_cast<double>(sizeBound)));
        std::vector<double> estimates(tuning_.resistanceRuns(alpha == depth, error));
        for (double& estimate : estimates)
            estimate = simulator_.estimateChanceOfZero(request, tuning_.amplitudeBits());
        std::ranges::sort(estimates);
        const double chance = estimates[estimates.size() / 2];
        const bool isNearHalf = chance >= detectionThreshold;
        const double resistance = Tuning::resistanceFrom(chance, alpha, depth);
        const auto makeText = [&] {
            const char* const tooLow = alpha == depth ? "there seems to be nothing to find there" : "α is doubled";
            return fmt::format("Below node {}, the chance of the outcome 0 is estimated at {}. That is {}, so {}.",
                               part.root, chanceText(chance), thresholdText(chance, detectionThreshold),
                               isNearHalf ? "α is large enough" : tooLow);
        };
        const auto makeDetails = [&] {
            const std::optional<double> truth = simulator_.treeOf(request).resistance();
            if (!isNearHalf)
                return std::string();
            return fmt::format(
                "The best α is the effective resistance R, which is estimated at {:.2f}. It is really {}.", resistance,
                truth ? fmt::format("{:.2f}", *truth) : "infinite");
        };
        narrate(Line::Resistance, part.root, makeText, ShownEstimation{request, detectionThreshold, makeDetails});
        if (isNearHalf || alpha == depth)
            return isNearHalf ? std::optional(resistance) : std::nullopt;
    }
}

std::optional<NodeId> WalkAlgorithms::measureBelow(const TreePart& part, NodeId top, double alpha,
                                                   std::int64_t sizeBound) {
    // Under the promise of one solution, R is not estimated. But a measurement gives the root with the probability α /
    // (α + R), so getting the root suggests that α is too large, and the tuned version then halves it.
    const bool adaptsAlpha = !tuning_.isTextbook() && !context_.options.usesJarretWan();
    for (int tries = 1; tries <= tuning_.mostTries(); ++tries) {
        const WalkRequest request =
            WalkRequest::of(part, top, tuning_.measurement(alpha, static_cast<double>(sizeBound)));
        if (simulator_.estimatePhase(request, WalkPurpose::Descent) != 0)
            continue;
        const NodeId measured = simulator_.measureNode(request);
        if (measured == part.root) {
            if (adaptsAlpha)
                alpha = std::max(1.0, alpha / 2);
            continue;
        }
        nextStep.boundary = measured;
        const auto makeText = [&] {
            return fmt::format("Phase estimation gave 0, which leaves these amplitudes below node {}. Measuring them "
                               "gives node {}, so the search jumps there.",
                               part.root, measured);
        };
        const auto makeDetails = [&] { return fmt::format("It took {} to get this far.", countText(tries, "run")); };
        narrate(Line::Measure, part.root, makeText, ShownEstimation{request, std::nullopt, makeDetails});
        nextStep.boundary = none;
        return measured;
    }
    return std::nullopt;
}

WalkAlgorithms::Descent WalkAlgorithms::descendByMeasuring(const TreePart& part, std::int64_t sizeBound, double error) {
    const NodeId top = part.root;
    const bool estimatesResistance = context_.options.usesJarretWan();
    // Jarret and Wan let the first estimate of R decide whether there is a mark. Detection does that far more cheaply,
    // so the tuned version runs it first.
    const bool detectsFirst = !estimatesResistance || !tuning_.isTextbook();
    if (detectsFirst && !detect(part, top, sizeBound, error))
        return {std::nullopt, true};
    NodeId current = top;
    while (!isMarked(part.below(current), top)) {
        if (tree_.childrenIn(part.below(current), top).empty())
            return {};
        const std::optional<double> alpha = estimatesResistance
                                                ? estimateResistance(part.below(current), top, sizeBound, error)
                                                : depthBoundOf(part.below(current), top);
        const std::optional<NodeId> measured =
            alpha ? measureBelow(part.below(current), top, *alpha, sizeBound) : std::nullopt;
        if (!measured) {
            // Only the very first estimate of R, where it stands in for detection, can show that nothing is marked.
            const bool provesNone = !detectsFirst && !alpha && current == top;
            return {std::nullopt, provesNone};
        }
        checkClassically(*measured);
        current = *measured;
    }
    return {current};
}

} // namespace quarbor
