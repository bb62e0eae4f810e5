#include "constraints/cardinality/value_flow.h"

#include "base/assert.h"

namespace quarbor {

ValueFlow::ValueFlow(const ValueRows& rows)
    : rows_(rows), places_(rows.bitCount(), {0, rows.entryCount() + 1}), assigned_(rows.entryCount()),
      arcs_(rows.bitCount(), rows.bitCount()), components_(arcs_), unseen_(1, rows.bitCount()), stacked_(unseen_),
      stackedBelow_(arcs_) {}

void ValueFlow::setBounds(int place, Interval times) {
    const Value beyond = rows_.entryCount() + 1;
    places_[place].least = static_cast<int>(std::clamp<Value>(times.min, 0, beyond));
    places_[place].most = static_cast<int>(std::clamp<Value>(times.max, -1, beyond));
}

bool ValueFlow::filter(Domains& domains) {
    reassign();
    if (!relieveOverloads() || !fillShortfalls())
        return false;
    findComponents();
    for (const int entry : open_) {
        const std::span<const Word> row = rows_.row(entry);
        const std::span<const Word> kept = supportedPlaces(entry);
        Word lost = 0;
        for (int word = 0; word < countOf(row); ++word)
            lost |= row[word] & ~kept[word];
        if (lost != 0 && !rows_.keepPlaces(domains, entry, kept))
            return false;
    }
    return true;
}

void ValueFlow::move(int entry, int place) {
    Assigned& own = assigned_[entry];
    if (own.place != none) {
        --places_[own.place].load;
        if (own.previous == none)
            places_[own.place].firstEntry = own.next;
        else
            assigned_[own.previous].next = own.next;
        if (own.next != none)
            assigned_[own.next].previous = own.previous;
    }
    ++places_[place].load;
    own = {place, none, places_[place].firstEntry};
    places_[place].firstEntry = entry;
    if (own.next != none)
        assigned_[own.next].previous = entry;
}

/// Prefers a place that is below its lower bound, and then one with room, so that fewer paths are needed afterwards.
int ValueFlow::bestPlaceFor(int entry) const {
    const std::span<const Word> row = rows_.row(entry);
    int best = none;
    for (int word = 0; word < countOf(row); ++word) {
        for (Word rest = row[word]; rest != 0; rest &= rest - 1) {
            const int place = (word * wordBits) + std::countr_zero(rest);
            if (places_[place].load < places_[place].least)
                return place;
            if (best == none || places_[place].load < places_[place].most)
                best = place;
        }
    }
    return best;
}

void ValueFlow::reassign() {
    open_.clear();
    for (int entry = 0; entry < countOf(assigned_); ++entry) {
        if (placeOf(entry) == none || !hasBit(rows_.row(entry), placeOf(entry)))
            move(entry, bestPlaceFor(entry));
        if (rows_.isOpen(entry))
            open_.push_back(entry);
    }
    QUARBOR_ASSERT(isAssignmentConsistent());
}

/// A breadth-first search from all the starting places at once.
template <class IsStart, class IsEnd>
bool ValueFlow::augment(IsStart isStart, IsEnd isEnd) {
    const std::span<Word> unseen = unseen_[0];
    stopPoint(Value{countOf(assigned_) + sink()} * countOf(unseen));
    fillBits(unseen, sink());
    queue_.clear();
    for (int place = 0; place < sink(); ++place) {
        if (isStart(places_[place])) {
            places_[place].reachedBy = none;
            dropBit(unseen, place);
            queue_.push_back(place);
        }
    }
    for (std::size_t head = 0; head < queue_.size(); ++head) {
        for (int entry = places_[queue_[head]].firstEntry; entry != none; entry = assigned_[entry].next) {
            const std::span<const Word> row = rows_.row(entry);
            for (int place = firstShared(row, unseen); place != none; place = firstShared(row, unseen)) {
                dropBit(unseen, place);
                places_[place].reachedBy = entry;
                queue_.push_back(place);
                if (!isEnd(places_[place]))
                    continue;
                // Walk the path backwards. Each entry moves on, and the one before it takes the place that it left.
                for (int mover = entry; mover != none; mover = places_[place].reachedBy) {
                    const int vacated = placeOf(mover);
                    move(mover, place);
                    place = vacated;
                }
                return true;
            }
        }
    }
    return false;
}

bool ValueFlow::relieveOverloads() {
    const auto isOverloaded = [](const Place& place) { return place.load > place.most; };
    for (const Place& place : places_)
        while (isOverloaded(place))
            if (!augment(isOverloaded, [](const Place& other) { return other.load < other.most; }))
                return false;
    // No place is overloaded any more, so wasReached() must be false for all of them.
    fillBits(unseen_[0], sink());
    QUARBOR_ASSERT(isAssignmentConsistent() && meetsUpperBounds());
    return true;
}

bool ValueFlow::fillShortfalls() {
    const auto isShort = [](const Place& place) { return place.load < place.least; };
    for (const Place& place : places_)
        while (isShort(place))
            if (!augment([](const Place& other) { return other.load > other.least; }, isShort))
                return false;
    QUARBOR_ASSERT(isAssignmentConsistent() && meetsUpperBounds() && meetsLowerBounds());
    return true;
}

void ValueFlow::findComponents() {
    if (open_.empty())
        return;
    stopPoint(Value{countOf(open_) + sink()} * countOf(unseen_[0]));
    arcs_.clear();
    for (const int entry : open_) {
        const std::span<const Word> row = rows_.row(entry);
        const std::span<Word> arcs = arcs_[placeOf(entry)];
        for (int word = 0; word < countOf(row); ++word)
            arcs[word] |= row[word];
    }
    for (int place = 0; place < sink(); ++place) {
        if (places_[place].load < places_[place].most)
            addBit(arcs_[place], sink());
        if (places_[place].load > places_[place].least)
            addBit(arcs_[sink()], place);
    }
    fillBits(unseen_[0], sink() + 1);
    componentCount_ = 0;
    for (const int entry : open_)
        if (hasBit(unseen_[0], placeOf(entry)))
            findComponentsFrom(placeOf(entry));
    QUARBOR_ASSERT(areComponentsComplete());
}

/// Gabow's path-based search for strongly connected components (2000). The stack holds the places whose component is
/// not yet known, and `roots_` cuts it into stretches that are each known to be strongly connected. An arc from a new
/// place into an earlier stretch closes a cycle, which merges that stretch with all the later ones. When the search
/// backs out of a root, that root's stretch is a whole component.
void ValueFlow::findComponentsFrom(int root) {
    const std::span<Word> stacked = stacked_[0];
    std::vector<int>& path = queue_;
    path.clear();
    for (int next = root; next != none || !path.empty();) {
        if (next != none) {
            dropBit(unseen_[0], next);
            path.push_back(next);
            if (firstShared(arcs_[next], stacked) == none) {
                std::ranges::copy(stacked, stackedBelow_[countOf(roots_)].begin());
                roots_.push_back(next);
            }
            while (firstShared(arcs_[next], stackedBelow_[countOf(roots_) - 1]) != none)
                roots_.pop_back();
            addBit(stacked, next);
        } else {
            if (roots_.back() == path.back()) {
                roots_.pop_back();
                const std::span<Word> members = components_[componentCount_];
                for (int word = 0; word < countOf(stacked); ++word) {
                    members[word] = stacked[word] & ~stackedBelow_[countOf(roots_)][word];
                    stacked[word] ^= members[word];
                    forEachBit(members[word],
                               [&](int bit) { places_[(word * wordBits) + bit].component = componentCount_; });
                }
                ++componentCount_;
            }
            path.pop_back();
        }
        next = path.empty() ? none : firstShared(arcs_[path.back()], unseen_[0]);
    }
}

bool ValueFlow::isAssignmentConsistent() const {
    int listed = 0;
    for (int place = 0; place < countOf(places_); ++place) {
        int length = 0;
        int previous = none;
        for (int entry = places_[place].firstEntry; entry != none; entry = assigned_[entry].next) {
            if (placeOf(entry) != place || assigned_[entry].previous != previous || !hasBit(rows_.row(entry), place))
                return false;
            previous = entry;
            ++length;
        }
        if (length != load(place))
            return false;
        listed += length;
    }
    return listed == rows_.entryCount();
}

bool ValueFlow::meetsUpperBounds() const {
    return std::ranges::all_of(places_, [](const Place& place) { return place.load <= place.most; });
}

bool ValueFlow::meetsLowerBounds() const {
    return std::ranges::all_of(places_, [](const Place& place) { return place.load >= place.least; });
}

bool ValueFlow::areComponentsComplete() const {
    return roots_.empty() && firstShared(stacked_[0], stacked_[0]) == none &&
           std::ranges::all_of(open_, [&](int entry) { return hasBit(supportedPlaces(entry), placeOf(entry)); });
}

} // namespace quarbor
