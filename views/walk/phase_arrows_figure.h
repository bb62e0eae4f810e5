#pragma once

#include "paint/figure.h"
#include "walk/quantum_run.h"

// The phases of the walk, as turning arrows.
//
// The eigenvectors with the phases θ and −θ span a real plane, which each walk step rotates by θ. The starting state is
// a sum of parts, one in each such plane, so each part can be drawn as an arrow that turns steadily. Phase estimation
// averages the M states U⁰|r⟩ to U^(M−1)|r⟩. Its chance of the outcome 0 is therefore the sum, over the parts, of the
// part's share times the squared length of its average arrow.
namespace quarbor {

/// One part of the starting state.
struct PhaseArrow {
    /// How far it turns in each walk step, from 0 to π.
    double phase = 0;
    /// Its squared length. The shares of all the parts sum to 1.
    double share = 0;

    /// The average of its positions after 0, 1, …, `walkSteps` walk steps, for an arrow of length 1 that starts at
    /// (1, 0).
    QPointF averageAfter(std::int64_t walkSteps) const;
};

/// The parts that have a share: first the one that stands still, if there is one, and then the largest first.
std::vector<PhaseArrow> phaseArrows(const std::vector<SpectralLine>& spectrum);

/// Draws the first few arrows as they stand at that step of the walk. At the step of phase estimation it draws their
/// averages. The arrows are arranged to suit the shape of `room`, and otherwise stand in one row.
std::unique_ptr<Figure> makePhaseArrowsFigure(const std::vector<SpectralLine>& spectrum, const QuantumStep& step,
                                              bool showsLegend, std::optional<QSizeF> room = std::nullopt);

} // namespace quarbor
