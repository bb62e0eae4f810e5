#pragma once

#include "constraints/cardinality/occurrences.h"

namespace quarbor {

/// The graph between entries and values, stored as one row of bits for each entry. A value's index in the list of
/// values is called its place, and a row has the bits of the places that the entry can take. One more place,
/// unlisted(), stands for all the values outside the list.
///
/// The rows are a copy of the domains. read() compares them with the domains and applies the differences, whether
/// values have gone or come back, so nothing here needs to be undone on backtracking.
class ValueRows {
public:
    /// The values must be distinct and in rising order.
    ValueRows(Operands entries, std::vector<Value> values);

    void read(const Domains& domains);

    int entryCount() const { return countOf(entries_); }
    const std::vector<Value>& values() const { return values_; }
    int unlisted() const { return countOf(values_); }
    /// A row has one spare bit after the places, which ValueFlow uses for its sink.
    int bitCount() const { return unlisted() + 2; }
    std::span<const Word> row(int entry) const { return rows_[entry]; }
    /// Whether the entry has more than one place.
    bool isOpen(int entry) const { return snapshots_[entry].onlyPlace == none; }
    /// How many entries have only this place, and how many have it at all.
    int taken(int place) const { return taken_[place]; }
    int possible(int place) const { return possible_[place]; }

    /// Removes from the entry's variable the values of all places but the kept ones, without giving a reason. Returns
    /// false if none is left.
    bool keepPlaces(Domains& domains, int entry, std::span<const Word> kept) const;

private:
    /// Consecutive values whose places lie in one word of a row, so that one shift copies them all from a domain.
    struct Run {
        Value first;
        int word, shift;
        Word mask;
    };
    struct Snapshot {
        /// The domain that the row was made from, if that fitted one word. While it is unchanged, so is the row.
        Value min = 0;
        Word word = 0;
        /// The entry's place if it has just one, and otherwise none.
        int onlyPlace = none;
    };

    void readRow(const OperandView& view, int entry);

    Operands entries_;
    std::vector<Value> values_;
    std::vector<Run> runs_;
    BitRows rows_, newRow_;
    std::vector<Snapshot> snapshots_;
    std::vector<int> taken_, possible_;
};

} // namespace quarbor
