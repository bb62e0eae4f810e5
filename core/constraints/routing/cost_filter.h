#pragma once

#include "filter/descriptor.h"

namespace quarbor {

/// Ties a total to a permutation through a lower bound: the bound raises the total, and a value goes if the bound with
/// it would pass the total's maximum. Once the permutation is fixed, so is the total.
class CostFilter : public Filter {
public:
    bool run(Pruner& pruner) final;

protected:
    CostFilter(const Scope& vars, VarId total, std::string_view boundName)
        : vars_(vars), total_(total), boundName_(boundName) {}

    /// Called while some variable is open.
    virtual bool filterByBound(Pruner& pruner) = 0;
    /// Called when all are fixed.
    virtual Value exactCost(const Domains& domains) const = 0;

    bool raiseTotal(Pruner& pruner, Value bound) const;
    /// Removes the literal if `bound`, which holds for the solutions that use it, is too high.
    bool removeIfDear(Pruner& pruner, Literal literal, Value bound) const;
    /// For a relaxation that has no solution at all.
    bool failRelaxation(Pruner& pruner, std::string_view because) const;

    const Scope& vars_;
    VarId total_;

private:
    Reason reasonFromAllDomains(const Pruner& pruner, std::string because) const;
    bool allFixed(const Domains& domains) const;

    std::string_view boundName_;
};

/// The descriptor of a cost bound, in its own words for building and solving the relaxation.
Descriptor describeCostBound(decltype(Descriptor::holds) holds, decltype(Descriptor::makeFilter) makeFilter,
                             std::string_view build, std::string_view relax);

} // namespace quarbor
