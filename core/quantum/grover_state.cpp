#include "quantum/grover.h"

#include <Eigen/Core>

namespace quarbor {

std::vector<double> groverAmplitudes(const std::vector<std::uint8_t>& isMarked, int iterations) {
    const Eigen::ArrayXd signs =
        1 - (2 * Eigen::Map<const Eigen::Array<std::uint8_t, Eigen::Dynamic, 1>>(isMarked.data(), countOf(isMarked))
                     .cast<double>());
    Eigen::ArrayXd state = Eigen::ArrayXd::Constant(signs.size(), 1 / std::sqrt(countOf(isMarked)));
    for (int iteration = 0; iteration < iterations; ++iteration) {
        state *= signs;
        state = (2 * state.mean()) - state;
    }
    return {state.begin(), state.end()};
}

} // namespace quarbor
