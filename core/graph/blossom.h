#pragma once

#include "graph/neighbour_finder.h"
#include "graph/observer.h"

namespace quarbor {

/// Tutte's witness: once the barrier is taken away, each odd group is cut off from the rest of the graph,
/// so each needs a barrier vertex as a partner.
struct OddGroups {
    std::vector<std::vector<int>> groups;
    std::vector<int> barrier;
};

/// Matchings in a general graph. Edmonds, "Paths, trees, and flowers" (1965).
/// Like Hopcroft–Karp, it reaches neighbours only through a finder.
class BlossomMatcher {
public:
    BlossomMatcher(const Graph& graph, GraphObserver* observer);

    /// Gives up at the first vertex that cannot be matched; oddGroups() then has one group too many.
    template <class Finder = ScanFinder>
    bool findPerfectMatching(Finder&& finder = {}) {
        finder.begin(Routine::Matching);
        for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex)
            if (mate_[vertex] == none && !augment(growTree(vertex, finder)))
                return false;
        if (observer_ != nullptr)
            observer_->see({.kind = GraphEvent::Kind::Matched, .number = graph_.vertexCount() / 2});
        return true;
    }

    /// Finds the Gallai–Edmonds decomposition of the graph without `vertex`. Needs a perfect matching.
    /// With `mayEndEarly`, it stops once it knows that every neighbour of the vertex can be left over.
    template <class Finder = ScanFinder>
    void decomposeWithout(int vertex, bool mayEndEarly = false, Finder&& finder = {}) {
        finder.begin(Routine::Scc);
        growTree(setAside(vertex, mayEndEarly), finder);
        putBack();
    }

    /// Whether the last decomposition can leave `vertex` unmatched, free to pair with the vertex set aside.
    bool canBeLeftOver(int vertex) const { return isEven_[vertex] != 0; }

    /// Of the last decomposition or the failed search. A vertex set aside counts as part of the barrier.
    OddGroups oddGroups() const;

    int mate(int vertex) const { return mate_[vertex]; }

private:
    /// Grows an alternating tree, and returns the free vertex that it runs into, if any.
    template <class Finder>
    int growTree(int root, Finder& finder) {
        plantTree(root);
        for (std::size_t next = 0; next < queue_.size() && inDoubt_ != 0; ++next) {
            const int vertex = queue_[next];
            const auto leadsOn = [&](const Arc& arc) {
                return arc.to != aside_ &&
                       (isEven_[arc.to] != 0 ? baseOf(vertex) != baseOf(arc.to) : parent_[arc.to] == none);
            };
            for (int cursor = 0;
                 const std::optional<Arc> arc = finder.findOne(vertex, graph_.arcs(vertex), cursor, leadsOn);) {
                finder.noteUpdates(2);
                if (follow(vertex, arc->to))
                    return arc->to;
            }
        }
        return none;
    }

    void plantTree(int root);
    /// Tells whether it has come to a free vertex.
    bool follow(int from, int to);
    /// Returns the vertex's mate, which is left free.
    int setAside(int vertex, bool mayEndEarly);
    void putBack();
    void shrinkBlossom(int first, int second);
    int commonBase(int first, int second);
    void makeEven(int vertex);
    int baseOf(int vertex) const;
    void markBlossomPath(int vertex, int base, int child);
    /// False if there is no end.
    bool augment(int end);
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
