#pragma once

#include "graph/graph.h"

#include <optional>

namespace quarbor {

enum class Routine : std::uint8_t { Matching, Scc, Remove };

/// The classical way to search a vertex's arcs: look at each in turn.
///
/// Hopcroft–Karp and Tarjan reach neighbours only through these three searches, so another finder with the same
/// members changes how they search without changing their code. Predicates have no side effects.
struct ScanFinder {
    void begin(Routine /*routine*/) {}
    /// The algorithm changed this many of the marks that its predicates read.
    void noteUpdates(int /*count*/) {}

    /// Some arc that passes the test. Arcs before `cursor` failed it or were used up, and cannot pass it again.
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
