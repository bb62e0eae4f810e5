#pragma once

#include "graph/dulmage_mendelsohn.h"

// Classical algorithms that read as little of the graph as they can, so that quantum filtering is compared with a fair
// rival. Their cost is the number of adjacency-list entries that they read, and an entry that is read again is free.
namespace quarbor {

/// A pseudo-random order in which to read each vertex's arcs. In the listed order, every variable would first try the
/// same values, which others have already taken.
class ProbeOrder {
public:
    explicit ProbeOrder(const Graph& graph);

    /// The place in the vertex's list of the arc that its probe number `probe` reads.
    int placeOf(int vertex, int probe, int degree) const {
        return static_cast<int>((starts_[vertex] + (std::int64_t{strides_[vertex]} * probe)) % degree);
    }

private:
    std::vector<int> starts_, strides_;
};

/// Régin's filter on a growing sample of the edges. It stops as soon as no unread edge could change the result, as when
/// one SCC spans the graph.
class EarlyStoppingFilter {
public:
    /// The graph must outlive it.
    explicit EarlyStoppingFilter(const BipartiteGraph& whole);

    /// Reads edges until it can tell whether some matching fills the left side, and returns the answer.
    bool match();
    /// Supplies a matching instead of calling match(). Its edges count as known without being read.
    void useMatching(const Matching& matching);
    /// The edges that are in no matching that fills the left side, in rising order.
    std::vector<int> findForbidden();

    std::int64_t reads() const { return reads_; }

private:
    int degreeOf(int vertex) const { return countOf(whole_.graph.arcs(vertex)); }
    const Arc& arcAtProbe(int vertex, int probe) const;
    bool matchGreedily();
    /// Reads more of these vertices' lists. Returns false if they had all been read in full.
    bool readMoreOf(const std::vector<int>& vertices);
    void buildSample();

    const BipartiteGraph& whole_;
    ProbeOrder order_;
    const Matching* knownMatching_ = nullptr;
    /// How far each left vertex's list has been read.
    std::vector<int> probes_;
    std::int64_t reads_ = 0;
    BipartiteGraph sample_;
    /// For each edge of the sample, its number in the whole graph.
    std::vector<int> wholeEdgeOf_;
};

/// How many entries IdentifyEdges must read once the decomposition is known. It can skip a variable's list if every
/// value is spare or in that variable's SCC.
std::int64_t readsToIdentifyEdges(const BipartiteGraph& bipartite, const Decomposition& parts);

/// A neighbour finder for general graphs, which reads in the ProbeOrder and counts each entry only the first time.
class RememberingFinder {
public:
    explicit RememberingFinder(const Graph& graph) : order_(graph), probes_(graph.vertexCount(), 0) {}

    void begin(Routine /*routine*/) {}
    void noteUpdates(int /*count*/) {}

    template <class Test>
    std::optional<Arc> findOne(int vertex, std::span<const Arc> arcs, int& cursor, Test test) {
        for (; cursor < countOf(arcs); stopPoint()) {
            const Arc& arc = arcs[order_.placeOf(vertex, cursor++, countOf(arcs))];
            reads_ += cursor > probes_[vertex] ? 1 : 0;
            probes_[vertex] = std::max(probes_[vertex], cursor);
            if (test(arc))
                return arc;
        }
        return std::nullopt;
    }

    /// The number of entries read since the last call.
    std::int64_t takeReads() { return std::exchange(reads_, 0); }

private:
    ProbeOrder order_;
    std::vector<int> probes_;
    std::int64_t reads_ = 0;
};

} // namespace quarbor
