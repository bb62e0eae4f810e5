#pragma once

#include "base/stack.h"
#include "model/model.h"

#include <bit>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace quarbor {

/// A number that a filter carries from a node to its children. Domains::set() changes it, and backtracking undoes that.
class Trailed {
public:
    // NOLINTBEGIN(google-explicit-constructor): it stands in for the number.
    Trailed(Value start = 0) : value_(start) {}
    Trailed(None nothing) : value_(nothing) {}
    operator Value() const { return value_; }
    // NOLINTEND(google-explicit-constructor)

private:
    friend class Domains;
    Value value_;
    std::int64_t savedAt_ = none;
};

/// The values that each variable can still take, with a trail that undoes removals.
///
/// A domain is one word of bits as soon as it spans at most 64 values. A larger one is a bitset with its size beside
/// it. A wide range keeps only its bounds, so a removal from its inside has no effect.
///
/// Where the cap of ±maxValue has cut a range off, that end is open: it stands for all the values beyond it, and no
/// filter may argue from it. Only a removal that reaches past the cap closes it soundly. Any other removal of it loses
/// those values, and so does narrowing the domain until it is listable, since filters then take it at face value.
class Domains {
public:
    using Word = std::uint64_t;
    static constexpr Value wordBits = 64;

    /// The lengths of the three trails.
    struct Mark {
        std::uint32_t cells = 0, words = 0, numbers = 0;
    };
    /// A variable that changed, and what it was before.
    struct Change {
        VarId variable;
        bool wasWord;
        Value min, max;
        /// If it was one word: bit i stood for min + i.
        Word word;
    };

    explicit Domains(const Model& model);

    /// The same domains without the trail, for keeping or for handing to another thread.
    Domains snapshot() const;

    int variableCount() const { return countOf(cells_); }
    Value size(VarId x) const { return isWord(x) ? std::popcount(cells_[x].word) : static_cast<Value>(cells_[x].word); }
    bool isEmpty(VarId x) const { return cells_[x].word == 0; }
    bool isFixed(VarId x) const { return cells_[x].word == 1; }
    bool isWide(VarId x) const { return cells_[x].form == Form::Bounds; }
    /// Whether it is affordable to go through the values one by one.
    bool isListable(VarId x) const;
    Value min(VarId x) const { return cells_[x].min; }
    Value max(VarId x) const { return cells_[x].max; }
    Interval bounds(VarId x) const { return {min(x), max(x)}; }
    bool hasHoles(VarId x) const { return size(x) <= max(x) - min(x); }
    /// The bounds, with ±(maxValue + 1) for an open end.
    Interval reach(VarId x) const { return hasOpenEnds() ? reachPastCap(x) : bounds(x); }
    /// Whether any variable began with an open end.
    bool hasOpenEnds() const { return hasOpenEnds_; }
    /// Set once values beyond the cap were lost, and never undone. No solution among them has a better objective.
    std::optional<Value> bestLostToCap() const { return bestLostToCap_; }
    bool contains(VarId x, Value value) const {
        if (!isWord(x))
            return bounds(x).contains(value) && containsBeyondWord(x, value);
        const auto index = static_cast<Word>(value - min(x));
        return index < wordBits && ((cells_[x].word >> index) & 1U) != 0;
    }
    /// The smallest value that is at least `value`.
    std::optional<Value> atLeast(VarId x, Value value) const;
    /// The value with `rank` smaller ones.
    Value nth(VarId x, Value rank) const;
    std::vector<Value> values(VarId x) const;
    /// Whether x = y + offset is possible.
    bool meet(VarId x, VarId y, Value offset = 0) const;

    /// In rising order. `visit` may remove values of x.
    template <class Visit>
    void forEach(VarId x, Visit visit) const {
        if (isWord(x)) {
            const Value base = min(x);
            for (Word rest = cells_[x].word; rest != 0; rest &= (rest - 1) & wordFrom(x, base))
                visit(base + std::countr_zero(rest));
            return;
        }
        for (std::optional<Value> value = atLeast(x, min(x)); value; value = atLeast(x, *value + 1))
            visit(*value);
    }

