#pragma once

// Fixed-point amplitude amplification (Yoder, Low and Chuang, 2014; Booth et al., Appendix D).
//
// Grover search overshoots: with too many iterations, the probability of a marked item falls again. This variant
// replaces the two sign changes of each iteration by phase shifts, chosen so that the probability stays high once it
// has risen. It therefore needs no measurement to know when to stop, and can run inside a larger circuit.
namespace quarbor {

/// The fewest iterations that miss with a probability of at most `error`, whenever at least this fraction of the items
/// is marked.
int fixedPointIterations(double leastFraction, double error);

/// The probability of measuring a marked item after that many iterations, when this fraction of the items is marked.
double fixedPointSuccess(double fraction, int iterations, double error);

/// The same for plain Grover iterations, whose phase shifts are both π.
double plainGroverSuccess(double fraction, int iterations);

} // namespace quarbor
