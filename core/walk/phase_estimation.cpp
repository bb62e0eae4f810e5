#include "walk/phase_estimation.h"

#include "base/assert.h"
#include "quantum/normalisation.h"

#include <unsupported/Eigen/FFT>

#include <algorithm>
#include <numbers>

namespace quarbor {

std::vector<double> phaseDistribution(const Walk& walk, int bits, const StopSignal& stop) {
    // Let c_j = ⟨r|Uʲ|r⟩. Multiplying out the squared norm in P(k) gives M² terms, of which M are c_0 = 1, and
    // 2 (M − j) have c_j. So P(k) is the real part of the Fourier transform of those weighted c_j, divided by M².
    //
    // W_B leaves the root unchanged and W_B U W_B = U⁻¹. It follows that c_j is the overlap of the states after j − 1
    // and after j reflections, so M reflections do the work of M whole steps.
    const int outcomes = 1 << bits;
    std::vector<std::complex<double>> weighted(outcomes, outcomes);
    const StopScope scope(stop);
    Walk::State state = walk.rootState();
    for (int j = 1; j < outcomes; ++j) {
        stopPoint(countOf(state));
        weighted[j] = 2.0 * (outcomes - j) * (j % 2 == 1 ? walk.applyA(state) : walk.applyB(state));
    }
    QUARBOR_ASSERT(isNormalised(state));
    std::vector<std::complex<double>> transformed = weighted;
    if (outcomes > 1)
        Eigen::FFT<double>().fwd(transformed, weighted);
    std::vector<double> distribution;
    distribution.reserve(outcomes);
    for (const std::complex<double>& entry : transformed)
        distribution.push_back(std::max(0.0, entry.real() / outcomes / outcomes));
    QUARBOR_ASSERT(isDistribution(distribution));
    return distribution;
}

std::vector<double> stateAfterZero(const Walk& walk, int bits, const StopSignal& stop) {
    const StopScope scope(stop);
    Walk::State state = walk.rootState();
    Walk::State sum = state;
    Eigen::Map<Eigen::VectorXd> total(sum.data(), std::ssize(sum));
    for (int j = 1; j < 1 << bits; ++j) {
        stopPoint(countOf(state));
        walk.step(state);
        total += Eigen::Map<const Eigen::VectorXd>(state.data(), std::ssize(state));
    }
    QUARBOR_ASSERT(isNormalised(state));
    total.normalize();
    return walk.inDepthFirstOrder(sum);
}

std::vector<double> amplitudeEstimationDistribution(double probability, int bits) {
    const int outcomes = 1 << bits;
    const double angle = std::asin(std::sqrt(std::clamp(probability, 0.0, 1.0)));
    // Amplitude estimation is phase estimation of a rotation, which has the two phases ±2 × angle with equal weight.
    // One phase gives an outcome at the distance 2 × offset from it with the probability (sin(M offset) / (M sin
    // offset))², which is known as the Fejér kernel.
    const auto fejer = [&](double offset) {
        const double denominator = outcomes * std::sin(offset);
        return std::abs(denominator) < 1e-9 ? 1 : std::pow(std::sin(outcomes * offset) / denominator, 2);
    };
    std::vector<double> distribution;
    distribution.reserve(outcomes);
    for (int k = 0; k < outcomes; ++k)
        distribution.push_back(
            (fejer((std::numbers::pi * k / outcomes) - angle) + fejer((std::numbers::pi * k / outcomes) + angle)) / 2);
    QUARBOR_ASSERT(isDistribution(distribution));
    return distribution;
}

int detectionBits(double alpha, double sizeBound) {
    return static_cast<int>(std::ceil(std::log2(2 * std::sqrt(1 + (alpha * (sizeBound - 1))))));
}

double cleanChance(double noise, std::int64_t walkCalls) {
    return std::pow(1 - noise, static_cast<double>(walkCalls));
}

std::vector<double> withNoise(std::vector<double> distribution, double clean) {
    for (double& chance : distribution)
        chance = (clean * chance) + ((1 - clean) / countOf(distribution));
    return distribution;
}

} // namespace quarbor
