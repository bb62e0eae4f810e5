#pragma once

#include "base/random.h"
#include "propagation/propagator.h"
#include "search/variable_picker.h"

#include <deque>

namespace quarbor {

/// How the search reached a node. Only the branching on wide domains uses it.
struct Arrival {
    Decision decision;
    /// How many improving solutions the search has found so far.
    int improvements = 0;
    /// Whether the newest of those solutions was found below an earlier sibling of this node.
    bool followsImprovement = false;
};

/// The branching operator h: the decisions of an open node's children, in the order in which they are tried.
class Brancher {
public:
    /// The model, the options and the propagator must outlive the brancher.
    Brancher(const Model& model, const SearchOptions& options, Propagator& propagator);

    /// Call this after a node has failed. It adds to the weights of the dom/wdeg order.
    void noteFailure();
    /// Call this at each restart, with the nogoods of the run that has just ended.
    void noteRestart(const NogoodChain& proved);
    /// Returns the decisions of the current node's children. `steering` is what the user chose at the node, or null.
    const std::vector<Decision>& branch(const Steering* steering, const Arrival& arrival = {});

private:
    bool continueOnWideDomain(const Arrival& arrival);
    void branchOnWideDomain(VarId x, const Arrival& arrival, Random& random);
    bool prefersUpperHalf(VarId x, const Arrival& arrival) const;
    /// Whether the options or the model's annotations ask for halving.
    bool isAskedToHalve(VarId variable) const;
    bool mustHalve(VarId variable) const { return isHalvingRun_ && refutedWideVariables_.contains(variable); }
    bool isHalving(VarId variable) const { return isAskedToHalve(variable) || mustHalve(variable); }
    Value middleOf(VarId variable) const;
    void addHalves(VarId variable, Value middle, bool isUpperFirst);
    void addValueAndRest(VarId variable, Value value);
    ValueOrder valueOrderOf(VarId variable) const;
    SearchPhase::Try annotatedTry(VarId variable) const;
    VarId chooseVariable(Random& random);
    VarId chooseAtRandom(bool derived, Random& random) const;
    /// Of the variables with as few values as `first`, the earliest with the most unassigned neighbours.
    VarId breakTieByDegree(VarId first);
    Value chooseValue(VarId variable, Random& random);
    void addChildForEachValue(VarId variable, Value first, Random& random);

    const Model& model_;
    const SearchOptions& options_;
    Propagator& propagator_;
    const Domains& domains_;
    /// The shape of a bare tree, which fixes each node's children. Null for any other model.
    const TreeShape* shape_ = nullptr;
    /// Its variable is none if the model has no objective.
    Objective objective_;
    /// The value order that the search annotations give each variable. Empty if the model has no annotations.
    std::vector<SearchPhase::Try> tries_;
    /// For each variable, the failures of its constraints. Empty if no order asks for them.
    std::vector<std::int64_t> failures_;
    /// The variables of each constraint, cached when the constraint first fails.
    std::vector<Scope> scopes_;
    /// The groups of variables to branch on, in order: those of the search annotations if they are followed, then the
    /// variables that are not derived, then the derived ones, and last any unconstrained ones that are deferred.
    std::deque<VariablePicker> pickers_;
    /// The wide variables for which an earlier run refuted some values. Every second run is a "halving run", which
    /// splits these variables' domains in half instead of trying single values.
    std::set<VarId> refutedWideVariables_;
    bool isHalvingRun_ = false;
    /// For the least constraining value: the values of the chosen variable with their removals, the best first.
    std::vector<std::pair<std::int64_t, Value>> rankedValues_;
    std::vector<Decision> children_;
};

} // namespace quarbor
