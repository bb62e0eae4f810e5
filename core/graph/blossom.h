#pragma once

#include "base/assert.h"
#include "graph/neighbour_finder.h"
#include "graph/observer.h"

namespace quarbor {

/// Tutte's argument about perfect matchings. Without the vertices of the barrier, each group is cut off from the rest
/// of the graph. A group has an odd number of vertices, so one of them needs a partner in the barrier. With as many
/// groups as barrier vertices, the groups use up the barrier. With more, there is no perfect matching.
struct OddGroups {
    std::vector<std::vector<int>> groups;
    std::vector<int> barrier;
};

/// Matchings in a general graph. Edmonds, "Paths, trees, and flowers" (1965).
///
/// From a free vertex, the root, it grows a tree of paths whose edges are alternately unmatched and matched. A vertex
/// is even if such a path of even length reaches it, and odd if it is in the tree but not even. An edge from an even
/// vertex to a free one completes an augmenting path. An edge between two even vertices closes an odd cycle, called a
/// blossom, which is then treated as a single even vertex, its base. Like Hopcroft–Karp, it reaches neighbours only
/// through a finder.
///
/// Invariants:
/// - Between operations, `mate_` is a matching: mates are neighbours, and each is the mate of the other.
/// - A blossom has an odd number of vertices, and all but its base are matched inside it.
/// - Each even vertex could be left unmatched in place of the root, by flipping the path that leads to it.
class BlossomMatcher {
public:
    BlossomMatcher(const Graph& graph, GraphObserver* observer);

    /// Returns false at the first vertex that cannot be matched. oddGroups() then has one more group than its barrier
    /// has vertices.
    template <class Finder = ScanFinder>
    bool findPerfectMatching(Finder&& finder = {}) {
        finder.begin(Routine::Matching);
        for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex)
            if (mate_[vertex] == none && !augment(growTree(vertex, finder)))
                return false;
        QUARBOR_ASSERT(isValidMatching());
        if (observer_ != nullptr)
            observer_->see({.kind = GraphEvent::Kind::Matched, .number = graph_.vertexCount() / 2});
        return true;
    }

    /// Finds the Gallai–Edmonds decomposition of the graph without `vertex`, which tells which vertices a maximum
    /// matching of that graph can leave unmatched. findPerfectMatching() must have succeeded. With `mayEndEarly`, it
    /// stops as soon as it knows this of every neighbour of the vertex.
    template <class Finder = ScanFinder>
    void decomposeWithout(int vertex, bool mayEndEarly = false, Finder&& finder = {}) {
        finder.begin(Routine::Scc);
        growTree(setAside(vertex, mayEndEarly), finder);
        putBack();
    }

    /// Whether the last decomposition can leave `vertex` unmatched, free to pair with the vertex set aside.
    bool canBeUnmatched(int vertex) const { return isEven_[vertex] != 0; }

    /// The groups that the last decomposition or failed search found. A removed vertex counts as part of the barrier.
    OddGroups oddGroups() const;

    int mate(int vertex) const { return mate_[vertex]; }

private:
    /// Grows an alternating tree, and returns the free vertex that it runs into, if any.
    template <class Finder>
    int growTree(int root, Finder& finder) {
        startTree(root);
        for (std::size_t next = 0; next < queue_.size() && neighboursNotEven_ != 0; ++next) {
            const int vertex = queue_[next];
            const auto extendsTree = [&](const Arc& arc) {
                return arc.to != removedVertex_ &&
                       (isEven_[arc.to] != 0 ? baseOf(vertex) != baseOf(arc.to) : parent_[arc.to] == none);
            };
            for (int cursor = 0;
                 const std::optional<Arc> arc = finder.findOne(vertex, graph_.arcs(vertex), cursor, extendsTree);) {
                finder.noteUpdates(2);
                if (followEdge(vertex, arc->to))
                    return arc->to;
            }
        }
        return none;
    }

    void startTree(int root);
    /// Adds an edge from an even vertex to the tree, and tells whether it ends at a free vertex.
    bool followEdge(int from, int to);
    /// Removes the vertex from the graph until putBack(). Returns its mate, which is left free.
    int setAside(int vertex, bool mayEndEarly);
    void putBack();
    void shrinkBlossom(int first, int second);
    int commonBase(int first, int second);
    void makeEven(int vertex);
    int baseOf(int vertex) const;
    void markBlossomPath(int vertex, int base, int child);
    /// Flips the path from the root to the free vertex `end`. Returns false if `end` is none.
    bool augment(int end);
    int edgeBetween(int first, int second) const;
    void reportDecomposition() const;
    [[gnu::cold, gnu::noinline]] bool isValidMatching() const;

    const Graph& graph_;
    GraphObserver* observer_;
    std::vector<int> mate_;
    /// The even vertex from which the tree reached each odd one.
    std::vector<int> parent_;
    /// The even vertices, in the order in which their edges are explored.
    std::vector<int> queue_;
    /// Leads, perhaps in several steps, to the base of the vertex's outermost blossom. baseOf() shortens these paths.
    mutable std::vector<int> base_;
    /// The bases round the blossom that is being shrunk.
    std::vector<int> cycle_;
    std::vector<std::uint8_t> isEven_, isMarked_;
    /// Marks the neighbours of the removed vertex.
    std::vector<std::uint8_t> isNeighbourOfRemoved_;
    /// How many of those are not even yet. The search ends when it reaches 0, so it is negative if it must not end
    /// early.
    int neighboursNotEven_ = none;
    int removedVertex_ = none;
};

} // namespace quarbor
