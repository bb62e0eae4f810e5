#include "constraints/ordering/ordering.h"

#include <map>

namespace quarbor {
namespace {

/// The filter of `value_precede`: Law and Lee's value precedence (2004), for a whole chain of values as in Gange and
/// Stuckey, "Sequential precede chain for value symmetry elimination" (2018). It is domain consistent.
///
/// A value's rank is its index in the chain. The level of a place in the list of entries is how many of the chain's
/// values have occurred before it, and an entry may take a value of the chain only if its rank is at most that level.
/// So a higher level never allows less.
///
/// A forward pass finds the highest level that each place can have, by taking each value as early as possible, and
/// removes the values whose rank is above it. A backward pass finds the lowest level that the later entries need, by
/// taking each value as late as possible. If the next place needs a higher level than this one can have, this entry
/// must raise the level, and so is fixed to the chain's next value.
class PrecedeFilter final : public Filter {
public:
    explicit PrecedeFilter(const ValuePrecede& rule)
        : chain_(rule.chain), entries_(rule.entries), usableCount_(countOf(chain_)), places_(entries_.size()) {
        std::map<Value, int> firstRank;
        for (int rank = 0; rank < countOf(chain_); ++rank) {
            if (const auto [known, isNew] = firstRank.try_emplace(chain_[rank], rank); !isNew)
                usableCount_ = std::min(usableCount_, known->second);
            isConsecutive_ = isConsecutive_ && chain_[rank] == chain_.front() + rank;
        }
        freeLevel_ = usableCount_ == countOf(chain_) ? usableCount_ - 1 : countOf(chain_);
    }

    bool run(Pruner& pruner) override {
        const OperandView view{pruner.domains()};
        // The pass normally skips the entries at the front that are already fixed. Reasons cite the levels of those
        // entries too, so with a recorder it starts from the beginning.
        const bool isWatched = pruner.recorder() != nullptr;
        int first = isWatched ? 0 : static_cast<int>(firstOpen_);
        int level = isWatched ? 0 : static_cast<int>(firstLevel_);
        int firstLevel = level;
        stopPoint(countOf(entries_) - first);
        pruner.setStage(Stage::Remove);
        for (int place = first; place < countOf(entries_) && firstLevel < freeLevel_; ++place) {
            places_[place].highestLevel = level;
            if (level < freeLevel_ && !removeEarly(pruner, place))
                return false;
            level += level < usableCount_ && view.contains(entries_[place], chain_[level]) ? 1 : 0;
            if (place == first && view.isFixed(entries_[place])) {
                ++first;
                firstLevel = level;
            }
        }
        if (first != firstOpen_) {
            pruner.rawDomains().set(firstOpen_, first);
            pruner.rawDomains().set(firstLevel_, firstLevel);
        }
        return firstLevel >= freeLevel_ ? sleep(pruner.rawDomains()) : fixNeeded(pruner, first);
    }

private:
    struct Place {
        /// The highest level that the earlier entries can give this place.
        int highestLevel = 0;
        /// The lowest level with which this entry and the later ones can all take a value.
        int neededLevel = 0;
        /// Whether it is this entry's own domain, and not a later one, that needs that level.
        bool setsNeededLevel = false;
    };

    /// Removes the values whose predecessor in the chain cannot have occurred before this place.
    bool removeEarly(Pruner& pruner, int place) const {
        const OperandView view{pruner.domains()};
        const Operand& entry = entries_[place];
        const int firstEarly = std::min(places_[place].highestLevel + 1, usableCount_);
        const auto why = [&] { return explainEarly(pruner, place); };
        if (isConsecutive_)
            return view.max(entry) < chain_[firstEarly] ||
                   removeFromOperand(pruner, entry, {chain_[firstEarly], chain_.back()}, entryRole, why);
        // A wide domain loses a value only at a bound, and the new bound may be another early value. So repeat until
        // the size stays the same.
        for (Value size = 0; size != view.size(entry);) {
            size = view.size(entry);
            stopPoint(countOf(chain_));
            for (const Value value : std::span(chain_).subspan(firstEarly))
                if (view.contains(entry, value) && !removeFromOperand(pruner, entry, {value, value}, entryRole, why))
                    return false;
        }
        return true;
    }

    /// The lowest level at which the entry can take some value. That is 0 if it has a value outside the chain.
    int lowestLevelFor(const OperandView& view, const Operand& entry) const {
        if (isConsecutive_)
            return view.max(entry) > chain_.back()
                       ? 0
                       : static_cast<int>(std::max<Value>(0, view.min(entry) - chain_.front()));
        int lowest = 0;
        Value unseen = view.size(entry);
        for (int rank = usableCount_ - 1; rank > 0 && unseen > 0; --rank) {
            if (view.contains(entry, chain_[rank])) {
                lowest = rank;
                --unseen;
            }
        }
        return unseen == 0 ? lowest : 0;
    }

