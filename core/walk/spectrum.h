#pragma once

#include "model/matrix.h"
#include "walk/walk_tree.h"

namespace quarbor {

/// The dense matrices take cubic time, so they are for trees of up to this many nodes.
inline constexpr int mostDenseNodes = 300;

/// The matrix of W_A(α) for parity 0, or of W_B for parity 1. It is built straight from the definition and shares no
/// code with Walk, so each can be tested against the other.
SquareMatrix<double> denseReflection(const WalkTree& tree, double alpha, int parity);

/// One eigenvalue e^(i × phase) of the walk operator.
struct SpectralLine {
    /// An angle in (−π, π].
    double phase = 0;
    /// The squared length of the root's projection onto the eigenvectors with this eigenvalue.
    double weight = 0;
};

/// The eigenvalues of W_B · W_A(α), in rising order of phase. Their weights sum to 1.
std::vector<SpectralLine> walkSpectrum(const WalkTree& tree, double alpha);

} // namespace quarbor
