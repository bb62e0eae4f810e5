#include "walk/phase_estimation.h"

#include <unsupported/Eigen/FFT>

#include <algorithm>
#include <numbers>

namespace quarbor {

std::vector<double> phaseDistribution(const Walk& walk, int bits, const StopSignal& stop) {
    // P(k) is the Fourier transform of c_j = ⟨r|U^j|r⟩ under a triangular window. W_B fixes the root and turns U into
    // its inverse, so c_j is the overlap of the states after j − 1 and j half steps, which halves the work.
    const int outcomes = 1 << bits;
    std::vector<std::complex<double>> windowed(outcomes, outcomes);
    const StopScope scope(stop);
    Walk::State state = walk.rootState();
    for (int j = 1; j < outcomes; ++j) {
        stopPoint(countOf(state));
        windowed[j] = 2.0 * (outcomes - j) * (j % 2 == 1 ? walk.applyA(state) : walk.applyB(state));
    }
    std::vector<std::complex<double>> transformed = windowed;
    if (outcomes > 1)
        Eigen::FFT<double>().fwd(transformed, windowed);
    std::vector<double> distribution;
    distribution.reserve(outcomes);
    for (const std::complex<double>& entry : transformed)
        distribution.push_back(std::max(0.0, entry.real() / outcomes / outcomes));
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
    total.normalize();
    return walk.inDepthFirstOrder(sum);
}

std::vector<double> amplitudeEstimationDistribution(double probability, int bits) {
    const int outcomes = 1 << bits;
    const double angle = std::asin(std::sqrt(std::clamp(probability, 0.0, 1.0)));
    const auto fejer = [&](double offset) {
        const double below = outcomes * std::sin(offset);
        return std::abs(below) < 1e-9 ? 1 : std::pow(std::sin(outcomes * offset) / below, 2);
    };
    std::vector<double> distribution;
    distribution.reserve(outcomes);
    for (int k = 0; k < outcomes; ++k)
        distribution.push_back(
            (fejer((std::numbers::pi * k / outcomes) - angle) + fejer((std::numbers::pi * k / outcomes) + angle)) / 2);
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
