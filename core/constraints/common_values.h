#pragma once

#include "filter/pruner.h"

namespace quarbor {

/// Keeps the values of x that y + offset can take; of a wide x, only the bounds. `why` takes y and the values it lacks.
template <class Why>
bool keepValuesOf(Pruner& pruner, VarId x, VarId y, Value offset, const Why& why) {
    const Domains& domains = pruner.domains();
    const auto lacks = [&](Interval gone) { return why(y, Interval{gone.min - offset, gone.max - offset}); };
    const Interval range{domains.min(y) + offset, domains.max(y) + offset};
    if (!pruner.keepAtLeast(x, range.min,
                            [&] {
                                return lacks({domains.min(x), range.min - 1});
                            }) ||
        !pruner.keepAtMost(x, range.max, [&] {
            return lacks({range.max + 1, domains.max(x)});
        }))
        return false;
    if (!domains.hasHoles(y) || domains.isWide(x))
        return true;
    for (std::optional<Value> base = domains.min(x); base; base = domains.atLeast(x, *base + Domains::wordBits))
        if (!pruner.removeBits(x, *base, ~domains.bitsFrom(y, *base - offset), lacks))
            return false;
    return true;
}

/// Domain consistency for x = y + offset.
template <class Why>
bool keepCommonValues(Pruner& pruner, VarId x, VarId y, Value offset, const Why& why) {
    return keepValuesOf(pruner, x, y, offset, why) && keepValuesOf(pruner, y, x, -offset, why) &&
           (!pruner.domains().isWide(x) || keepValuesOf(pruner, x, y, offset, why));
}

} // namespace quarbor
