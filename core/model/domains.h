#pragma once

#include "base/stack.h"
#include "model/model.h"

#include <bit>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace quarbor {

/// A number that a filter carries from a node to its children. Domains::set() changes it, and backtracking undoes the
/// change.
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
    /// The period in which its old value was last put on the trail.
    std::int64_t savedAt_ = none;
};

/// The values that each variable can still take, with a trail that undoes removals.
///
/// Search only ever removes values on its way down the tree. Before it branches it calls mark(), and when it backtracks
/// it calls restore() with that mark. In between, the old contents of whatever changes are pushed on a stack, the
/// trail, so that restoring takes time in proportion to what changed. Each variable that changes also joins a queue,
/// from which the propagator learns which filters to run.
///
/// A domain is stored as one word of bits as soon as it spans at most 64 values. A larger one is a bitset with its size
/// beside it. A very large range is called wide and keeps only its bounds, so a removal from its inside has no effect.
///
/// Values are limited to ±maxValue, which is called the cap. Where the cap has cut a range off, that end is open: it
/// stands for all the values beyond it, and no filter may use it as a bound. A removal that reaches past the cap closes
/// the end correctly. Any other removal of the end loses the values beyond it. So does narrowing the domain until it is
/// listable, because filters then treat the values that they see as the whole domain. See bestLostToCap().
///
/// Invariants:
/// - Unless a domain is empty, min() and max() are among its values, and size() is the number of its values.
/// - A domain that is not wide, and spans at most 64 values, is stored as one word.
/// - Between a mark and its restore(), domains only shrink.
/// - Each call of mark() or restore() begins a period. Whatever has changed in a period is on the trail once for that
///   period, with the contents that it had when the period began.
/// - Marks are restored in the manner of a stack: restoring one makes all later marks invalid.
/// - A variable waits in the queue of changes at most once, and its cell says whether it does.
class Domains {
public:
    using Word = std::uint64_t;
    static constexpr Value wordBits = 64;

    /// A point to which restore() can return. It holds the lengths of the three trails.
    struct Mark {
        std::uint32_t cells = 0, words = 0, numbers = 0;
    };
    /// A variable that changed, and its domain before the change.
    struct Change {
        VarId variable;
        bool wasWord;
        Value min, max;
        /// If the domain was one word, this is that word, in which bit i stood for min + i.
        Word word;
    };

    explicit Domains(const Model& model);

    /// The same domains without the trail, for keeping or for handing to another thread.
    Domains snapshot() const;

    int variableCount() const { return countOf(cells_); }
    Value size(VarId x) const { return isWord(x) ? std::popcount(cells_[x].word) : static_cast<Value>(cells_[x].word); }
    bool isEmpty(VarId x) const { return cells_[x].word == 0; }
    /// A fixed variable has `word` 1 in every form: that is either its only bit or its size.
    bool isFixed(VarId x) const { return cells_[x].word == 1; }
    bool isWide(VarId x) const { return cells_[x].form == Form::Bounds; }
    /// Whether it is affordable to go through the values one by one.
    bool isListable(VarId x) const;
    Value min(VarId x) const { return cells_[x].min; }
    Value max(VarId x) const { return cells_[x].max; }
    Interval bounds(VarId x) const { return {min(x), max(x)}; }
    bool hasHoles(VarId x) const { return size(x) <= max(x) - min(x); }
    /// The bounds, except that an open end is given as ±(maxValue + 1).
    Interval reach(VarId x) const { return hasOpenEnds() ? reachPastCap(x) : bounds(x); }
    /// Whether any variable began with an open end.
    bool hasOpenEnds() const { return hasOpenEnds_; }
    /// Has a value once values beyond the cap have been lost, which backtracking does not undo. No solution that uses
    /// those values has a better objective than this.
    std::optional<Value> bestLostToCap() const { return bestLostToCap_; }
    bool contains(VarId x, Value value) const {
        if (!isWord(x))
            return bounds(x).contains(value) && containsBeyondWord(x, value);
        const auto index = static_cast<Word>(value - min(x));
        return index < wordBits && ((cells_[x].word >> index) & 1U) != 0;
    }
    /// The smallest value that is at least `value`.
    std::optional<Value> atLeast(VarId x, Value value) const;
    /// The value that has `rank` smaller ones in the domain.
    Value nth(VarId x, Value rank) const;
    std::vector<Value> values(VarId x) const;
    /// Whether x = y + offset is possible.
    bool meet(VarId x, VarId y, Value offset = 0) const;

