#pragma once

#include "graph/blossom.h"
#include "graph/early_stopping.h"
#include "quantum/grover_finder.h"
#include "quantum/quantum_filtering.h"

namespace quarbor {

/// Edmonds' matching algorithm for general graphs, with a Grover search for each edge that grows a tree or closes a
/// blossom (Ambainis and Špalek, "Quantum algorithms for matching and network flows", 2006; Booth et al., §5.2). All
/// that one object does counts as one quantum call.
///
/// Exact mode checks the matching, and finds the decomposition classically. In every mode two classical matchers run
/// alongside, to count their reads and to show whether the quantum result is right.
class QuantumBlossoms {
public:
    /// The arguments must outlive this object.
    QuantumBlossoms(const Graph& graph, QuantumFiltering& filtering, GraphObserver* observer);

    bool findPerfectMatching();
    void decomposeWithout(int vertex);
    bool canBeUnmatched(int vertex) const { return matcher_->canBeUnmatched(vertex); }
    int mate(int vertex) const { return matcher_->mate(vertex); }

    /// The proof that the last decomposition cannot leave the vertex unmatched or, if the vertex is `none`, that there
    /// is no perfect matching. Returns nothing if the quantum search was wrong to claim that.
    std::optional<OddGroups> witness(int vertex) const;

private:
    bool checkOrFallBack(bool isPerfect);
    void noteWrongIf(bool isWrong);

    const Graph& graph_;
    QuantumFiltering& filtering_;
    GraphObserver* observer_;
    GroverFinder grover_;
    CountingFinder counting_;
    RememberingFinder remembering_;
    /// The matcher whose results are used. A fallback replaces it with a fresh one.
    std::optional<BlossomMatcher> matcher_;
    /// The two classical matchers. The first also gives the true result.
    BlossomMatcher textbook_, earlyStopping_;
    bool hasPerfectMatching_ = false;
    bool isWrong_ = false;
};

} // namespace quarbor
