#pragma once

#include "constraints/cardinality/value_rows.h"

namespace quarbor::counting {

/// Régin's flow for cardinalities (1996), on a graph of the values alone and a word at a time.
///
/// Every entry is assigned to one of its places. A place has an arc to each other place of its entries, since one of
/// them could move there. It has an arc to a hub if it can take another entry, and one from the hub if it can spare
/// one. Once all loads are within their bounds, an entry can take a place exactly when that lies in the same SCC as
/// its own. The last assignment is only a head start for the next, so backtracking need not touch it.
class ValueFlow {
public:
    /// The arcs take a bit for each pair of values.
    static constexpr int mostValues = 4096;

    /// The rows must outlive it. Each place starts with no bounds.
    explicit ValueFlow(const ValueRows& rows);

    void setBounds(int place, Interval times);
    /// Domain consistency for the rows as last read, with no reasons.
    bool filter(Domains& domains);

    // The parts of that, in order.
    void reassign();
    /// If it cannot, wasReached() tells the overloaded places and all that their entries could move to.
    bool relieveOverloads();
    void findComponents();

    bool wasReached(int place) const { return !hasBit(unseen_[0], place); }
    int placeOf(int entry) const { return assigned_[entry].place; }
    int load(int place) const { return places_[place].load; }
    /// Those of an entry with a choice.
    std::span<const Word> supportedPlaces(int entry) const { return components_[places_[placeOf(entry)].component]; }

private:
    struct Place {
        int least = 0, most = 0, load = 0;
        int firstEntry = none;
        /// The entry by which a search came here.
        int via = none;
        int component = 0;
    };
    /// The entries of a place form a list.
    struct Assigned {
        int place = none, previous = none, next = none;
    };

    int hub() const { return countOf(places_) - 1; }
    void move(int entry, int place);
    int bestPlaceFor(int entry) const;
    /// Moves entries along a shortest path from a source to a target, and tells whether there was one.
    template <class IsSource, class IsTarget>
    bool shift(IsSource isSource, IsTarget isTarget);
    bool fillShortfalls();
    void explore(int root);

    const ValueRows& rows_;
    std::vector<Place> places_;
    std::vector<Assigned> assigned_;
    std::vector<int> open_, queue_, roots_;
    BitRows arcs_, components_, unseen_, stacked_;
    /// For each root, the places that were on the stack before it.
    BitRows below_;
    int componentCount_ = 0;
};

} // namespace quarbor::counting
