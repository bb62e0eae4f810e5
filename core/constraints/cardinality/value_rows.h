#pragma once

#include "constraints/cardinality/occurrences.h"

namespace quarbor::counting {

/// A value graph as bits: for each entry, the places of its values in a list. One more place stands for all the
/// unlisted values. It is a copy that read() brings up to date by differences, so backtracking need not touch it.
class ValueRows {
public:
    /// The values must rise.
    ValueRows(Operands entries, std::vector<Value> values);

    void read(const Domains& domains);

    int entryCount() const { return countOf(entries_); }
    const std::vector<Value>& values() const { return values_; }
    int unlisted() const { return countOf(values_); }
    /// A row has a spare bit after the places.
    int bitCount() const { return unlisted() + 2; }
    std::span<const Word> row(int entry) const { return rows_[entry]; }
    /// Whether the entry has more than one place.
    bool isOpen(int entry) const { return copies_[entry].only == none; }
    /// How many entries have only this place, and how many have it at all.
    int taken(int place) const { return taken_[place]; }
    int possible(int place) const { return possible_[place]; }

    /// Leaves the entry's variable with only the kept places. It gives no reason.
    bool keepPlaces(Domains& domains, int entry, std::span<const Word> kept) const;

private:
    /// Consecutive values whose places lie in one word.
    struct Run {
        Value first;
        int word, shift;
        Word mask;
    };
    struct Copy {
        /// The domain that the row was made from, if that was one word.
        Value min = 0;
        Word word = 0;
        int only = none;
    };

    void readRow(const OperandView& view, int entry);

    Operands entries_;
    std::vector<Value> values_;
    std::vector<Run> runs_;
    BitRows rows_, fresh_;
    std::vector<Copy> copies_;
    std::vector<int> taken_, possible_;
};

} // namespace quarbor::counting