    /// Removes the values in the interval, and tells whether there were any. It may leave the domain empty.
    bool remove(VarId x, Interval gone);

    // These return false if they empty the domain.
    bool keepAtLeast(VarId x, Value least) { return least <= min(x) || raiseMin(x, least); }
    bool keepAtMost(VarId x, Value most) { return most >= max(x) || lowerMax(x, most); }
    bool keepWithin(VarId x, Interval kept) { return keepAtLeast(x, kept.min) && keepAtMost(x, kept.max); }
    bool exclude(VarId x, Value value) { return !contains(x, value) || removeBits(x, value, 1); }
    bool fix(VarId x, Value value) {
        if (!isWord(x) || !contains(x, value))
            return keepWithin(x, {value, value});
        if (!isFixed(x))
            narrowWord(x, value, 1);
        return true;
    }
    /// Bit i of `gone` stands for base + i.
    bool removeBits(VarId x, Value base, Word gone) {
        if (!isWord(x))
            return removeBitsBeyondWord(x, base, gone);
        const Word lost = cells_[x].word & shifted(gone, base - min(x));
        if (lost != 0)
            narrowWord(x, min(x), cells_[x].word ^ lost);
        return !isEmpty(x);
    }

    /// Bit i tells whether base + i is in the domain.
    Word bitsFrom(VarId x, Value base) const {
        return isWord(x) ? shifted(cells_[x].word, min(x) - base) : bitsBeyondWord(x, base);
    }
    bool isWord(VarId x) const { return cells_[x].form == Form::Word; }
    /// The same for a domain that is one word, and lies within 64 values from `base`.
    Word wordFrom(VarId x, Value base) const { return cells_[x].word << (min(x) - base); }
    /// `kept` counts from `base`, and must be a proper subset of such a domain.
    [[gnu::always_inline]] void narrowWord(VarId x, Value base, Word kept) {
        Cell& cell = change(x);
        removed_ += std::popcount(cell.word) - std::popcount(kept);
        setWord(cell, base, kept);
    }
    /// Moves bits up by any distance, or down by a negative one.
    static Word shifted(Word word, Value distance) {
        if (distance >= wordBits || distance <= -wordBits)
            return 0;
        return distance >= 0 ? word << distance : word >> -distance;
    }

    /// Words that are undone with the domains, and copied with a snapshot. They start at 0.
    std::size_t addNotes(std::size_t count);
    double note(std::size_t place) const { return std::bit_cast<double>(words_[place]); }
    void setNote(std::size_t place, double number) { write(place, std::bit_cast<Word>(number)); }
    Word bitsNote(std::size_t place) const { return words_[place]; }
    void setBitsNote(std::size_t place, Word bits) { write(place, bits); }

    /// The number must stay where it is for as long as the trail is in use.
    void set(Trailed& number, Value value) {
        if (std::exchange(number.savedAt_, epoch_) != epoch_)
            save(number.value_);
        number.value_ = value;
    }
    /// Backtracking brings back what the number holds now.
    void save(Value& number) { numberTrail_.push() = {&number, number}; }

    Mark mark();
    void restore(Mark mark);
    /// It may visit a variable more than once.
    template <class Visit>
    void forEachChangedSince(std::uint32_t cellMark, Visit visit) const {
        for (; cellMark < cellTrail_.size(); ++cellMark)
            visit(cellTrail_[cellMark].variable);
    }

    /// Counts every change, and is never undone.
    std::int64_t clock() const { return clock_; }
    std::int64_t changedAt(VarId x) const { return cells_[x].changedAt; }

    // The changes wait in a queue, each variable at most once.
    bool hasChanges() const { return firstChange_ < changes_.size(); }
    Change takeChange() {
        const Change next = changes_[firstChange_++];
        cells_[next.variable].isWaiting = false;
        return next;
    }
    /// The changes that were taken stay in the queue. Whoever takes them must drop them once there are many.
    bool hasManyUsedChanges() const { return firstChange_ >= changesKeptAfterUse; }
    void dropUsedChanges();
    /// In the order of the variables, whichever way a filter happened to go through them.
    std::span<const Change> sortedChanges();
    void clearChanges();
    /// How many values went since clearChanges(). A moved bound of a wide variable counts as one.
    std::int64_t removedCount() const { return removed_; }

private:
    /// A Bitset has a bit for each number in its first range, and a Sparse domain one for each of its first values.
    /// The bits outside their bounds mean nothing, so a bound moves without touching them.
    enum class Form : std::uint8_t { Word, Bitset, Sparse, Bounds };

