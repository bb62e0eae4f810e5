#include "quantum/fixed_point.h"

#include "base/assert.h"
#include "quantum/normalisation.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace quarbor {
namespace {

using std::numbers::pi;

/// The state of a search, as two amplitudes: that of the uniform superposition of the marked items, and that of the
/// unmarked ones. Two are enough, because no iteration leaves the plane that those span.
class PlaneState {
public:
    explicit PlaneState(double fraction)
        : sine_(std::sqrt(fraction)), cosine_(std::sqrt(1 - fraction)), marked_(sine_), unmarked_(cosine_) {}

    /// Shifts the phase of the marked items, and then that of the state from which the search started.
    void iterate(double startPhase, double markedPhase) {
        marked_ *= std::polar(1.0, markedPhase);
        const std::complex<double> shift =
            (1.0 - std::polar(1.0, -startPhase)) * ((sine_ * marked_) + (cosine_ * unmarked_));
        marked_ -= shift * sine_;
        unmarked_ -= shift * cosine_;
    }
    double success() const {
        QUARBOR_ASSERT(isNearlyOne(std::norm(marked_) + std::norm(unmarked_)));
        return std::norm(marked_);
    }

private:
    double sine_, cosine_;
    std::complex<double> marked_, unmarked_;
};

/// The square root of the smallest marked fraction for which l iterations are enough. Yoder, Low and Chuang give it as
/// √(1 − γ²), where 1/γ = cosh(acosh(1/√error) / (2l + 1)). That is the tanh of the same argument.
double leastAmplitudeFor(int iterations, double error) {
    return std::tanh(std::acosh(1 / std::sqrt(error)) / ((2 * iterations) + 1));
}

} // namespace

int fixedPointIterations(double leastFraction, double error) {
    // This is leastAmplitudeFor() solved for 2l + 1.
    const double length = std::acosh(1 / std::sqrt(error)) / std::atanh(std::sqrt(leastFraction));
    return std::max(0, static_cast<int>(std::ceil((length - 1) / 2)));
}

double fixedPointSuccess(double fraction, int iterations, double error) {
    // Their jth phase is 2 arccot(tan(2πj / (2l + 1)) √(1 − γ²)). The marked items get the same phases in reverse
    // order.
    const auto phase = [&, width = leastAmplitudeFor(iterations, error)](int j) {
        return 2 * std::atan2(1, std::tan(2 * pi * j / ((2 * iterations) + 1)) * width);
    };
    PlaneState plane(fraction);
    for (int j = 1; j <= iterations; ++j)
        plane.iterate(phase(j), -phase(iterations + 1 - j));
    return plane.success();
}

double plainGroverSuccess(double fraction, int iterations) {
    PlaneState plane(fraction);
    for (int j = 0; j < iterations; ++j)
        plane.iterate(pi, pi);
    return plane.success();
}

} // namespace quarbor
