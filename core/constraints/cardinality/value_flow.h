#pragma once

#include "constraints/cardinality/value_rows.h"

namespace quarbor {

/// Régin's flow algorithm for the global cardinality constraint (1996), on rows of bits.
///
/// The flow assigns every entry to one of its places, in the sense of ValueRows. The load of a place is the number of
/// entries assigned to it, and the flow is feasible when every load lies within the bounds of its place.
///
/// The residual graph here has only the places and a sink as vertices. A place has an arc to each other place of its
/// entries, since one of them could move there. It has an arc to the sink if it can take another entry, and an arc from
/// the sink if it can spare one. Moving entries around a cycle keeps the flow feasible. So, given a feasible flow, an
/// entry can take a place exactly when that lies in the same strongly connected component as the entry's own.
///
/// Each run repairs the assignment that the last one left. Any assignment will do as a start, so nothing here needs to
/// be undone on backtracking.
class ValueFlow {
public:
    /// The arcs take one bit for each pair of values, which limits how many values there can be.
    static constexpr int mostValues = 4096;

    /// The rows must outlive it. Each place starts with no bounds.
    explicit ValueFlow(const ValueRows& rows);

    void setBounds(int place, Interval times);
    /// Makes the entries domain consistent, without giving reasons. The rows must have been read from these domains.
    bool filter(Domains& domains);

    // The steps of filter(), in order, for a caller that needs only some of them.

    /// Moves each entry that has lost its place to one that it still has, whatever that does to the loads.
    void reassign();
    /// Moves entries until no load exceeds its upper bound. If that is impossible it returns false, and wasReached()
    /// then tells the overloaded places and all those that their entries lead to.
    bool relieveOverloads();
    void findComponents();

    bool wasReached(int place) const { return !hasBit(unseen_[0], place); }
    int placeOf(int entry) const { return assigned_[entry].place; }
    int load(int place) const { return places_[place].load; }
    /// The component of the entry's place, after findComponents(). The entry must be open.
    std::span<const Word> supportedPlaces(int entry) const { return components_[places_[placeOf(entry)].component]; }

private:
    struct Place {
        int least = 0, most = 0, load = 0;
        int firstEntry = none;
        /// The entry that would move here, on the path by which augment() reached this place.
        int reachedBy = none;
        int component = 0;
    };
    /// Where an entry is assigned. The entries of one place form a doubly linked list, which starts at its
    /// `firstEntry`.
    struct Assigned {
        int place = none, previous = none, next = none;
    };

    int sink() const { return countOf(places_) - 1; }
    void move(int entry, int place);
    int bestPlaceFor(int entry) const;
    /// Moves entries along a shortest path from a place that passes `isStart` to one that passes `isEnd`. The first
    /// place loses an entry, the last gains one, and the loads between stay the same. Returns false if there is no such
    /// path.
    template <class IsStart, class IsEnd>
    bool augment(IsStart isStart, IsEnd isEnd);
    /// Moves entries until every load reaches its lower bound, or returns false if that is impossible.
    bool fillShortfalls();
    void findComponentsFrom(int root);

    // The invariants, which the tests assert.
    /// Every entry is assigned to a place that it has, and is in that place's list, whose length is the load.
    bool isAssignmentConsistent() const;
    bool meetsUpperBounds() const;
    bool meetsLowerBounds() const;
    /// The search has left nothing on its stack, and every open entry's component holds the entry's own place.
    bool areComponentsComplete() const;

    const ValueRows& rows_;
    std::vector<Place> places_;
    std::vector<Assigned> assigned_;
    std::vector<int> open_, queue_, roots_;
    BitRows arcs_, components_, unseen_, stacked_;
    /// For each of `roots_`, the places that were already on the stack when it was reached.
    BitRows stackedBelow_;
    int componentCount_ = 0;
};

} // namespace quarbor