    /// The backward pass, from the last entry down to `first`.
    bool fixNeeded(Pruner& pruner, int first) {
        const OperandView view{pruner.domains()};
        pruner.setStage(Stage::Support);
        int needed = 0;
        for (int place = countOf(entries_) - 1; place >= first; --place) {
            const Operand& entry = entries_[place];
            Place& here = places_[place];
            if (here.highestLevel < needed &&
                !confineOperand(pruner, entry, {chain_[here.highestLevel], chain_[here.highestLevel]}, entryRole,
                                [&] { return explainNeed(pruner, place); }))
                return false;
            const int own = lowestLevelFor(view, entry);
            here.setsNeededLevel = own >= needed && own > 0;
            if (here.setsNeededLevel)
                needed = own;
            else if (needed > 0 && view.contains(entry, chain_[needed - 1]))
                --needed;
            here.neededLevel = needed;
        }
        return true;
    }

    std::string nameOfRank(const Pruner& pruner, int rank) const {
        return entryValueText(pruner.model(), entries_, chain_[rank]);
    }

    /// Cites why the level cannot be higher at the place `end`: wherever it did not rise, the entry lacks the next
    /// value.
    void citeHighestLevel(Reason& reason, int end) const {
        for (int place = 0; place < end; ++place)
            if (const int level = places_[place].highestLevel;
                level == places_[place + 1].highestLevel && level < usableCount_)
                citeGone(reason, entries_[place], chain_[level]);
    }

    Reason explainEarly(const Pruner& pruner, int place) const {
        const int level = places_[place].highestLevel;
        if (level + 1 >= usableCount_ && usableCount_ < countOf(chain_))
            return {Reason::Kind::Definition,
                    fmt::format("The order of values asks {} to come before itself", nameOfRank(pruner, usableCount_))};
        Reason reason{Reason::Kind::Unsupported,
                      fmt::format("The value {} must appear before any value that follows it in the order",
                                  nameOfRank(pruner, 0)),
                      {},
                      {chain_[level]}};
        citeHighestLevel(reason, place);
        if (place > 0)
            reason.because = fmt::format("The value {} cannot appear before position {}. The values that follow it in "
                                         "the order must wait for it",
                                         nameOfRank(pruner, level), place + 1);
        return reason;
    }

    Reason explainNeed(const Pruner& pruner, int place) const {
        const int level = places_[place].highestLevel;
        Reason reason{Reason::Kind::Demand, {}, {}, {chain_[level]}};
        citeHighestLevel(reason, place);
        int later = place + 1;
        for (; !places_[later].setsNeededLevel; ++later)
            if (const int needed = places_[later].neededLevel; needed == places_[later + 1].neededLevel)
                citeGone(reason, entries_[later], chain_[needed - 1]);
        const Operand& laterEntry = entries_[later];
        citeDomain(reason, pruner.domains(), laterEntry);
        reason.because = fmt::format(
            "{0} needs the value {1} somewhere before it. For that, the first {3} must be at position {2}",
            laterEntry.variable == none ? fmt::format("Position {}", later + 1) : pruner.label(laterEntry.variable),
            nameOfRank(pruner, places_[later].neededLevel - 1), place + 1, nameOfRank(pruner, level));
        return reason;
    }

    const std::vector<Value>& chain_;
    const Operands& entries_;
    /// How many values at the start of the chain can occur. A value that the chain lists twice would have to come
    /// before itself, so neither it nor any after it can.
    int usableCount_;
    /// From this level on, every value is allowed.
    int freeLevel_ = 0;
    /// Each value of the chain is one more than the last.
    bool isConsecutive_ = true;
    std::vector<Place> places_;
    /// The first entry that is not fixed, and its level.
    Trailed firstOpen_, firstLevel_;
};

Rule readPrecede(RuleFields& fields) {
    fields.allow({"values", "vars"});
    return ValuePrecede{fields.integers("values", {}), fields.operands("vars")};
}

} // namespace

Descriptor describe(KindOf<ValuePrecede>) {
    const auto holds = definition<ValuePrecede>([](auto& c, Valuation of) {
        for (std::size_t rank = 1; rank < c.chain.size(); ++rank)
            if (const auto later = std::ranges::find(c.entries, c.chain[rank], of);
                later != c.entries.end() && std::ranges::find(c.entries, c.chain[rank - 1], of) >= later)
                return false;
        return true;
    });
    return {.read = readPrecede,
            .holds = holds,
            .makeFilter = construct<ValuePrecede, PrecedeFilter>,
            .strength = Descriptor::Strength::Domain,
            .code = {{"find each value's earliest position", Stage::Prepare},
                     {"remove it from the positions before", Stage::Remove, 1},
                     {"find each value's latest position"},
                     {"if earliest = latest: fix it there", Stage::Support, 1}},
            .stages = {{"Before", {Stage::Filter, Stage::Prepare}},
                       {"Too early", {Stage::Remove}},
                       {"Needed", {Stage::Support, Stage::Wake}}},
            .picture = Descriptor::Picture::Vectors};
}

} // namespace quarbor
