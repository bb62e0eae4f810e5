#include "model/domains.h"

#include "base/limits.h"

#include <algorithm>

namespace quarbor {
namespace {

constexpr Value wordBits = 64;
constexpr std::size_t boundWords = 2;
constexpr std::uint64_t allBits = ~std::uint64_t{0};

/// Bits first to last of a word; either end may lie outside it.
std::uint64_t bitRange(Value first, Value last) {
    return (allBits << std::max<Value>(first, 0)) & (allBits >> (wordBits - 1 - std::min(last, wordBits - 1)));
}

} // namespace

Domains::Domains(const Model& model) : words_(model.variables.size(), 0), isChanged_(model.variables.size(), 0) {
    auto layout = std::make_shared<Layout>();
    for (VarId x = 0; x < countOf(model.variables); ++x)
        addVariable(*layout, x, model.variables[x].domain);
    layout->objective = model.objective;
    layout_ = std::move(layout);
    savedAt_.resize(words_.size(), 0);
}

void Domains::addVariable(Layout& layout, VarId x, const ValueSet& values) {
    Slot& added = layout.slotOf.emplace_back(Slot{values.min(), values.max() - values.min() + 1, words_.size()});
    if (!values.isRange() && added.indexCount > wordBits) {
        added.table = countOf(layout.tables);
        added.indexCount = values.size();
        layout.tables.push_back(values.values());
    }
    if (added.indexCount <= wordBits) {
        if (values.isRange() || added.table != none)
            words_[x] = bitRange(0, added.indexCount - 1);
        else
            for (const Value value : values.values())
                words_[x] |= std::uint64_t{1} << (value - added.base);
        return;
    }
    added.form = values.isWide() ? Form::Bounds : Form::Bitset;
    added.isCutBelow = values.reach().min < -maxValue;
    added.isCutAbove = values.reach().max > maxValue;
    layout.hasOpenEnds = layout.hasOpenEnds || added.isCutBelow || added.isCutAbove;
    words_[x] = added.indexCount;
    words_.push_back(0);
    words_.push_back(added.indexCount - 1);
    if (added.form == Form::Bitset)
        for (Value first = 0; first < added.indexCount; first += wordBits)
            words_.push_back(bitRange(0, added.indexCount - 1 - first));
}

Domains Domains::snapshot() const {
    Domains copy;
    copy.layout_ = layout_;
    copy.words_ = words_;
    copy.savedAt_.resize(words_.size(), 0);
    copy.isChanged_.resize(isChanged_.size(), 0);
    return copy;
}

bool Domains::isListable(VarId x) const {
    return !isWide(x) || size(x) <= limits::listedValues;
}

Interval Domains::reach(VarId x) const {
    const Interval bounds{min(x), max(x)};
    if (isListable(x))
        return bounds;
    return {bounds.min - (slot(x).isCutBelow && bounds.min == -maxValue ? 1 : 0),
            bounds.max + (slot(x).isCutAbove && bounds.max == maxValue ? 1 : 0)};
}

void Domains::noteLossToCap(VarId x, Interval gone, Value sizeAfter) {
    const Interval ends = reach(x);
    const auto isLost = [&](Value end) {
        return std::abs(end) > maxValue && !gone.contains(end) && sizeAfter <= limits::listedValues;
    };
    // A removal of the cap itself leaves a large domain, whose end is no longer open.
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

Value Domains::indexAtLeast(VarId x, Value value) const {
    if (slot(x).table == none)
        return std::clamp<Value>(value - slot(x).base, 0, slot(x).indexCount);
    const std::vector<Value>& table = layout_->tables[slot(x).table];
    return std::ranges::lower_bound(table, value) - table.begin();
}

Value Domains::nextIndex(VarId x, Value from) const {
    if (isEmpty(x) || from > lastIndex(x))
        return none;
    if (isWord(x))
        return std::countr_zero(words_[x] & (allBits << from));
    from = std::max(from, firstIndex(x));
    if (isWide(x))
        return from;
    const std::uint64_t* bits = &words_[slot(x).extra + boundWords];
    Value place = from / wordBits;
    std::uint64_t word = bits[place] & (allBits << (from % wordBits));
    while (word == 0)
        word = bits[++place];
    return (place * wordBits) + std::countr_zero(word);
}

/// For a Bitset or Bounds that has a value at or below `from`.
Value Domains::previousIndex(VarId x, Value from) const {
    if (isWide(x))
        return from;
    const std::uint64_t* bits = &words_[slot(x).extra + boundWords];
    Value place = from / wordBits;
    std::uint64_t word = bits[place] & bitRange(0, from % wordBits);
    while (word == 0)
        word = bits[--place];
    return (place * wordBits) + wordBits - 1 - std::countl_zero(word);
}

std::optional<Value> Domains::atLeast(VarId x, Value value) const {
    const Value index = nextIndex(x, indexAtLeast(x, value));
    return index == none ? std::nullopt : std::optional(valueAt(x, index));
}

bool Domains::containsBeyondWord(VarId x, Value value) const {
    const Slot& where = slot(x);
    if (where.table != none || where.form == Form::Bounds)
        return atLeast(x, value) == value;
    const Value index = value - where.base;
    if (index < 0 || index >= where.indexCount)
        return false;
    const std::uint64_t word = words_[where.extra + boundWords + (index / wordBits)];
    return ((word >> (index % wordBits)) & 1U) != 0;
}

Value Domains::nth(VarId x, Value rank) const {
    if (isWide(x))
        return min(x) + rank;
    Value index = firstIndex(x);
    for (; rank > 0; --rank)
        index = nextIndex(x, index + 1);
    return valueAt(x, index);
}

std::vector<Value> Domains::values(VarId x) const {
    std::vector<Value> all;
    all.reserve(size(x));
    forEach(x, [&](Value value) { all.push_back(value); });
    return all;
}

bool Domains::meet(VarId x, VarId y) const {
    std::optional<Value> candidate = atLeast(x, -maxValue);
    while (candidate) {
        const std::optional<Value> other = atLeast(y, *candidate);
        if (other == candidate)
            return true;
        candidate = other ? atLeast(x, *other) : std::nullopt;
    }
    return false;
}

Value Domains::clearBits(VarId x, Value first, Value last) {
    Value cleared = 0;
    for (Value place = first / wordBits; place <= last / wordBits; ++place) {
        const std::size_t address = slot(x).extra + boundWords + place;
        const std::uint64_t gone = words_[address] & bitRange(first - (place * wordBits), last - (place * wordBits));
        cleared += std::popcount(gone);
        if (gone != 0)
            write(address, words_[address] ^ gone);
    }
    return cleared;
}

bool Domains::remove(VarId x, Interval gone) {
    if (isEmpty(x))
        return false;
    const Value first = nextIndex(x, indexAtLeast(x, gone.min));
    const Value last = std::min(indexAtLeast(x, gone.max + 1) - 1, lastIndex(x));
    if (first == none || first > last)
        return false;
    if (isWord(x)) {
        narrowWord(x, words_[x] & ~bitRange(first, last));
        return true;
    }
    const bool movesMin = first == firstIndex(x);
    const bool movesMax = last == lastIndex(x);
    if (isWide(x) && !movesMin && !movesMax)
        return false;
    const Value removed = isWide(x) ? last - first + 1 : clearBits(x, first, last);
    if (slot(x).isCutBelow || slot(x).isCutAbove)
        noteLossToCap(x, gone, size(x) - removed);
    if (movesMin && !movesMax)
        write(slot(x).extra, nextIndex(x, last + 1));
    if (movesMax && !movesMin)
        write(slot(x).extra + 1, previousIndex(x, first - 1));
    write(x, words_[x] - removed);
    noteChange(x, isWide(x) ? 1 : removed);
    return true;
}

std::optional<Value> Domains::wordBase(VarId x) const {
    return isWord(x) && slot(x).table == none ? std::optional(slot(x).base) : std::nullopt;
}

std::size_t Domains::addNotes(std::size_t count) {
    words_.resize(words_.size() + count, 0);
    savedAt_.resize(words_.size(), 0);
    return words_.size() - count;
}

Domains::Mark Domains::mark() {
    ++epoch_;
    return trail_.size();
}

void Domains::restore(Mark mark) {
    for (; trail_.size() > mark; trail_.pop_back())
        words_[trail_.back().place] = trail_.back().word;
    ++epoch_;
    clearChanges();
}

void Domains::sortChanges() {
    std::ranges::sort(changes_);
    areChangesSorted_ = true;
}

} // namespace quarbor
