#pragma once

#include "base/stop_signal.h"
#include "walk/walk.h"

// Exact results of phase estimation of U = W_B · W_A(α) on the root, with M = 2^bits outcomes (Booth et al., §6.2.1).
namespace quarbor {

/// A limit of the simulator, whose time and memory grow with M.
inline constexpr int mostPhaseBits = 22;

/// P(k) = ‖(1/M) Σ e^(−2πijk/M) Uʲ|r⟩‖², summed over j < M.
std::vector<double> phaseDistribution(const Walk& walk, int bits, const StopSignal& stop);

/// The state after outcome 0, Σ Uʲ|r⟩ normalised, in depth-first order.
std::vector<double> stateAfterZero(const Walk& walk, int bits, const StopSignal& stop);

/// The outcomes of amplitude estimation (Brassard, Høyer, Mosca and Tapp, 2002) of a probability.
/// Outcome k stands for sin²(πk / M): it is phase estimation of a rotation, whose two phases have equal weight.
std::vector<double> amplitudeEstimationDistribution(double probability, int bits);
/// One phase estimation prepares the state, and each further iteration runs one forwards and one backwards.
constexpr int amplitudeEstimationRuns(int bits) {
    return (2 << bits) - 1;
}

/// The fewest bits with which an unmarked tree of at most this many nodes gives 0 with probability at most 1/4.
/// With no mark, η = |r⟩ + √α Σ|s⟩ over all other nodes has η − Uη = 2|r⟩. So Σ Uʲ|r⟩ telescopes, and
/// P(0) ≤ ‖η‖² / M² = (1 + α (T − 1)) / M².
int detectionBits(double alpha, double sizeBound);

/// That none of so many walk calls is corrupted, if each is with the chance `noise`.
double cleanChance(double noise, std::int64_t walkCalls);
/// A run that is not clean has a uniform outcome.
std::vector<double> withNoise(std::vector<double> distribution, double clean);

} // namespace quarbor
