#pragma once

#include "graph/graph.h"

#include <optional>

namespace quarbor {

/// The part of a filter that is running. A quantum finder keeps a separate account of the cost of each.
enum class Routine : std::uint8_t { Matching, Scc, Remove };

/// The classical way to search a vertex's arcs: look at each in turn.
///
/// Hopcroft–Karp and Tarjan reach neighbours only through these three searches, so another finder with the same
/// members changes how they search without changing their code. Predicates have no side effects.
struct ScanFinder {
    void begin(Routine /*routine*/) {}
    /// The algorithm has changed this many of the marks that its predicates read. A quantum finder counts them as
    /// writes to its memory.
    void noteUpdates(int /*count*/) {}

    /// Returns any arc that passes the test. The caller promises that an arc that has failed the test, or has been
    /// returned, will not be wanted again, so the scan goes on from `cursor`.
    template <class Test>
    std::optional<Arc> findOne(int /*vertex*/, std::span<const Arc> arcs, int& cursor, Test test) {
        stopPoint(cursor == 0 ? countOf(arcs) : 1);
        while (cursor < countOf(arcs))
            if (const Arc& arc = arcs[cursor++]; test(arc))
                return arc;
        return std::nullopt;
    }

    template <class Test, class Visit>
    void findAll(int /*vertex*/, std::span<const Arc> arcs, Test test, Visit visit) {
        stopPoint(countOf(arcs));
        for (const Arc& arc : arcs)
            if (test(arc))
                visit(arc);
    }

    /// The arc with the smallest key among those that pass the test.
    template <class Test, class Key>
    std::optional<Arc> findMinimum(int /*vertex*/, std::span<const Arc> arcs, Test test, Key key) {
        stopPoint(countOf(arcs));
        std::optional<Arc> best;
        for (const Arc& arc : arcs)
            if (test(arc) && (!best || key(arc) < key(*best)))
                best = arc;
        return best;
    }
};

} // namespace quarbor
