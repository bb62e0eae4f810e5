#pragma once

namespace quarbor {

/// Detection says yes when at least this share of its estimations give 0. It lies midway between P(0) ≤ 1/4 with no
/// mark, and P(0) ≥ α / (α + R) ≥ 1/2 with one, since α = L is at least the effective resistance R.
inline constexpr double detectionThreshold = 3.0 / 8;

/// How many estimations make both errors of detection at most `error`, by the exact binomial tails at 1/4 and 1/2.
int detectionRepetitions(double error);

/// How many runs, an odd number, make their median wrong with at most `error`, if each is right with `chance`.
int medianRepetitions(double chance, double error);

} // namespace quarbor
