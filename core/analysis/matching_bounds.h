#pragma once

#include <span>
#include <string_view>

namespace quarbor {

struct GraphSize {
    double variables = 1;
    double values = 1;
    double edges = 1;
};

/// The running time of one algorithm for bipartite matching, as Booth et al. state it (§5.1.2). It is an order of
/// growth with every constant taken as 1, and not a measurement.
struct MatchingBound {
    std::string_view name, formula;
    /// With `countsLogs`, Dörn's bound carries its factor log²|V|.
    double (*time)(GraphSize size, bool countsLogs);
};

std::span<const MatchingBound> matchingBounds();

/// The index in matchingBounds() of the bound that is smallest at this size.
int fastestMatchingBound(GraphSize size, bool countsLogs);

} // namespace quarbor
