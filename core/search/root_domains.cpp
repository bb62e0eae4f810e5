#include "search/root_domains.h"

#include "search/node_entry.h"

namespace quarbor {

std::optional<std::vector<ValueSet>> domainsAtRoot(const Model& model, std::set<ConstraintId> disabled,
                                                   const StopSignal& stop) {
    const SearchOptions options{.disabled = std::move(disabled)};
    Propagator propagator(model, options, stop);
    const std::optional<Outcome> outcome = enterNode(model, propagator, {}, nullptr);
    const Domains& domains = propagator.domains();
    // Values beyond the cap were dropped without proof, so nothing that followed from their loss can be trusted.
    if (domains.bestLostToCap())
        return declaredDomains(model);
    if (outcome == Outcome::Failed)
        return std::nullopt;
    std::vector<ValueSet> remaining;
    remaining.reserve(model.variables.size());
    for (VarId x = 0; x < domains.variableCount(); ++x) {
        if (domains.isEmpty(x))
            return std::nullopt;
        remaining.push_back(domains.hasHoles(x) ? ValueSet::of(domains.values(x))
                                                : ValueSet::upToCap(domains.reach(x)));
    }
    return remaining;
}

std::vector<ValueSet> declaredDomains(const Model& model) {
    std::vector<ValueSet> domains;
    domains.reserve(model.variables.size());
    for (const Variable& variable : model.variables)
        domains.push_back(variable.domain);
    return domains;
}

} // namespace quarbor
