#pragma once

#include "filter/propagator.h"
#include "search/random.h"
#include "search/smallest_domain.h"

namespace quarbor {

/// The branching operator h: the decisions of an open node's children, in the order in which they are tried.
class Brancher {
public:
    /// All three must outlive it.
    Brancher(const Model& model, const SearchOptions& options, Propagator& propagator);

    const std::vector<Decision>& branch(NodeId node);

private:
    VarId followPhases() const;
    double score(VarId variable, SearchPhase::Pick pick) const;
    double sizeOverDegree(VarId variable, bool isWeighted) const;
    ValueOrder valueOrderOf(VarId variable) const;
    SearchPhase::Try annotatedTry(VarId variable) const;
    VarId chooseVariable(Random& random);
    VarId chooseAmong(bool derived, Random& random) const;
    double score(VarId variable, Random& random) const;
    Value chooseValue(VarId variable, Random& random) const;
    void addChildForEachValue(VarId variable, Value first, Random& random);

    const SearchOptions& options_;
    const Propagator& propagator_;
    const Domains& domains_;
    /// A bare tree dictates its own children.
    const TreeShape* shape_ = nullptr;
    std::span<const SearchPhase> phases_;
    /// By variable, if there are phases.
    std::vector<SearchPhase::Try> tries_;
    std::vector<std::uint8_t> isDerived_;
    std::optional<SmallestDomain> smallest_;
    std::vector<Decision> children_;
};

} // namespace quarbor
