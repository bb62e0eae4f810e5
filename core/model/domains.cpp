#include "model/domains.h"

#include "base/assert.h"
#include "base/limits.h"

#include <algorithm>

namespace quarbor {
namespace {

constexpr Domains::Word allBits = ~Domains::Word{0};

/// A word in which the bits from `first` to `last` are set. Either end may lie outside the word.
Domains::Word bitRange(Value first, Value last) {
    constexpr Value lastBit = Domains::wordBits - 1;
    if (first > lastBit || last < 0)
        return 0;
    return (allBits << std::max<Value>(first, 0)) & (allBits >> (lastBit - std::min(last, lastBit)));
}

/// Chooses between the forms Bitset and Sparse. A bit for each number in the range is faster than a table of the
/// values, so it is preferred unless it would take more memory than the table, which needs a word for each value.
bool isDenseEnough(const ValueSet& values) {
    return values.max() - values.min() < Domains::wordBits * (4 + values.size());
}

} // namespace

Domains::Domains(const Model& model) : cells_(model.variables.size()) {
    auto layout = std::make_shared<Layout>();
    layout->placementOf.resize(cells_.size());
    for (VarId x = 0; x < variableCount(); ++x)
        addVariable(*layout, x, model.variables[x].domain);
    layout->objective = model.objective;
    placements_ = layout->placementOf.data();
    layout_ = std::move(layout);
    savedAt_.resize(words_.size(), 0);
    QUARBOR_ASSERT(areAllWellFormed());
}

/// Chooses the form of a variable's domain, and appends its bits to `words_` if the form keeps them there.
void Domains::addVariable(Layout& layout, VarId x, const ValueSet& values) {
    Cell& cell = cells_[x] = {values.min(), values.max(), static_cast<Word>(values.size()), 0, x, Form::Word, false};
    Placement& added = layout.placementOf[x] = {values.min(), words_.size()};
    if (values.isWide()) {
        cell.form = Form::Bounds;
        added.isCutBelow = values.reach().min < -maxValue;
        added.isCutAbove = values.reach().max > maxValue;
        hasOpenEnds_ = hasOpenEnds_ || added.isCutBelow || added.isCutAbove;
        return;
    }
    const Value span = values.max() - values.min() + 1;
    cell.form = isDenseEnough(values) ? Form::Bitset : Form::Sparse;
    if (cell.form == Form::Sparse) {
        added.table = countOf(layout.tables);
        layout.tables.push_back(values.values());
    }
    if (values.isRange() || cell.form == Form::Sparse) {
        for (Value first = 0; first < values.size(); first += wordBits)
            words_.push_back(bitRange(0, values.size() - 1 - first));
    } else {
        words_.resize(words_.size() + ((span + wordBits - 1) / wordBits));
        for (const Value value : values.values())
            words_[added.firstWord + ((value - cell.min) / wordBits)] |= Word{1} << ((value - cell.min) % wordBits);
    }
    // A domain that fits in one word keeps that word in its cell.
    if (span <= wordBits) {
        cell.form = Form::Word;
        cell.word = words_.back();
        words_.pop_back();
    }
}

Domains Domains::snapshot() const {
    QUARBOR_ASSERT(areAllWellFormed());
    Domains copy;
    copy.layout_ = layout_;
    copy.placements_ = placements_;
    copy.hasOpenEnds_ = hasOpenEnds_;
    copy.cells_ = cells_;
    copy.clock_ = copy.markedAt_ = clock_;
    // The copy starts with an empty queue of changes.
    for (std::uint32_t place = firstChange_; place < changes_.size(); ++place)
        copy.cells_[changes_[place].variable].isWaiting = false;
    copy.words_ = words_;
    copy.savedAt_.resize(words_.size(), 0);
    return copy;
}

bool Domains::isListable(VarId x) const {
    return !isWide(x) || size(x) <= limits::listedValues;
}

Interval Domains::reachPastCap(VarId x) const {
    if (isListable(x))
        return bounds(x);
    return {min(x) - (min(x) == -maxValue && placement(x).isCutBelow ? 1 : 0),
            max(x) + (max(x) == maxValue && placement(x).isCutAbove ? 1 : 0)};
}

/// Called before the values in `gone` leave a wide domain. If the variable thereby loses an open end that the removal
/// itself does not cover, solutions beyond the cap may be lost, and this records the best objective that they could
/// have.
void Domains::noteLossToCap(VarId x, Interval gone, Value sizeAfter) {
    const Interval ends = reach(x);
    const auto isLost = [&](Value end) {
        return std::abs(end) > maxValue && !gone.contains(end) && sizeAfter <= limits::listedValues;
    };
    // A removal that includes the cap but stops there closes the end, although it says nothing of the values beyond.
    const bool dropsEnd =
        (ends.min < -maxValue && gone.min == -maxValue) || (ends.max > maxValue && gone.max == maxValue);
    if (!dropsEnd && !isLost(ends.min) && !isLost(ends.max))
        return;
    const std::optional<Objective>& objective = layout_->objective;
    const Interval possible = objective ? reach(objective->variable) : Interval{};
    bestLostToCap_ = objective && objective->sense == Sense::Maximize
                         ? std::max(possible.max, bestLostToCap_.value_or(possible.max))
                         : std::min(possible.min, bestLostToCap_.value_or(possible.min));
}

// The next functions serve the forms Bitset and Sparse. An "index" is the number of a bit among the variable's bits.

inline Value Domains::valueAt(VarId x, Value index) const {
    return cells_[x].form == Form::Bitset ? placement(x).base + index : layout_->tables[placement(x).table][index];
}

/// The index of the first value that is at least `value`, whether or not that value is still in the domain.
inline Value Domains::indexAtLeast(VarId x, Value value) const {
    if (cells_[x].form == Form::Bitset)
        return value - placement(x).base;
    const std::vector<Value>& table = layout_->tables[placement(x).table];
    return std::ranges::lower_bound(table, value) - table.begin();
}

/// The first index from `from` upwards whose bit is set. There must be one.
inline Value Domains::nextIndex(VarId x, Value from) const {
    const Word* bits = &words_[placement(x).firstWord];
    Value place = from / wordBits;
    Word word = bits[place] & (allBits << (from % wordBits));
    while (word == 0)
        word = bits[++place];
    return (place * wordBits) + std::countr_zero(word);
}

/// The first index from `from` downwards whose bit is set. There must be one.
inline Value Domains::previousIndex(VarId x, Value from) const {
    const Word* bits = &words_[placement(x).firstWord];
    Value place = from / wordBits;
    Word word = bits[place] & bitRange(0, from % wordBits);
    while (word == 0)
        word = bits[--place];
    return (place * wordBits) + wordBits - 1 - std::countl_zero(word);
}

std::optional<Value> Domains::atLeast(VarId x, Value value) const {
    if (isEmpty(x) || value > max(x))
        return std::nullopt;
    if (value <= min(x))
        return min(x);
    if (isWord(x))
        return value + std::countr_zero(cells_[x].word >> (value - min(x)));
    return hasHoles(x) ? valueAt(x, nextIndex(x, indexAtLeast(x, value))) : value;
}

/// The value must lie within the bounds of x.
bool Domains::containsBeyondWord(VarId x, Value value) const {
    if (isEmpty(x) || !hasHoles(x))
        return !isEmpty(x);
    const auto index = static_cast<Word>(indexAtLeast(x, value));
    return ((words_[placement(x).firstWord + (index / wordBits)] >> (index % wordBits)) & 1U) != 0 &&
           valueAt(x, static_cast<Value>(index)) == value;
}

Domains::Word Domains::bitsBeyondWord(VarId x, Value base) const {
    const Word within = isEmpty(x) ? 0 : bitRange(min(x) - base, max(x) - base);
    if (within == 0 || !hasHoles(x))
        return within;
    if (cells_[x].form == Form::Sparse) {
        Word bits = 0;
        for (auto value = atLeast(x, base); value && *value < base + wordBits; value = atLeast(x, *value + 1))
            bits |= Word{1} << (*value - base);
        return bits;
    }
    // The 64 values from `base` lie in at most two neighbouring words of the bitset.
    const Value index = base - placement(x).base;
    const Value first = std::max<Value>(index, 0) / wordBits;
    const Value last = (index + wordBits - 1 - std::countl_zero(within)) / wordBits;
    const Word* bits = &words_[placement(x).firstWord];
    return within & (shifted(bits[first], (first * wordBits) - index) | shifted(bits[last], (last * wordBits) - index));
}

Value Domains::nth(VarId x, Value rank) const {
    if (!hasHoles(x))
        return min(x) + rank;
    Value value = min(x);
    for (; rank > 0; --rank)
        value = atLeast(x, value + 1).value_or(value);
    return value;
}

std::vector<Value> Domains::values(VarId x) const {
    std::vector<Value> all;
    all.reserve(size(x));
    forEach(x, [&](Value value) { all.push_back(value); });
    return all;
}

bool Domains::meet(VarId x, VarId y, Value offset) const {
    if (isWord(x))
        return (cells_[x].word & bitsFrom(y, min(x) - offset)) != 0;
    if (isWord(y))
        return (cells_[y].word & bitsFrom(x, min(y) + offset)) != 0;
    // Compare 64 values at a time, and jump over the stretches in which either domain has no value.
    for (std::optional<Value> from = atLeast(x, min(y) + offset); from;) {
        if ((bitsFrom(x, *from) & bitsFrom(y, *from - offset)) != 0)
            return true;
        const std::optional<Value> other = atLeast(y, *from + wordBits - offset);
        from = other ? atLeast(x, *other + offset) : std::nullopt;
    }
    return false;
}

/// How many bits are set from index `first` to index `last`.
inline Value Domains::countBits(VarId x, Value first, Value last) const {
    if (first > last)
        return 0;
    const Word* bits = &words_[placement(x).firstWord];
    Value count = 0;
    Word word = bits[first / wordBits] & (allBits << (first % wordBits));
    for (Value place = first / wordBits; place < last / wordBits; word = bits[++place])
        count += std::popcount(word);
    return count + std::popcount(word << (wordBits - 1 - (last % wordBits)));
}

bool Domains::raiseMin(VarId x, Value least) {
    if (!isWord(x))
        moveBound(x, {least, max(x)}, {-maxValue - 1, least - 1});
    else
        narrowWord(x, least, least > max(x) ? 0 : cells_[x].word >> (least - min(x)));
    return !isEmpty(x);
}

bool Domains::lowerMax(VarId x, Value most) {
    if (!isWord(x))
        moveBound(x, {min(x), most}, {most + 1, maxValue + 1});
    else
        narrowWord(x, min(x), most < min(x) ? 0 : cells_[x].word & ((Word{2} << (most - min(x))) - 1));
    return !isEmpty(x);
}

bool Domains::remove(VarId x, Interval gone) {
    if (isEmpty(x) || gone.min > gone.max || !gone.meets(bounds(x)))
        return false;
    const std::int64_t before = clock_;
    if (isWord(x)) {
        if (const Word kept = cells_[x].word & ~bitRange(gone.min - min(x), gone.max - min(x)); kept != cells_[x].word)
            narrowWord(x, min(x), kept);
    } else if (gone.min <= min(x)) {
        moveBound(x, {gone.max + 1, max(x)}, gone);
    } else if (gone.max >= max(x)) {
        moveBound(x, {min(x), gone.min - 1}, gone);
    } else if (!isWide(x)) {
        removeInside(x, gone);
    }
    return clock_ != before;
}

/// Clears the bits of `gone`, which lies strictly between the bounds, so that neither bound moves.
void Domains::removeInside(VarId x, Interval gone) {
    const Value first = indexAtLeast(x, gone.min);
    const Value last = indexAtLeast(x, gone.max + 1) - 1;
    const Value removed = countBits(x, first, last);
    if (removed == 0)
        return;
    for (Value place = first / wordBits; place <= last / wordBits; ++place) {
        const std::size_t address = placement(x).firstWord + place;
        writeWord(address, words_[address] & ~bitRange(first - (place * wordBits), last - (place * wordBits)));
    }
    beginChange(x).word -= removed;
    removed_ += removed;
}

/// Shrinks a domain that is not one word to `kept`, which shares one of its bounds. `gone` is the interval that the
/// caller asked to remove. It may reach past the cap, and then it closes an open end without any loss.
void Domains::moveBound(VarId x, Interval kept, Interval gone) {
    const auto before = static_cast<Value>(cells_[x].word);
    Value left = before == 0 ? 0 : std::max<Value>(0, kept.max - kept.min + 1);
    if (left > 0 && hasHoles(x)) {
        const Interval old{indexAtLeast(x, min(x)), indexAtLeast(x, max(x))};
        const Value first = nextIndex(x, indexAtLeast(x, kept.min));
        const Value last = previousIndex(x, indexAtLeast(x, kept.max + 1) - 1);
        // The new size comes from counting either the bits that stay or those that go, whichever range is shorter.
        left = 2 * (last - first) < old.max - old.min
                   ? countBits(x, first, last)
                   : before - countBits(x, old.min, first - 1) - countBits(x, last + 1, old.max);
        kept = {valueAt(x, first), valueAt(x, last)};
    }
    if (hasOpenEnds_ && isWide(x))
        noteLossToCap(x, gone, left);
    Cell& cell = beginChange(x);
    removed_ += isWide(x) ? 1 : before - left;
    cell.word = left;
    if (left == 0)
        return;
    cell.min = kept.min;
    cell.max = kept.max;
    // A domain that has come to fit in one word changes to that faster form.
    if (cell.max - cell.min < wordBits && !isWide(x)) {
        cell.word = bitsBeyondWord(x, cell.min);
        cell.form = Form::Word;
    }
}

bool Domains::removeBitsBeyondWord(VarId x, Value base, Word gone) {
    gone &= bitsBeyondWord(x, base);
    // In a Bitset, first clear all the bits that lie strictly between the bounds. That leaves at most the two bounds
    // themselves for the loop below.
    if (cells_[x].form == Form::Bitset) {
        const Word inside = gone & bitRange(min(x) + 1 - base, max(x) - 1 - base);
        if (inside != 0) {
            const Value index = base - placement(x).base;
            for (Value place = (index + std::countr_zero(inside)) / wordBits;
                 place * wordBits < index + static_cast<Value>(std::bit_width(inside)); ++place) {
                const std::size_t address = placement(x).firstWord + place;
                writeWord(address, words_[address] & ~shifted(inside, index - (place * wordBits)));
            }
            beginChange(x).word -= std::popcount(inside);
            removed_ += std::popcount(inside);
            gone ^= inside;
        }
    }
    // Remove each run of consecutive values as one interval. A wide domain ignores removals from its inside, so one
    // value at a time would not take a whole run from its upper end.
    while (gone != 0) {
        const int first = std::countr_zero(gone);
        const int last = first + std::countr_one(gone >> first) - 1;
        remove(x, {base + first, base + last});
        gone &= ~bitRange(first, last);
    }
    return !isEmpty(x);
}

std::size_t Domains::addNotes(std::size_t count) {
    words_.resize(words_.size() + count, 0);
    savedAt_.resize(words_.size(), 0);
    return words_.size() - count;
}

Domains::Mark Domains::mark() {
    QUARBOR_ASSERT(isQueueConsistent());
    ++period_;
    markedAt_ = clock_;
    return {cellTrail_.size(), wordTrail_.size(), numberTrail_.size()};
}

void Domains::restore(Mark mark) {
    QUARBOR_ASSERT(mark.cells <= cellTrail_.size() && mark.words <= wordTrail_.size() &&
                   mark.numbers <= numberTrail_.size());
    QUARBOR_ASSERT(areChangesWellFormedSince(mark));
    clearChanges();
    while (cellTrail_.size() > mark.cells) {
        const Cell& saved = cellTrail_.pop();
        cells_[saved.variable] = saved;
        cells_[saved.variable].isWaiting = false;
    }
    while (wordTrail_.size() > mark.words) {
        const SavedWord& saved = wordTrail_.pop();
        words_[saved.place] = saved.word;
    }
    while (numberTrail_.size() > mark.numbers) {
        const SavedNumber& saved = numberTrail_.pop();
        *saved.place = saved.value;
    }
    // A new period begins, so that the next change of anything is saved again.
    ++period_;
    markedAt_ = clock_;
}

std::span<const Domains::Change> Domains::sortedChanges() {
    const std::span<Change> waiting = changes_.from(firstChange_);
    std::ranges::sort(waiting, {}, &Change::variable);
    return waiting;
}

void Domains::clearChanges() {
    for (; hasChanges(); ++firstChange_)
        cells_[changes_[firstChange_].variable].isWaiting = false;
    changes_.clear();
    firstChange_ = 0;
    removed_ = 0;
}

/// Two filters can pass a bound back and forth for a long time, and the queue must not grow without limit meanwhile.
/// Waiting until half of it has been taken keeps the cost of moving the rest constant for each change.
void Domains::dropTakenChanges() {
    if (2 * firstChange_ >= changes_.size()) {
        changes_.dropFirst(firstChange_);
        firstChange_ = 0;
    }
}

bool Domains::isWellFormed(VarId x) const {
    const Cell& cell = cells_[x];
    if (cell.variable != x || cell.changedAt > clock_)
        return false;
    if (isEmpty(x))
        return true;
    const Value span = cell.max - cell.min + 1;
    if (isWord(x))
        return (cell.word & 1U) != 0 && static_cast<Value>(std::bit_width(cell.word)) == span;
    if (isWide(x))
        return size(x) == span;
    const Value first = indexAtLeast(x, cell.min);
    const Value last = indexAtLeast(x, cell.max);
    return span > wordBits && countBits(x, first, first) == 1 && countBits(x, last, last) == 1 &&
           countBits(x, first, last) == size(x);
}

bool Domains::areAllWellFormed() const {
    for (VarId x = 0; x < variableCount(); ++x)
        if (!isWellFormed(x))
            return false;
    return true;
}

bool Domains::areChangesWellFormedSince(Mark mark) const {
    for (std::uint32_t place = mark.cells; place < cellTrail_.size(); ++place) {
        const Cell& saved = cellTrail_[place];
        const Cell& now = cells_[saved.variable];
        if (!isWellFormed(saved.variable) || now.changedAt <= saved.changedAt || now.min < saved.min ||
            now.max > saved.max)
            return false;
    }
    return true;
}

bool Domains::isQueueConsistent() const {
    for (std::uint32_t place = firstChange_; place < changes_.size(); ++place)
        if (!cells_[changes_[place].variable].isWaiting)
            return false;
    return firstChange_ <= changes_.size();
}

} // namespace quarbor
