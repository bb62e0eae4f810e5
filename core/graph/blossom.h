#pragma once

#include "graph/graph.h"
#include "graph/observer.h"

namespace quarbor {

/// Tutte's witness: once the barrier is taken away, each odd group is cut off from the rest of the graph,
/// so each needs a barrier vertex as a partner.
struct OddGroups {
    std::vector<std::vector<int>> groups;
    std::vector<int> barrier;
};

/// Matchings in a general graph. Edmonds, "Paths, trees, and flowers" (1965).
class BlossomMatcher {
public:
    BlossomMatcher(const Graph& graph, GraphObserver* observer);

    /// Gives up at the first vertex that cannot be matched; oddGroups() then has one group too many.
    bool findPerfectMatching();

    /// Finds the Gallai–Edmonds decomposition of the graph without `vertex`. Needs a perfect matching.
    /// With `mayEndEarly`, it stops once it knows that every neighbour of the vertex can be left over.
    void decomposeWithout(int vertex, bool mayEndEarly = false);

    /// Whether the last decomposition can leave `vertex` unmatched, free to pair with the vertex set aside.
    bool canBeLeftOver(int vertex) const { return isEven_[vertex] != 0; }

    /// Of the last decomposition or the failed search. A vertex set aside counts as part of the barrier.
    OddGroups oddGroups() const;

    int mate(int vertex) const { return mate_[vertex]; }

private:
    int growTree(int root);
    void shrinkBlossom(int first, int second);
    int commonBase(int first, int second);
    void makeEven(int vertex);
    int baseOf(int vertex) const;
    void markBlossomPath(int vertex, int base, int child);
    void augment(int end);
    int edgeBetween(int first, int second) const;
    void reportDecomposition() const;

    const Graph& graph_;
    GraphObserver* observer_;
    std::vector<int> mate_, parent_, queue_;
    /// Leads, perhaps in several hops, to the base of the vertex's outermost blossom. Reading it shortens the way.
    mutable std::vector<int> base_;
    /// The bases round the blossom that is being shrunk.
    std::vector<int> cycle_;
    std::vector<std::uint8_t> isEven_, isMarked_;
    /// The neighbours of the vertex set aside, and how many of them are not even yet.
    std::vector<std::uint8_t> isInDoubt_;
    int inDoubt_ = none;
    int aside_ = none;
};

} // namespace quarbor
