// Tests of a constraint on the variables that have one value left, which plain backtracking is built on.

#include "filter/descriptor.h"

namespace quarbor {

FixedValues fixedValuesOf(const Domains& domains) {
    return [&domains](VarId x) { return domains.isFixed(x) ? std::optional(domains.min(x)) : std::nullopt; };
}

bool hasRepeat(const Scope& scope, const FixedValues& fixed, std::optional<Value> except) {
    std::vector<Value> taken;
    for (const VarId x : scope)
        if (const std::optional<Value> value = fixed(x); value && value != except)
            taken.push_back(*value);
    std::ranges::sort(taken);
    return std::ranges::adjacent_find(taken) != taken.end();
}

bool breaksInverse(const Scope& from, const Scope& to, const FixedValues& fixed) {
    for (int place = 0; place < countOf(from); ++place)
        if (const std::optional<Value> value = fixed(from[place]))
            if (*value < 1 || *value > countOf(to) || fixed(to[*value - 1]).value_or(place + 1) != place + 1)
                return true;
    return hasRepeat(from, fixed);
}

bool isBrokenSoFar(const Rule& rule, const Domains& domains) {
    const Descriptor& descriptor = descriptorOf(rule);
    const Scope scope = scopeOf(rule);
    stopPoint(countOf(scope));
    if (!std::ranges::all_of(scope, [&](VarId x) { return domains.isFixed(x); }))
        return descriptor.isBroken != nullptr && descriptor.isBroken(rule, fixedValuesOf(domains));
    // Only the scope's entries are read, so the rest need not be cleared.
    thread_local std::vector<Value> values;
    values.resize(domains.variableCount());
    for (const VarId x : scope)
        values[x] = domains.min(x);
    return !descriptor.holds(rule, {values});
}

const Descriptor& textbookDescriptor() {
    static const Descriptor textbook{.holds = [](const Rule& rule, Valuation of) { return of.satisfies(rule); },
                                     .makeFilter = nullptr,
                                     .strength = Descriptor::Strength::Checking,
                                     .code = {},
                                     .stages = {}};
    return textbook;
}

} // namespace quarbor