    /// Visits the values of x in rising order. `visit` may remove values of x.
    template <class Visit>
    void forEach(VarId x, Visit visit) const {
        if (isWord(x)) {
            const Value base = min(x);
            // Each step clears the bit just visited, and the bits of any values that `visit` has removed.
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
    /// Removes base + i for each bit i of `gone`.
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
    /// A faster bitsFrom(), for a domain that is one word and lies within the 64 values from `base`.
    Word wordFrom(VarId x, Value base) const { return cells_[x].word << (min(x) - base); }
    /// Replaces a domain that is one word. Bit i of `kept` stands for base + i, and it must be a proper subset.
    [[gnu::always_inline]] void narrowWord(VarId x, Value base, Word kept) {
        Cell& cell = beginChange(x);
        removed_ += std::popcount(cell.word) - std::popcount(kept);
        setWord(cell, base, kept);
    }
    /// Moves bits up by any distance, or down by a negative one.
    static Word shifted(Word word, Value distance) {
        if (distance >= wordBits || distance <= -wordBits)
            return 0;
        return distance >= 0 ? word << distance : word >> -distance;
    }

    /// Adds `count` notes, and returns the place of the first. A note is a word in which a filter keeps its own state.
    /// It starts at 0, is restored with the domains, and unlike a Trailed number is copied into a snapshot.
    std::size_t addNotes(std::size_t count);
    double note(std::size_t place) const { return std::bit_cast<double>(words_[place]); }
    void setNote(std::size_t place, double number) { writeWord(place, std::bit_cast<Word>(number)); }
    Word bitsNote(std::size_t place) const { return words_[place]; }
    void setBitsNote(std::size_t place, Word bits) { writeWord(place, bits); }

    /// The trail keeps the number's address, so the number must not move while the trail is in use.
    void set(Trailed& number, Value value) {
        if (number.savedAt_ != period_) {
            number.savedAt_ = period_;
            save(number.value_);
        }
        number.value_ = value;
    }
    /// Puts the number's present value on the trail, so that backtracking brings it back.
    void save(Value& number) { numberTrail_.push() = {&number, number}; }

    Mark mark();
    void restore(Mark mark);
    /// Visits each variable that has changed since the mark with this `cells`, perhaps more than once.
    template <class Visit>
    void forEachChangedSince(std::uint32_t cellMark, Visit visit) const {
        for (; cellMark < cellTrail_.size(); ++cellMark)
            visit(cellTrail_[cellMark].variable);
    }

    /// The number of changes so far, which serves as a time. Backtracking does not set it back.
    std::int64_t clock() const { return clock_; }
    std::int64_t changedAt(VarId x) const { return cells_[x].changedAt; }

    // The changes wait in a queue, each variable at most once.
    bool hasChanges() const { return firstChange_ < changes_.size(); }
    Change takeChange() {
        const Change next = changes_[firstChange_++];
        cells_[next.variable].isWaiting = false;
        return next;
    }
    /// A change still takes up memory after takeChange(). Once there are many, the caller must drop them.
    bool hasManyTakenChanges() const { return firstChange_ >= mostTakenChangesKept; }
    void dropTakenChanges();
    /// The waiting changes, sorted by variable so that the order in which a filter made them does not matter.
    std::span<const Change> sortedChanges();
    void clearChanges();
    /// How many values went since clearChanges(). A moved bound of a wide variable counts as one.
    std::int64_t removedCount() const { return removed_; }

private:
    /// How a domain is stored. A Bitset has a bit for each number in the variable's initial range. A Sparse domain has
    /// a bit for each of its initial values, which a table lists. In both, the bits outside the present bounds mean
    /// nothing, so a bound can move without touching them. Bounds is the form of a wide domain.
    enum class Form : std::uint8_t { Word, Bitset, Sparse, Bounds };

    /// The part of a domain that is saved on the trail as one record.
    struct Cell {
        Value min, max;
        /// For a Word, bit i stands for min + i. The other forms keep their size here. An empty domain has 0.
        Word word;
        std::int64_t changedAt;
        VarId variable;
        Form form;
        bool isWaiting;
    };
    /// The part of a domain that never changes, which says where its bits are.
    struct Placement {
        /// The value of bit 0 of a Bitset.
        Value base = 0;
        std::size_t firstWord = 0;
        /// For a Sparse domain, the number of its table in Layout::tables.
        int table = none;
        /// Whether the cap cut the initial range off at that end.
        bool isCutBelow = false, isCutAbove = false;
    };
    /// What all snapshots of the domains share.
    struct Layout {
        std::vector<Placement> placementOf;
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
    static constexpr std::uint32_t mostTakenChangesKept = 4096;

    Domains() = default;
    void addVariable(Layout& layout, VarId x, const ValueSet& values);

    const Placement& placement(VarId x) const { return placements_[x]; }
    Value valueAt(VarId x, Value index) const;
    Value indexAtLeast(VarId x, Value value) const;
    Value nextIndex(VarId x, Value from) const;
    Value previousIndex(VarId x, Value from) const;
    Value countBits(VarId x, Value first, Value last) const;
    void removeInside(VarId x, Interval gone);
    void moveBound(VarId x, Interval kept, Interval gone);
    bool containsBeyondWord(VarId x, Value value) const;
    Word bitsBeyondWord(VarId x, Value base) const;
    bool removeBitsBeyondWord(VarId x, Value base, Word gone);
    Interval reachPastCap(VarId x) const;
    void noteLossToCap(VarId x, Interval gone, Value sizeAfter);

    // These two are not inline, because a copy in every filter would crowd the instruction cache.
    bool raiseMin(VarId x, Value least);
    bool lowerMax(VarId x, Value most);

    // The checks of the invariants, for QUARBOR_ASSERT.
    [[gnu::cold, gnu::noinline]] bool isWellFormed(VarId x) const;
    [[gnu::cold, gnu::noinline]] bool areAllWellFormed() const;
    [[gnu::cold, gnu::noinline]] bool areChangesWellFormedSince(Mark mark) const;
    [[gnu::cold, gnu::noinline]] bool isQueueConsistent() const;

    /// Stores the values base + i for each bit i of `word`, shifted so that bit 0 stands for the new minimum.
    static void setWord(Cell& cell, Value base, Word word) {
        cell.word = word;
        if (word == 0) [[unlikely]]
            return;
        cell.min = base + std::countr_zero(word);
        cell.max = base + wordBits - 1 - std::countl_zero(word);
        cell.word = word >> std::countr_zero(word);
    }
    /// Every change of a domain starts here. It saves the cell if this is its first change in the period, queues the
    /// variable unless it is waiting already, and returns the cell for the caller to change.
    [[gnu::always_inline]] Cell& beginChange(VarId x) {
        Cell& cell = cells_[x];
        if (cell.changedAt <= markedAt_)
            cellTrail_.push() = cell;
        if (!cell.isWaiting) {
            cell.isWaiting = true;
            changes_.push() = {x, cell.form == Form::Word, cell.min, cell.max, cell.word};
        }
        cell.changedAt = ++clock_;
        return cell;
    }
    /// Changes one of `words_`, and saves it if this is its first change in the period.
    void writeWord(std::size_t place, Word word) {
        if (savedAt_[place] != period_) {
            savedAt_[place] = period_;
            wordTrail_.push() = {place, words_[place]};
        }
        words_[place] = word;
    }

    std::vector<Cell> cells_;
    std::int64_t clock_ = 0;
    /// The clock's time at which the present period began, and the number of that period.
    std::int64_t markedAt_ = 0, period_ = 0;
    std::int64_t removed_ = 0;
    Stack<Cell> cellTrail_;
    Stack<Change> changes_;
    /// The changes before this place have been taken.
    std::uint32_t firstChange_ = 0;
    Stack<SavedNumber> numberTrail_;
    /// The bits of the large domains, and the notes.
    std::vector<Word> words_;
    /// For each of `words_`, the period in which it was last put on the trail.
    std::vector<std::int64_t> savedAt_;
    Stack<SavedWord> wordTrail_;
    std::shared_ptr<const Layout> layout_;
    /// Points at the layout's `placementOf`, which saves an indirection.
    const Placement* placements_ = nullptr;
    bool hasOpenEnds_ = false;
    std::optional<Value> bestLostToCap_;
};

} // namespace quarbor
