#include "filter/filters.h"

#include <unordered_set>

namespace quarbor {
namespace {

std::unique_ptr<Filter> makeAllDifferent(const Scope& vars, Consistency consistency, Domains& domains) {
    if (const VarId repeated = firstRepeated(vars); repeated != none)
        return makeRepeatedAllDifferent(repeated);
    if (consistency == Consistency::Domain)
        return makeDomainAllDifferent(vars, domains);
    return consistency == Consistency::Range ? makeRangeAllDifferent(vars) : makeValueAllDifferent(vars);
}

} // namespace

VarId firstRepeated(const Scope& vars) {
    std::unordered_set<VarId> seen;
    for (const VarId variable : vars)
        if (!seen.insert(variable).second)
            return variable;
    return none;
}

bool hasQuantumFilter(const Rule& rule, Consistency consistency) {
    if (std::holds_alternative<AllDifferent>(rule))
        return consistency == Consistency::Domain;
    return std::holds_alternative<AllDifferentExcept0>(rule) || std::holds_alternative<Gcc>(rule) ||
           std::holds_alternative<Inverse>(rule) || std::holds_alternative<Same>(rule) ||
           std::holds_alternative<UsedBy>(rule) || std::holds_alternative<Circuit>(rule);
}

std::unique_ptr<Filter> makeFilter(const Rule& rule, const SearchOptions& options, Domains& domains) {
    return std::visit(
        Overloaded{[&](const AllDifferent& c) { return makeAllDifferent(c.vars, options.consistency, domains); },
                   [&](const Gcc& c) { return makeFilter(c, domains); },
                   [&](const Circuit& c) { return makeFilter(c, domains); },
                   [&](const TourCost& c) { return makeFilter(c, domains); },
                   [](const auto& c) { return makeFilter(c); }},
        rule);
}

} // namespace quarbor