    struct Cell {
        Value min, max;
        /// For a Word, bit i stands for min + i. The other forms keep their size here. An empty domain has 0.
        Word word;
        std::int64_t changedAt;
        VarId variable;
        Form form;
        bool isWaiting;
    };
    struct Slot {
        /// The value of bit 0 of a Bitset.
        Value base = 0;
        std::size_t firstWord = 0;
        int table = none;
        bool isCutBelow = false, isCutAbove = false;
    };
    struct Layout {
        std::vector<Slot> slotOf;
        std::vector<std::vector<Value>> tables;
        std::optional<Objective> objective;
    };
    struct SavedWord {
        std::size_t place;
        Word word;
    };
    struct SavedNumber {
        Value* place;
        Value value;
    };
    static constexpr std::uint32_t changesKeptAfterUse = 4096;

    Domains() = default;
    void addVariable(Layout& layout, VarId x, const ValueSet& values);

    const Slot& slot(VarId x) const { return slots_[x]; }
    Value valueAt(VarId x, Value index) const;
    Value indexAtLeast(VarId x, Value value) const;
    Value nextIndex(VarId x, Value from) const;
    Value previousIndex(VarId x, Value from) const;
    Value countBits(VarId x, Value first, Value last) const;
    void removeInside(VarId x, Interval gone);
    void keepRange(VarId x, Interval kept, Interval gone);
    bool containsBeyondWord(VarId x, Value value) const;
    Word bitsBeyondWord(VarId x, Value base) const;
    bool removeBitsBeyondWord(VarId x, Value base, Word gone);
    Interval reachPastCap(VarId x) const;
    void noteLossToCap(VarId x, Interval gone, Value sizeAfter);

    // One copy each: inlined into every filter they would only crowd the instruction cache.
    bool raiseMin(VarId x, Value least);
    bool lowerMax(VarId x, Value most);
    static void setWord(Cell& cell, Value base, Word word) {
        cell.word = word;
        if (word == 0) [[unlikely]]
            return;
        cell.min = base + std::countr_zero(word);
        cell.max = base + wordBits - 1 - std::countl_zero(word);
        cell.word = word >> std::countr_zero(word);
    }
    /// A cell is saved once between two marks, however often it changes.
    [[gnu::always_inline]] Cell& change(VarId x) {
        Cell& cell = cells_[x];
        if (cell.changedAt <= markedAt_)
            cellTrail_.push() = cell;
        if (!std::exchange(cell.isWaiting, true))
            changes_.push() = {x, cell.form == Form::Word, cell.min, cell.max, cell.word};
        cell.changedAt = ++clock_;
        return cell;
    }
    void write(std::size_t place, Word word) {
        if (std::exchange(savedAt_[place], epoch_) != epoch_)
            wordTrail_.push() = {place, words_[place]};
        words_[place] = word;
    }

    std::vector<Cell> cells_;
    std::int64_t clock_ = 0, markedAt_ = 0, epoch_ = 0;
    std::int64_t removed_ = 0;
    Stack<Cell> cellTrail_;
    Stack<Change> changes_;
    std::uint32_t firstChange_ = 0;
    Stack<SavedNumber> numberTrail_;
    /// The bits of the large domains, and the notes.
    std::vector<Word> words_;
    std::vector<std::int64_t> savedAt_;
    Stack<SavedWord> wordTrail_;
    std::shared_ptr<const Layout> layout_;
    /// Of the layout.
    const Slot* slots_ = nullptr;
    bool hasOpenEnds_ = false;
    std::optional<Value> bestLostToCap_;
};

} // namespace quarbor
