#pragma once

#include "base/stop_signal.h"
#include "graph/observer.h"
#include "quantum/filter_ledger.h"
#include "quantum/grover.h"

namespace quarbor {

/// One quantum search among a vertex's neighbours. Its items are the edges of the GraphEvent that carries it, in order.
struct NeighbourSearch : GroverRecord {
    enum class Purpose : std::uint8_t { Layer, Path, Undiscovered, LowestOnStack, Forbidden, Tree, Decomposition };

    Purpose purpose = Purpose::Layer;
};

struct GroverSettings {
    /// The error allowed to each subroutine, which divides it among the searches that it may make.
    double error = 0.01;
    std::optional<int> mostRounds = std::nullopt;
    bool isFixedPoint = false;
};

/// A neighbour finder that searches a vertex's arcs by Grover search. The graph algorithms take their finder as a
/// parameter, so this one turns Hopcroft–Karp into Dörn's matching algorithm (Booth et al., §5.1.2), Tarjan's algorithm
/// into Q-FindSCC (Algorithms 4 and 5), and identifyEdges into Q-IdentifyEdges (§5.1.3).
class GroverFinder {
public:
    /// The arguments must outlive the finder. `leftCount` is `none` unless the graph is bipartite.
    GroverFinder(const Graph& graph, int leftCount, const GroverSettings& settings, Random& random,
                 FilterLedger& ledger, GraphObserver* observer);
    GroverFinder(const GroverFinder&) = delete;
    GroverFinder& operator=(const GroverFinder&) = delete;

    void begin(Routine routine);
    void noteUpdates(int count) { ledger_.qramUpdates += count; }

    template <class Test>
    std::optional<Arc> findOne(int vertex, std::span<const Arc> arcs, int& /*cursor*/, Test test) {
        using enum NeighbourSearch::Purpose;
        const auto [ofMatching, ofComponents] =
            leftCount_ == none ? std::pair(Tree, Decomposition) : std::pair(Path, Undiscovered);
        return search(vertex, arcs, test, routine_ == Routine::Matching ? ofMatching : ofComponents,
                      [&](GroverOracle& oracle, bool) { return groverSearch(oracle, stopping_); });
    }

    template <class Test, class Visit>
    void findAll(int vertex, std::span<const Arc> arcs, Test test, Visit visit) {
        using enum NeighbourSearch::Purpose;
        search(vertex, arcs, test, routine_ == Routine::Matching ? Layer : Forbidden,
               [&](GroverOracle& oracle, bool isListModel) {
                   groverFindAll(oracle, stopping_, [&](int item) {
                       if (isListModel)
                           visit(arcs[item]);
                   });
                   return std::optional<int>();
               });
    }

    template <class Test, class Key>
    std::optional<Arc> findMinimum(int vertex, std::span<const Arc> arcs, Test test, Key key) {
        return search(vertex, arcs, test, NeighbourSearch::Purpose::LowestOnStack, [&](GroverOracle& oracle, bool) {
            return groverMinimum(oracle, stopping_, [&](int item) { return key(arcs[item]); });
        });
    }

private:
    /// Runs the algorithm twice: in the matrix model for its cost alone, and in the list model for its answer.
    template <class Test, class Algorithm>
    std::optional<Arc> search(int vertex, std::span<const Arc> arcs, Test test, NeighbourSearch::Purpose purpose,
                              Algorithm algorithm) {
        stopPoint(countOf(arcs) + StopScope::workBetweenChecks / 16);
        list_.load(countOf(arcs), countOf(arcs), [&](int item) { return test(arcs[item]); });
        prepare(vertex, arcs, purpose);
        algorithm(matrix_, false);
        const std::optional<int> found = algorithm(list_, true);
        ledger_[routine_] += spent_;
        spent_ = {};
        ++ledger_.searches;
        return found ? std::optional(arcs[*found]) : std::nullopt;
    }

    /// Copies the marks of the list to the matrix's row, and arranges for the observer to see the search.
    void prepare(int vertex, std::span<const Arc> arcs, NeighbourSearch::Purpose purpose);

    const Graph& graph_;
    int leftCount_;
    GroverSettings settings_;
    FilterLedger& ledger_;
    GraphObserver* observer_;
    Random matrixRandom_;
    QueryCounts spent_;
    GroverOracle list_, matrix_;
    Routine routine_ = Routine::Matching;
    StoppingRule stopping_;
};

/// The classical scan, counting the list entries that it reads.
class CountingFinder : public ScanFinder {
public:
    explicit CountingFinder(FilterLedger& ledger) : ledger_(ledger) {}

    void begin(Routine routine) { routine_ = routine; }

    template <class Test>
    std::optional<Arc> findOne(int vertex, std::span<const Arc> arcs, int& cursor, Test test) {
        const int before = cursor;
        const std::optional<Arc> found = ScanFinder::findOne(vertex, arcs, cursor, test);
        ledger_[routine_].classical += cursor - before;
        return found;
    }

    template <class Test, class Visit>
    void findAll(int vertex, std::span<const Arc> arcs, Test test, Visit visit) {
        ledger_[routine_].classical += countOf(arcs);
        ScanFinder::findAll(vertex, arcs, test, visit);
    }

    // findMinimum is free: a classical Tarjan takes the low link from the entries that findOne has already read.

private:
    FilterLedger& ledger_;
    Routine routine_ = Routine::Matching;
};

} // namespace quarbor
