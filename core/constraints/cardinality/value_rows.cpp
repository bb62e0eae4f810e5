#include "constraints/cardinality/value_rows.h"

namespace quarbor {

ValueRows::ValueRows(Operands entries, std::vector<Value> values)
    : entries_(std::move(entries)), values_(std::move(values)), rows_(entryCount(), bitCount()), newRow_(1, bitCount()),
      snapshots_(entries_.size()), taken_(unlisted() + 1, 0), possible_(taken_) {
    for (int place = 0; place < unlisted(); ++place) {
        if (place % wordBits == 0 || values_[place] != values_[place - 1] + 1)
            runs_.push_back({values_[place], place / wordBits, place % wordBits, 0});
        runs_.back().mask = (runs_.back().mask << 1U) | 1U;
    }
}

void ValueRows::read(const Domains& domains) {
    stopPoint(entryCount());
    for (int entry = 0; entry < entryCount(); ++entry) {
        const VarId x = entries_[entry].variable;
        Snapshot& snapshot = snapshots_[entry];
        Snapshot now{0, 1};
        if (x != none)
            now = {domains.min(x), domains.isWord(x) ? domains.wordFrom(x, domains.min(x)) : 0};
        if (now.word != 0 && now.word == snapshot.word && now.min == snapshot.min)
            continue;
        readRow({domains}, entry);
        snapshot.min = now.min;
        snapshot.word = now.word;
    }
}

void ValueRows::readRow(const OperandView& view, int entry) {
    const Operand& operand = entries_[entry];
    const std::span<Word> newRow = newRow_[0];
    const std::span<Word> row = rows_[entry];
    stopPoint(countOf(runs_));
    for (Word& word : newRow)
        word = 0;
    int places = 0;
    for (const Run& run : runs_) {
        const Word bits = view.bitsFrom(operand, run.first) & run.mask;
        newRow[run.word] |= bits << run.shift;
        places += std::popcount(bits);
    }
    // If the domain has more values than were found in the list, some of them are unlisted.
    if (places < view.size(operand)) {
        addBit(newRow, unlisted());
        ++places;
    }
    for (int word = 0; word < countOf(row); ++word) {
        int* const possible = &possible_[0] + (static_cast<std::ptrdiff_t>(word) * wordBits);
        forEachBit(row[word] & ~newRow[word], [&](int bit) { --possible[bit]; });
        forEachBit(newRow[word] & ~row[word], [&](int bit) { ++possible[bit]; });
        row[word] = newRow[word];
    }
    int& onlyPlace = snapshots_[entry].onlyPlace;
    if (onlyPlace != none)
        --taken_[onlyPlace];
    onlyPlace = places == 1 ? firstShared(row, row) : none;
    if (onlyPlace != none)
        ++taken_[onlyPlace];
}

bool ValueRows::keepPlaces(Domains& domains, int entry, std::span<const Word> kept) const {
    const VarId x = entries_[entry].variable;
    const std::span<const Word> row = rows_[entry];
    const bool losesUnlisted = hasBit(row, unlisted()) && !hasBit(kept, unlisted());
    // The unlisted values are those in the gaps between the runs. `next` is where the next gap begins.
    Value next = -maxValue - 1;
    for (const Run& run : runs_) {
        if (losesUnlisted) {
            domains.remove(x, {next, run.first - 1});
            next = run.first + std::popcount(run.mask);
        }
        if (const Word gone = ((row[run.word] & ~kept[run.word]) >> run.shift) & run.mask; gone != 0)
            domains.removeBits(x, run.first, gone);
    }
    if (losesUnlisted)
        domains.remove(x, {next, maxValue + 1});
    return !domains.isEmpty(x);
}

} // namespace quarbor
