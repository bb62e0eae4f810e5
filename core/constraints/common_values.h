#pragma once

#include "filter/pruner.h"

namespace quarbor {

/// Removes the values of x that y + offset cannot take. If x is wide, only its bounds move. `why` is given y and the
/// interval of values that y lacks.
template <class Why>
bool keepValuesOf(Pruner& pruner, VarId x, VarId y, Value offset, const Why& why) {
    const Domains& domains = pruner.domains();
    const auto lacks = [&](Interval gone) { return why(y, Interval{gone.min - offset, gone.max - offset}); };
    const Interval range{domains.min(y) + offset, domains.max(y) + offset};
    const auto whyMinRises = [&] { return lacks({domains.min(x), range.min - 1}); };
    const auto whyMaxFalls = [&] { return lacks({range.max + 1, domains.max(x)}); };
    if (!pruner.keepAtLeast(x, range.min, whyMinRises) || !pruner.keepAtMost(x, range.max, whyMaxFalls))
        return false;
    if (!domains.hasHoles(y) || domains.isWide(x))
        return true;
    for (std::optional<Value> base = domains.min(x); base; base = domains.atLeast(x, *base + Domains::wordBits))
        if (!pruner.removeBits(x, *base, ~domains.bitsFrom(y, *base - offset), lacks))
            return false;
    return true;
}

/// Makes x = y + offset domain consistent. A wide x needs a second pass, because it follows only the bounds of y, and
/// those may have moved since the first.
template <class Why>
bool keepCommonValues(Pruner& pruner, VarId x, VarId y, Value offset, const Why& why) {
    return keepValuesOf(pruner, x, y, offset, why) && keepValuesOf(pruner, y, x, -offset, why) &&
           (!pruner.domains().isWide(x) || keepValuesOf(pruner, x, y, offset, why));
}

} // namespace quarbor
