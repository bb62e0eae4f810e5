// Jarret and Wan, "Improved quantum backtracking algorithms using effective resistance estimates" (2018), and
// Montanaro's descent under a promise of one solution, which is the same with α = L (Booth et al., §6.2.1).
// The state that U fixes lies on the paths to marked nodes, so each measurement keeps a mark below the node in hand.
// The root's weight on it is p = α / (α + R), so an estimate of P(0) gives R = α (1 − p) / p.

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

/// With chance 8/π², amplitude estimation is off by at most π/M + π²/M². M = 32 is the first to bring that, at 0.108,
/// under the 1/8 between 1/2 and the threshold.
constexpr int bitsOfAmplitude = 5;
constexpr double chanceOfGoodRun = 8 / (std::numbers::pi * std::numbers::pi);
/// A heuristic: two bits beyond those of detection cut the other phases' share of P(0) to 1/64 on an unmarked tree.
constexpr int extraBits = 2;
/// A try gives 0 and then leaves the root with chance p (1 − p). That is 1/4 at α = R, where 48 tries all fail once in
/// 10⁶. Under the promise it is only about R/L, so a shallow solution in a deep tree can use them up.
constexpr int mostTries = 48;

} // namespace

std::optional<double> WalkAlgorithms::estimateResistance(const TreePart& part, NodeId top, std::int64_t sizeBound,
                                                         double error) {
    // R lies between 1 over the number of children and L.
    const double depth = alphaFor(part, top);
    for (double alpha = 1.0 / countOf(tree_.childrenIn(part, top));; alpha = std::min(2 * alpha, depth)) {
        const WalkRequest request{part, top, alpha, detectionBits(alpha, sizeBound) + extraBits};
        // Only the last test can wrongly say that nothing is marked. The others take 3 runs, a heuristic.
        std::vector<double> estimates(alpha == depth ? medianRepetitions(chanceOfGoodRun, error) : 3);
        for (double& estimate : estimates)
            estimate = simulator_.estimateChanceOfZero(request, bitsOfAmplitude);
        std::ranges::sort(estimates);
        const double chance = estimates[estimates.size() / 2];
        const bool isNearHalf = chance >= detectionThreshold;
        // The floor α/8 is a heuristic, against an estimate of 1 giving R = 0.
        const double resistance =
            std::clamp(alpha * (1 - chance) / std::max(chance, detectionThreshold), alpha / 8, depth);
        narrate(
            Line::Resistance, part.root,
            [&] {
                std::string verdict =
                    alpha == depth ? "too low even at α = L, so nothing is marked" : "too low, so double α";
                if (const std::optional<double> truth = simulator_.treeOf(request).resistance(); isNearHalf)
                    verdict = fmt::format("so R ≈ {:.2f}; the true value is {}", resistance,
                                          truth ? fmt::format("{:.2f}", *truth) : "infinite");
                return fmt::format("Below node {}, with α = {:.3g}, amplitude estimation puts P(0) at {:.2f}: {}.",
                                   part.root, alpha, chance, verdict);
            },
            &request);
        if (isNearHalf || alpha == depth)
            return isNearHalf ? std::optional(resistance) : std::nullopt;
    }
}

std::optional<NodeId> WalkAlgorithms::measureBelow(const TreePart& part, NodeId top, double alpha,
                                                   std::int64_t sizeBound) {
    const WalkRequest request{part, top, alpha, detectionBits(alpha, sizeBound) + extraBits};
    for (int tries = 1; tries <= mostTries; ++tries) {
        if (simulator_.estimatePhase(request, WalkPurpose::Descent) != 0)
            continue;
        const NodeId measured = simulator_.measureNode(request);
        if (measured == part.root)
            continue;
        nextStep.boundary = measured;
        narrate(
            Line::Measure, part.root,
            [&] {
                return fmt::format(
                    "After {}, outcome 0 leaves these amplitudes below node {}, and measuring them gives node {}.",
                    countText(tries, "estimation"), part.root, measured);
            },
            &request);
        nextStep.boundary = none;
        return measured;
    }
    return std::nullopt;
}

WalkAlgorithms::Descent WalkAlgorithms::descendByMeasuring(const TreePart& part, std::int64_t sizeBound,
                                                           bool estimatesResistance) {
    const NodeId top = part.root;
    const double error = nextError();
    if (!estimatesResistance && !detect(part, top, sizeBound, error))
        return {std::nullopt, true};
    NodeId at = top;
    while (!isMarked(part.below(at), top)) {
        if (tree_.childrenIn(part.below(at), top).empty())
            return {};
        const std::optional<double> alpha = estimatesResistance
                                                ? estimateResistance(part.below(at), top, sizeBound, error)
                                                : alphaFor(part.below(at), top);
        const std::optional<NodeId> measured =
            alpha ? measureBelow(part.below(at), top, *alpha, sizeBound) : std::nullopt;
        if (!measured)
            return {std::nullopt, !alpha && at == top};
        at = *measured;
    }
    return {at};
}

} // namespace quarbor
