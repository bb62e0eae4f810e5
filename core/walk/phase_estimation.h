#pragma once

#include "base/stop_signal.h"
#include "walk/walk.h"

// The exact results of phase estimation of U = W_B · W_A(α), started on the root |r⟩ (Booth et al., §6.2.1).
//
// Phase estimation with M = 2^bits outcomes applies U up to M − 1 times, and then measures a number k. An eigenvector
// of U with the eigenvalue e^(iθ) gives a k near Mθ / 2π. So the outcome 0 suggests a state that U leaves unchanged.
namespace quarbor {

/// The simulator refuses more bits than this, because its time and memory grow with M.
inline constexpr int mostPhaseBits = 22;

/// The probability of each outcome k, which is P(k) = ‖(1/M) Σ e^(−2πijk/M) Uʲ|r⟩‖², summed over j < M.
std::vector<double> phaseDistribution(const Walk& walk, int bits, const StopSignal& stop);

/// The state that the outcome 0 leaves behind, which is Σ Uʲ|r⟩, normalised. It is in depth-first order.
std::vector<double> stateAfterZero(const Walk& walk, int bits, const StopSignal& stop);

/// Amplitude estimation (Brassard, Høyer, Mosca and Tapp, 2002) measures an unknown probability. This is the
/// distribution of its outcomes, where the outcome k stands for the estimate sin²(πk / M).
std::vector<double> amplitudeEstimationDistribution(double probability, int bits);
/// How many phase estimations one amplitude estimation of P(0) contains. One prepares the state, and each of the M − 1
/// iterations runs one backwards and one forwards, which makes 2M − 1.
constexpr int amplitudeEstimationRuns(int bits) {
    return (2 << bits) - 1;
}

/// The fewest bits with which a tree of at most `sizeBound` nodes, none of them marked, has P(0) ≤ 1/4.
///
/// Let η = |r⟩ + √α Σ|s⟩, summed over all the other nodes s. With no mark, η − Uη = 2|r⟩. The sum Σ Uʲ|r⟩ then
/// telescopes to (η − U^M η) / 2, so P(0) ≤ ‖η‖² / M² = (1 + α (T − 1)) / M².
int detectionBits(double alpha, double sizeBound);

/// The probability that none of the walk calls is corrupted, when each is corrupted with the probability `noise`.
double cleanChance(double noise, std::int64_t walkCalls);
/// The distribution of a run that is clean with the probability `clean`, and otherwise gives every outcome alike.
std::vector<double> withNoise(std::vector<double> distribution, double clean);

} // namespace quarbor
