#include "quantum/fixed_point.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace quarbor {
namespace {

using std::numbers::pi;

/// The state stays in the plane of the marked and the unmarked items.
class Plane {
public:
    explicit Plane(double fraction)
        : sine_(std::sqrt(fraction)), cosine_(std::sqrt(1 - fraction)), marked_(sine_), unmarked_(cosine_) {}

    void iterate(double startPhase, double markedPhase) {
        marked_ *= std::polar(1.0, markedPhase);
        const std::complex<double> shift =
            (1.0 - std::polar(1.0, -startPhase)) * ((sine_ * marked_) + (cosine_ * unmarked_));
        marked_ -= shift * sine_;
        unmarked_ -= shift * cosine_;
    }
    double success() const { return std::norm(marked_); }

private:
    double sine_, cosine_;
    std::complex<double> marked_, unmarked_;
};

/// The root of the least fraction that l iterations serve: √(1 − γ²), where 1/γ = cosh(acosh(1/√error) / (2l + 1)).
double leastAmplitudeFor(int iterations, double error) {
    return std::tanh(std::acosh(1 / std::sqrt(error)) / ((2 * iterations) + 1));
}

} // namespace

int fixedPointIterations(double leastFraction, double error) {
    const double length = std::acosh(1 / std::sqrt(error)) / std::atanh(std::sqrt(leastFraction));
    return std::max(0, static_cast<int>(std::ceil((length - 1) / 2)));
}

double fixedPointSuccess(double fraction, int iterations, double error) {
    const auto phase = [&, width = leastAmplitudeFor(iterations, error)](int j) {
        return 2 * std::atan2(1, std::tan(2 * pi * j / ((2 * iterations) + 1)) * width);
    };
    Plane plane(fraction);
    for (int j = 1; j <= iterations; ++j)
        plane.iterate(phase(j), -phase(iterations + 1 - j));
    return plane.success();
}

double plainGroverSuccess(double fraction, int iterations) {
    Plane plane(fraction);
    for (int j = 0; j < iterations; ++j)
        plane.iterate(pi, pi);
    return plane.success();
}

} // namespace quarbor
