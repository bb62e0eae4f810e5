#include "walk/spectrum.h"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <numbers>

namespace quarbor {

SquareMatrix<double> denseReflection(const WalkTree& tree, double alpha, int parity) {
    const std::vector<int> depths = tree.depths();
    SquareMatrix<double> dense(tree.size());
    Eigen::Map<Eigen::MatrixXd> matrix(&dense(0, 0), tree.size(), tree.size());
    matrix.setIdentity();
    for (int centre = 0; centre < tree.size(); ++centre) {
        if (depths[centre] % 2 != parity || tree.isMarked[centre] != 0)
            continue;
        Eigen::VectorXd star = Eigen::VectorXd::Unit(tree.size(), centre);
        for (int node = 1; node < tree.size(); ++node)
            if (tree.parents[node] == centre)
                star[node] = centre == 0 ? std::sqrt(alpha) : 1;
        star.normalize();
        matrix.noalias() -= 2 * star * star.transpose();
    }
    return dense;
}

std::vector<SpectralLine> walkSpectrum(const WalkTree& tree, double alpha) {
    constexpr double samePhase = 1e-6; // Near 0, acos turns a rounding error of 1e-15 into about 5e-8.
    const SquareMatrix<double> a = denseReflection(tree, alpha, 0);
    const SquareMatrix<double> b = denseReflection(tree, alpha, 1);
    using View = Eigen::Map<const Eigen::MatrixXd>;
    const Eigen::MatrixXd walk = View(&b(0, 0), tree.size(), tree.size()) * View(&a(0, 0), tree.size(), tree.size());
    // U is real and orthogonal, so its eigenvalues come in pairs e^(±iθ), and the root has the same weight on both. The
    // symmetric matrix (U + Uᵀ) / 2 has the eigenvalue cos θ for each pair, and is much easier to diagonalise.
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver((walk + walk.transpose()) / 2);
    // Collect the phases from 0 to π, merging those that are equal.
    std::vector<SpectralLine> upperHalf;
    for (int i = tree.size() - 1; i >= 0; --i) {
        const double phase = std::acos(std::clamp(solver.eigenvalues()[i], -1.0, 1.0));
        if (upperHalf.empty() || phase - upperHalf.back().phase > samePhase)
            upperHalf.push_back({phase < samePhase ? 0 : phase});
        upperHalf.back().weight += std::pow(solver.eigenvectors()(0, i), 2);
    }
    // Share each weight between θ and −θ. The phases 0 and π have no partner.
    std::vector<SpectralLine> lines;
    for (const auto& [phase, weight] : upperHalf) {
        const bool isReal = phase == 0 || phase > std::numbers::pi - samePhase;
        lines.push_back({phase, isReal ? weight : weight / 2});
        if (!isReal)
            lines.push_back({-phase, weight / 2});
    }
    std::ranges::sort(lines, {}, &SpectralLine::phase);
    return lines;
}

} // namespace quarbor
