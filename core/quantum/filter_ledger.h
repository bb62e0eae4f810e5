#pragma once

#include "graph/neighbour_finder.h"

#include <array>

namespace quarbor {

/// The queries of one subroutine.
struct QueryCounts {
    /// In the adjacency-list model, which is the run that the algorithm acts on.
    std::int64_t list = 0;
    /// The same searches, sampled again over a whole row of the adjacency matrix.
    std::int64_t matrix = 0;
    /// The list entries that the textbook's classical routine reads on the same graph, and one that stops early.
    std::int64_t classical = 0;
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
    /// Graphs that were filtered by quantum search. A gcc may make two in one run.
    std::int64_t calls = 0;
    /// Searches of a neighbour list.
    std::int64_t searches = 0;
    /// List entries written when a graph is loaded, and entries changed afterwards.
    std::int64_t qramLoads = 0;
    std::int64_t qramUpdates = 0;
    std::int64_t fallbacks = 0;
    /// Classical reads, for the certificates and the fallbacks.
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
