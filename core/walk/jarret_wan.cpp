// Jarret and Wan, "Improved quantum backtracking algorithms using effective resistance estimates" (2018), and
// Montanaro's descent under a promise of one solution, which is the same with α = L (Booth et al., §6.2.1).
// The state that U fixes lies on the paths to marked nodes, so each measurement keeps a mark below the node in hand.
// The root's weight on it is p = α / (α + R), so an estimate of P(0) gives R = α (1 − p) / p.

#include "model/wording.h"
#include "walk/walk_algorithms.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

} // namespace

std::optional<double> WalkAlgorithms::estimateResistance(const TreePart& part, NodeId top, std::int64_t sizeBound,
                                                         double error) {
    // R lies between 1 over the number of children and L.
    const double depth = depthOf(part, top);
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
        narrate(
            Line::Resistance, part.root,
            [&] {
                std::string verdict =
                    alpha == depth ? "too low even at α = L, so no mark shows" : "too low, so double α";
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
    // Under the promise R is not known. A measurement stays on the root with chance α / (α + R), so that hints at it.
    const bool adapts = !tuning_.isTextbook() && !context_.options.usesJarretWan();
    for (int tries = 1; tries <= tuning_.mostTries(); ++tries) {
        const WalkRequest request =
            WalkRequest::of(part, top, tuning_.measurement(alpha, static_cast<double>(sizeBound)));
        if (simulator_.estimatePhase(request, WalkPurpose::Descent) != 0)
            continue;
        const NodeId measured = simulator_.measureNode(request);
        if (measured == part.root) {
            alpha = adapts ? std::max(1.0, alpha / 2) : alpha;
            continue;
        }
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

WalkAlgorithms::Descent WalkAlgorithms::descendByMeasuring(const TreePart& part, std::int64_t sizeBound, double error) {
    const NodeId top = part.root;
    const bool estimatesResistance = context_.options.usesJarretWan();
    // Jarret and Wan let the first estimate of R decide, which costs far more than detection.
    const bool detects = !estimatesResistance || !tuning_.isTextbook();
    if (detects && !detect(part, top, sizeBound, error))
        return {std::nullopt, true};
    NodeId at = top;
    while (!isMarked(part.below(at), top)) {
        if (tree_.childrenIn(part.below(at), top).empty())
            return {};
        const std::optional<double> alpha = estimatesResistance
                                                ? estimateResistance(part.below(at), top, sizeBound, error)
                                                : depthOf(part.below(at), top);
        const std::optional<NodeId> measured =
            alpha ? measureBelow(part.below(at), top, *alpha, sizeBound) : std::nullopt;
        if (!measured)
            return {std::nullopt, !detects && !alpha && at == top};
        checkClassically(*measured);
        at = *measured;
    }
    return {at};
}

} // namespace quarbor
