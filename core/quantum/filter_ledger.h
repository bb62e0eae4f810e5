#pragma once

#include "graph/neighbour_finder.h"

#include <array>

namespace quarbor {

/// The queries that one subroutine made, counted in four ways.
struct QueryCounts {
    /// Quantum queries to the adjacency lists. The algorithm acts on the results of these searches.
    std::int64_t list = 0;
    /// Quantum queries to the adjacency matrix. The same searches are sampled again over whole rows, only to count
    /// these.
    std::int64_t matrix = 0;
    /// The list entries that the textbook's classical routine reads on the same graph.
    std::int64_t classical = 0;
    /// The list entries that a classical routine reads if it stops as soon as the result is certain.
    std::int64_t best = 0;

    QueryCounts& operator+=(const QueryCounts& other) {
        list += other.list;
        matrix += other.matrix;
        classical += other.classical;
        best += other.best;
        return *this;
    }
    bool operator==(const QueryCounts&) const = default;
};

/// What quantum filtering cost, over a call, a node or a search.
struct FilterLedger {
    std::array<QueryCounts, 3> routines;
    /// How many graphs were filtered by quantum search. One run of gcc's filter may filter two.
    std::int64_t calls = 0;
    /// How many times a list of neighbours was searched.
    std::int64_t searches = 0;
    /// The QRAM is the memory that a quantum query reads. These count the entries that were written when a graph was
    /// loaded into it, and those that were changed afterwards.
    std::int64_t qramLoads = 0;
    std::int64_t qramUpdates = 0;
    /// How often, in exact mode, a quantum matching failed its check and was computed again classically.
    std::int64_t fallbacks = 0;
    /// The entries that those checks and fallbacks read classically.
    std::int64_t checkQueries = 0;
    /// Calls with a wrong result. The simulator knows this; the algorithm does not.
    std::int64_t wrongCalls = 0;

    QueryCounts& operator[](Routine routine) { return routines[static_cast<std::size_t>(routine)]; }
    const QueryCounts& operator[](Routine routine) const { return routines[static_cast<std::size_t>(routine)]; }

    QueryCounts total() const {
        QueryCounts sum;
        for (const QueryCounts& counts : routines)
            sum += counts;
        return sum;
    }

    FilterLedger& operator+=(const FilterLedger& other) {
        for (std::size_t i = 0; i < routines.size(); ++i)
            routines[i] += other.routines[i];
        calls += other.calls;
        searches += other.searches;
        qramLoads += other.qramLoads;
        qramUpdates += other.qramUpdates;
        fallbacks += other.fallbacks;
        checkQueries += other.checkQueries;
        wrongCalls += other.wrongCalls;
        return *this;
    }
    bool operator==(const FilterLedger&) const = default;
};

} // namespace quarbor
