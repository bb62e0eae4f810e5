#pragma once

#include <span>
#include <string_view>

namespace quarbor {

struct GraphSize {
    double variables = 1;
    double values = 1;
    double edges = 1;
};

/// Theory: an order of growth for bipartite matching, as Booth et al. state it, with every constant taken as 1.
struct MatchingBound {
    std::string_view name, formula;
    /// With `countsLogs`, Dörn's bound carries its factor log²|V|.
    double (*time)(GraphSize size, bool countsLogs);
};

std::span<const MatchingBound> matchingBounds();

/// The place in matchingBounds() of the smallest.
int fastestMatchingBound(GraphSize size, bool countsLogs);

} // namespace quarbor
