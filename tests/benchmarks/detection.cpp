// Walk calls of detection on full binary trees without a solution, beside √(TL).

#include "walk/walk_experiments.h"

#include <fmt/core.h>

#include <cmath>

int main() {
    using namespace quarbor;
    constexpr int seeds = 5;
    constexpr double error = 0.01;
    const StopSignal never;
    std::vector<DetectionCost> costs;
    fmt::print("{:>8} {:>3} {:>11} {:>14} {:>10}\n", "T", "L", "walk calls", "calls / √(TL)", "calls / T");
    for (int depth = 2; depth <= 16; ++depth) {
        const std::optional<DetectionCost> cost = measureDetection(depth, seeds, error, never);
        if (!cost)
            return 1;
        costs.push_back(*cost);
        fmt::print("{:8} {:3} {:11.0f} {:14.1f} {:10.2f}\n", cost->size, depth, cost->calls.mean,
                   cost->calls.mean / std::sqrt(1.0 * cost->size * depth), cost->calls.mean / cost->size);
    }
    fmt::print("Calls grow as √(TL) to the power {:.3f}; theory says 1.\n", growthAgainstTheory(costs));
}
