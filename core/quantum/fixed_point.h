#pragma once

// Fixed-point amplitude amplification (Yoder, Low and Chuang, 2014), which needs no measurement to know when to stop.
namespace quarbor {

/// The fewest iterations that fail with at most `error` whenever at least this fraction of the items is marked.
int fixedPointIterations(double leastFraction, double error);

/// The chance of a marked item, from applying each iteration's two phase shifts to the state.
double fixedPointSuccess(double fraction, int iterations, double error);

/// The same for plain Grover iterations, whose phase shifts are both π.
double plainGroverSuccess(double fraction, int iterations);

} // namespace quarbor
