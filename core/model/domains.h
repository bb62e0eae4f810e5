#pragma once

#include "model/model.h"

#include <bit>
#include <memory>
#include <optional>
#include <vector>

namespace quarbor {

/// The values that each variable can still take, with a trail that undoes removals.
///
/// A domain of up to 64 values is one word of bits. A larger one is a bitset with its size and bounds beside it.
/// A wide range keeps only its bounds, so a removal from its inside has no effect.
///
/// Where the cap of ±maxValue has cut a range off, that end is open: it stands for all the values beyond it, and no
/// filter may argue from it. Only a removal that reaches past the cap closes it soundly. Any other removal of it loses
/// those values, and so does narrowing the domain until it is listable, since filters then take it at face value.
class Domains {
public:
    using Mark = std::size_t;

    explicit Domains(const Model& model);

    /// The same domains without the trail, for keeping or for handing to another thread.
    Domains snapshot() const;

    int variableCount() const { return countOf(layout_->slotOf); }
    Value size(VarId x) const { return isWord(x) ? std::popcount(words_[x]) : static_cast<Value>(words_[x]); }
    bool isEmpty(VarId x) const { return words_[x] == 0; }
    bool isFixed(VarId x) const {
        // std::has_single_bit counts the bits, which is a library call on plain x86-64.
        return isWord(x) ? (words_[x] ^ (words_[x] - 1)) > words_[x] - 1 : words_[x] == 1;
    }
    bool isWide(VarId x) const { return slot(x).form == Form::Bounds; }
    /// Whether it is affordable to go through the values one by one.
    bool isListable(VarId x) const;
    Value min(VarId x) const { return valueAt(x, firstIndex(x)); }
    Value max(VarId x) const { return valueAt(x, lastIndex(x)); }
    /// The bounds, with ±(maxValue + 1) for an open end.
    Interval reach(VarId x) const;
    /// Whether any variable began with an open end.
    bool hasOpenEnds() const { return layout_->hasOpenEnds; }
    /// Set once values beyond the cap were lost, and never undone. No solution among them has a better objective.
    std::optional<Value> bestLostToCap() const { return bestLostToCap_; }
    bool contains(VarId x, Value value) const {
        if (!isWord(x) || slot(x).table != none)
            return containsBeyondWord(x, value);
        const auto index = static_cast<std::uint64_t>(value - slot(x).base);
        return index < 64 && ((words_[x] >> index) & 1U) != 0;
    }
    /// The smallest value that is at least `value`.
    std::optional<Value> atLeast(VarId x, Value value) const;
    /// The value with `rank` smaller ones.
    Value nth(VarId x, Value rank) const;
    std::vector<Value> values(VarId x) const;
    bool meet(VarId x, VarId y) const;

    /// In rising order. `visit` may remove values of x.
    template <class Visit>
    void forEach(VarId x, Visit visit) const {
        if (isWord(x)) {
            for (std::uint64_t rest = words_[x]; rest != 0; rest &= (rest - 1) & words_[x])
                visit(valueAt(x, std::countr_zero(rest)));
            return;
        }
        for (Value index = nextIndex(x, 0); index != none; index = nextIndex(x, index + 1))
            visit(valueAt(x, index));
    }

    /// Removes the values in the interval, and tells whether there were any. It may leave the domain empty.
    bool remove(VarId x, Interval gone);

    /// The value of bit 0, if the domain is one word whose bits stand for consecutive values.
    std::optional<Value> wordBase(VarId x) const;
    std::uint64_t word(VarId x) const { return words_[x]; }
    /// `kept` must be a proper subset of word(x).
    void narrowWord(VarId x, std::uint64_t kept) {
        noteChange(x, std::popcount(words_[x] ^ kept));
        write(x, kept);
    }

    /// Numbers that a filter carries from a node to its children, undone with the domains. They start at 0.
    std::size_t addNotes(std::size_t count);
    double note(std::size_t place) const { return std::bit_cast<double>(words_[place]); }
    void setNote(std::size_t place, double number) { write(place, std::bit_cast<std::uint64_t>(number)); }

