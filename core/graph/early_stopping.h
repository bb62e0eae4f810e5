#pragma once

#include "graph/dulmage_mendelsohn.h"

// The fair rivals of quantum filtering: classical routines that read as little of the graph as they can. They remember
// what they have read, and only reading counts.
namespace quarbor {

/// Each vertex's arcs in a scattered order. In the listed order, every variable would try the same taken values first.
class ProbeOrder {
public:
    explicit ProbeOrder(const Graph& graph);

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

    /// Tells whether a matching fills the left side.
    bool match();
    /// In place of match(): its edges are known without reading.
    void give(const Matching& matching);
    /// The edges that are in no such matching, in rising order.
    std::vector<int> findForbidden();

    std::int64_t reads() const { return reads_; }

private:
    int degreeOf(int vertex) const { return countOf(whole_.graph.arcs(vertex)); }
    const Arc& probed(int vertex, int probe) const;
    bool matchGreedily();
    /// Tells whether anything was left to read.
    bool readMoreOf(const std::vector<int>& vertices);
    void buildSample();

    const BipartiteGraph& whole_;
    ProbeOrder order_;
    const Matching* given_ = nullptr;
    /// How far each left vertex's list has been read.
    std::vector<int> probes_;
    std::int64_t reads_ = 0;
    BipartiteGraph sample_;
    /// The sample's edges, by their numbers in the whole.
    std::vector<int> sampled_;
};

/// Given the parts, a list need not be read if every value is spare or in its variable's SCC.
std::int64_t readsToIdentifyEdges(const BipartiteGraph& bipartite, const Decomposition& parts);

/// A finder for general graphs, which probes and counts each entry once.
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

    /// Since it was last asked.
    std::int64_t takeReads() { return std::exchange(reads_, 0); }

private:
    ProbeOrder order_;
    std::vector<int> probes_;
    std::int64_t reads_ = 0;
};

} // namespace quarbor
