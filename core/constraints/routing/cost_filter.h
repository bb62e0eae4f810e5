#pragma once

#include "filter/descriptor.h"

// This folder holds the constraints on tours and assignments, in which each variable names a position: the next stop of
// a tour, or the location of a facility.
//
// circuit and subcircuit say that the successors form a single cycle. Finding all the values without support would be
// NP-hard, so their filters apply alldifferent and then two cheap rules: a chain of fixed successors may not close too
// early, and the stops must remain strongly connected.
//
// The cost constraints tie a total to the permutation, as in branch and bound. Each solves a relaxation, an easier
// problem whose best cost is a lower bound: a 1-tree for a tour (tour_cost.cpp), or a linear assignment
// (assignment_cost.cpp). CostFilter is what they share.
namespace quarbor {

/// Ties a total cost to a permutation through a lower bound. The bound raises the minimum of the total, and a value is
/// removed if the bound with that value would exceed the total's maximum. Once the permutation is fixed, so is the
/// total.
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
    bool removeIfTooCostly(Pruner& pruner, Literal literal, Value bound) const;
    /// Fails the constraint because even the relaxation has no solution.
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
