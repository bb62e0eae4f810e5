#pragma once

#include "graph/blossom.h"
#include "graph/early_stopping.h"
#include "quantum/grover_finder.h"
#include "quantum/quantum_filtering.h"

namespace quarbor {

/// Edmonds' algorithm with a Grover search for each edge that grows a tree or closes a blossom (Ambainis and Špalek,
/// "Quantum algorithms for matching and network flows", 2006; Booth et al., §5.2). It is one quantum call.
///
/// Exact mode checks the matching, and decomposes classically. The classical routines run beside it, for their counts
/// and to show whether it is right.
class QuantumBlossoms {
public:
    /// Everything must outlive it.
    QuantumBlossoms(const Graph& graph, QuantumFiltering& filtering, GraphObserver* observer);

    bool findPerfectMatching();
    void decomposeWithout(int vertex);
    bool canBeLeftOver(int vertex) const { return matcher_->canBeLeftOver(vertex); }
    int mate(int vertex) const { return matcher_->mate(vertex); }

    /// Why the vertex cannot be left over or, given none, why the matching failed. Nothing if that is a mistake.
    std::optional<OddGroups> witness(int vertex) const;

private:
    bool certify(bool isPerfect);
    void noteWrongIf(bool isWrong);

    const Graph& graph_;
    QuantumFiltering& filtering_;
    GraphObserver* observer_;
    GroverFinder grover_;
    CountingFinder counting_;
    RememberingFinder remembering_;
    std::optional<BlossomMatcher> matcher_;
    BlossomMatcher truth_, frugal_;
    bool hasPerfectMatching_ = false;
    bool isWrong_ = false;
};

} // namespace quarbor
