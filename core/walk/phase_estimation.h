#pragma once

#include "base/stop_signal.h"
#include "walk/walk.h"

// Exact results of phase estimation of U = W_B · W_A(α) on the root, with M = 2^bits outcomes.
namespace quarbor {

inline constexpr int mostPhaseBits = 22;

/// The probability of each outcome.
std::vector<double> phaseDistribution(const Walk& walk, int bits, const StopSignal& stop);

/// The amplitudes after outcome 0, in depth-first order.
std::vector<double> stateAfterZero(const Walk& walk, int bits, const StopSignal& stop);

/// The outcomes of amplitude estimation (Brassard, Høyer, Mosca and Tapp, 2002) of a probability.
/// Outcome k stands for sin²(πk / M).
std::vector<double> amplitudeEstimationDistribution(double probability, int bits);

/// The fewest bits with which an unmarked tree of at most this many nodes gives 0 with probability at most 1/4.
int detectionBits(double alpha, std::int64_t sizeBound);

} // namespace quarbor
