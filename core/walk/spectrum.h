#pragma once

#include "model/matrix.h"
#include "walk/walk_tree.h"

namespace quarbor {

/// The dense matrices take cubic time, so they are for trees of up to this many nodes.
inline constexpr int mostDenseNodes = 300;

/// W_A(α) for parity 0 and W_B for parity 1, built from the definition and independently of Walk.
SquareMatrix<double> denseReflection(const WalkTree& tree, double alpha, int parity);

struct SpectralLine {
    /// In (−π, π].
    double phase = 0;
    /// The root's probability of lying in this eigenspace.
    double weight = 0;
};

/// Of W_B · W_A(α), in rising order of phase.
std::vector<SpectralLine> walkSpectrum(const WalkTree& tree, double alpha);

} // namespace quarbor
