#pragma once

#include "base/random.h"
#include "propagation/propagator.h"
#include "search/variable_picker.h"

#include <deque>

namespace quarbor {

/// How the search came to a node. Only the branching on wide domains looks at it.
struct Arrival {
    Decision decision;
    int improvements = 0;
    /// The newest of them was found below an earlier sibling.
    bool followsImprovement = false;
};

/// The branching operator h: the decisions of an open node's children, in the order in which they are tried.
class Brancher {
public:
    /// All three must outlive it.
    Brancher(const Model& model, const SearchOptions& options, Propagator& propagator);

    /// Dom/wdeg learns from it.
    void noteFailure();
    /// Takes what a run had proved when it was cut off.
    void noteRestart(const NogoodChain& proved);
    /// `steering` is what the user chose at the node, or null.
    const std::vector<Decision>& branch(const Steering* steering, const Arrival& arrival = {});

private:
    bool continueOnWideDomain(const Arrival& arrival);
    void branchOnWideDomain(VarId x, const Arrival& arrival, Random& random);
    bool prefersUpperHalf(VarId x, const Arrival& arrival) const;
    /// Whether the options or the model's annotations ask for halving.
    bool isAskedToHalve(VarId variable) const;
    bool mustHalve(VarId variable) const { return isHalvingRun_ && triedInVain_.contains(variable); }
    bool isHalving(VarId variable) const { return isAskedToHalve(variable) || mustHalve(variable); }
    Value middleOf(VarId variable) const;
    void addHalves(VarId variable, Value middle, bool isUpperFirst);
    void addValueAndRest(VarId variable, Value value);
    ValueOrder valueOrderOf(VarId variable) const;
    SearchPhase::Try annotatedTry(VarId variable) const;
    VarId chooseVariable(Random& random);
    VarId chooseAtRandom(bool derived, Random& random) const;
    Value chooseValue(VarId variable, Random& random) const;
    void addChildForEachValue(VarId variable, Value first, Random& random);

    const Model& model_;
    const SearchOptions& options_;
    const Propagator& propagator_;
    const Domains& domains_;
    /// A bare tree dictates its own children.
    const TreeShape* shape_ = nullptr;
    /// Its variable is none if the model has no objective.
    Objective objective_;
    /// By variable, if there are phases.
    std::vector<SearchPhase::Try> tries_;
    /// For each variable, the failures of its constraints. Empty if no order asks for them.
    std::vector<std::int64_t> failures_;
    /// By constraint, once it has failed.
    std::vector<Scope> scopes_;
    /// The annotations' phases if they are followed, then the variables that are not derived, then the rest.
    std::deque<VariablePicker> pickers_;
    /// The wide variables of which an earlier run refuted some values. Every second run halves them.
    std::set<VarId> triedInVain_;
    bool isHalvingRun_ = false;
    std::vector<Decision> children_;
};

} // namespace quarbor
