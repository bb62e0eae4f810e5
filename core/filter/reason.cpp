#include "filter/reason.h"

#include <array>

namespace quarbor {

void Reason::needsWithin(VarId variable, std::span<const Value> allowed) {
    Value next = -maxValue;
    for (const Value value : allowed) {
        if (next < value)
            needsGone(variable, {next, value - 1});
        next = value + 1;
    }
    if (next <= maxValue)
        needsGone(variable, {next, maxValue});
}

void Reason::needsWithin(VarId variable, Interval allowed) {
    if (allowed.min > -maxValue)
        needsGone(variable, {-maxValue, allowed.min - 1});
    if (allowed.max < maxValue)
        needsGone(variable, {allowed.max + 1, maxValue});
}

void Reason::needsDomain(const Domains& domains, VarId variable) {
    if (domains.isWide(variable))
        needsWithin(variable, Interval{domains.min(variable), domains.max(variable)});
    else
        needsWithin(variable, domains.values(variable));
}

std::string_view nameOf(Reason::Kind kind) {
    static constexpr std::array<std::string_view, 20> names{
        "decision",   "incumbent",   "hall",     "too_few_values", "demand",   "too_few_variables", "channel",
        "odd_groups", "unsupported", "bounds",   "subtour",        "cost",     "definition",        "quantum_search",
        "nogood",     "overlap",     "overload", "precedence",     "conflict", "no_support"};
    return names[static_cast<std::size_t>(kind)];
}

} // namespace quarbor
