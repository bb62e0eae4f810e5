#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

// Tests for the two invariants that every simulation of a quantum algorithm must keep. They are meant for assertions.
namespace quarbor {

/// Whether a total probability is 1, allowing for the rounding errors of millions of steps.
inline bool isNearlyOne(double probability) {
    return std::abs(probability - 1) < 1e-5;
}

/// Whether the squares of the amplitudes sum to 1. A unitary operator never changes that sum.
inline bool isNormalised(std::span<const double> amplitudes) {
    return isNearlyOne(std::inner_product(amplitudes.begin(), amplitudes.end(), amplitudes.begin(), 0.0));
}

/// Whether no probability is negative, and they sum to 1.
inline bool isDistribution(std::span<const double> probabilities) {
    return std::ranges::all_of(probabilities, [](double probability) { return probability >= 0; }) &&
           isNearlyOne(std::accumulate(probabilities.begin(), probabilities.end(), 0.0));
}

} // namespace quarbor
