#include "analysis/matching_bounds.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace quarbor {

std::span<const MatchingBound> matchingBounds() {
    // The exponent of fast matrix multiplication.
    constexpr double omega = 2.373;
    static constexpr std::array bounds{
        MatchingBound{"Hopcroft–Karp", "E √X", [](GraphSize s, bool) { return s.edges * std::sqrt(s.variables); }},
        MatchingBound{"Matrix multiplication", "X^1.373 V",
                      [](GraphSize s, bool) { return std::pow(s.variables, omega - 1) * s.values; }},
        MatchingBound{
            "Alt et al.", "V^1.5 √(E / log V)",
            [](GraphSize s, bool) { return std::pow(s.values, 1.5) * std::sqrt(s.edges / std::log2(s.values)); }},
        MatchingBound{"Interior point", "E + V^1.5",
                      [](GraphSize s, bool) { return s.edges + std::pow(s.values, 1.5); }},
        MatchingBound{"Dörn, quantum", "√(X V E)", [](GraphSize s, bool countsLogs) {
                          return std::sqrt(s.variables * s.values * s.edges) *
                                 (countsLogs ? std::pow(std::log2(s.values), 2) : 1);
                      }}};
    return bounds;
}

int fastestMatchingBound(GraphSize size, bool countsLogs) {
    const std::span<const MatchingBound> bounds = matchingBounds();
    return static_cast<int>(
        std::ranges::min_element(bounds, {}, [&](const MatchingBound& bound) { return bound.time(size, countsLogs); }) -
        bounds.begin());
}

} // namespace quarbor