    std::uint64_t bitsNote(std::size_t place) const { return words_[place]; }
    void setBitsNote(std::size_t place, std::uint64_t bits) { write(place, bits); }

    Mark mark();
    void restore(Mark mark);
    /// It may visit a variable more than once.
    template <class Visit>
    void forEachChangedSince(Mark mark, Visit visit) const {
        for (; mark < trail_.size(); ++mark)
            if (trail_[mark].place < isChanged_.size())
                visit(static_cast<VarId>(trail_[mark].place));
    }

    /// The variables that changed since clearChanges(), each once, in rising order.
    const std::vector<VarId>& changes() {
        // A fixed order makes the queue independent of the order in which a filter happened to remove values.
        if (!areChangesSorted_)
            sortChanges();
        return changes_;
    }
    void clearChanges() {
        for (const VarId x : changes_)
            isChanged_[x] = 0;
        changes_.clear();
        areChangesSorted_ = true;
        removedCount_ = 0;
    }
    /// How many values went since clearChanges(). A moved bound of a wide variable counts as one.
    std::int64_t removedCount() const { return removedCount_; }

private:
    enum class Form : std::uint8_t { Word, Bitset, Bounds };

    /// words_[x] holds the bits of a Word, and the size of the other forms.
    /// Those go on at words_[extra] with their first index, their last index and, for a Bitset, the bits.
    struct Slot {
        Value base = 0;
        Value indexCount = 0;
        std::size_t extra = 0;
        /// Index i stands for base + i, or for tables[table][i] when the values lie far apart.
        int table = none;
        Form form = Form::Word;
        bool isCutBelow = false, isCutAbove = false;
    };
    struct Layout {
        std::vector<Slot> slotOf;
        std::vector<std::vector<Value>> tables;
        std::optional<Objective> objective;
        bool hasOpenEnds = false;
    };
    struct Undo {
        std::size_t place;
        std::uint64_t word;
    };

    Domains() = default;
    void addVariable(Layout& layout, VarId x, const ValueSet& values);

    const Slot& slot(VarId x) const { return layout_->slotOf[x]; }
    bool isWord(VarId x) const { return slot(x).form == Form::Word; }
    Value valueAt(VarId x, Value index) const {
        return slot(x).table == none ? slot(x).base + index : layout_->tables[slot(x).table][index];
    }
    Value firstIndex(VarId x) const {
        return isWord(x) ? std::countr_zero(words_[x]) : static_cast<Value>(words_[slot(x).extra]);
    }
    Value lastIndex(VarId x) const {
        return isWord(x) ? 63 - std::countl_zero(words_[x]) : static_cast<Value>(words_[slot(x).extra + 1]);
    }
    bool containsBeyondWord(VarId x, Value value) const;
    Value indexAtLeast(VarId x, Value value) const;
    Value nextIndex(VarId x, Value from) const;
    Value previousIndex(VarId x, Value from) const;
    Value clearBits(VarId x, Value first, Value last);
    void noteLossToCap(VarId x, Interval gone, Value sizeAfter);
    void sortChanges();

    void write(std::size_t place, std::uint64_t word) {
        if (savedAt_[place] != epoch_) {
            savedAt_[place] = epoch_;
            trail_.push_back({place, words_[place]});
        }
        words_[place] = word;
    }
    void noteChange(VarId x, Value removed) {
        removedCount_ += removed;
        if (isChanged_[x] == 0) {
            isChanged_[x] = 1;
            areChangesSorted_ = areChangesSorted_ && (changes_.empty() || changes_.back() < x);
            changes_.push_back(x);
        }
    }

    std::shared_ptr<const Layout> layout_;
    std::vector<std::uint64_t> words_;
    std::vector<Undo> trail_;
    /// A word is saved once between two marks, however often it changes.
    std::vector<std::uint64_t> savedAt_;
    std::uint64_t epoch_ = 0;
    std::vector<VarId> changes_;
    std::vector<std::uint8_t> isChanged_;
    bool areChangesSorted_ = true;
    std::int64_t removedCount_ = 0;
    std::optional<Value> bestLostToCap_;
};

} // namespace quarbor
