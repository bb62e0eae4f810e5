#include "constraints/operands.h"

#include <map>

namespace quarbor::counting {
namespace {

/// Law and Lee's value precedence (2004), for a whole chain as in Gange and Stuckey, "Sequential precede chain for
/// value symmetry elimination" (2018). Domain consistent.
///
/// The level of a place is how many of the chain's values have occurred before it. A higher level never hurts, so
/// one pass finds the highest that each place can have, and a pass back the lowest that the rest can live with.
class PrecedeFilter final : public Filter {
public:
    explicit PrecedeFilter(const ValuePrecede& rule)
        : chain_(rule.chain), entries_(rule.entries), usable_(countOf(chain_)), places_(entries_.size()) {
        std::map<Value, int> firstRank;
        for (int rank = 0; rank < countOf(chain_); ++rank) {
            if (const auto [known, isNew] = firstRank.try_emplace(chain_[rank], rank); !isNew)
                usable_ = std::min(usable_, known->second);
            isRising_ = isRising_ && chain_[rank] == chain_.front() + rank;
        }
        freeLevel_ = usable_ == countOf(chain_) ? usable_ - 1 : countOf(chain_);
    }

    bool run(Pruner& pruner) override {
        const OperandView view{pruner.domains()};
        // The reasons need the levels of the fixed prefix too.
        const bool isWatched = pruner.recorder() != nullptr;
        int first = isWatched ? 0 : static_cast<int>(firstOpen_);
        int level = isWatched ? 0 : static_cast<int>(firstLevel_);
        int firstLevel = level;
        stopPoint(countOf(entries_) - first);
        pruner.setStage(Stage::Remove);
        for (int place = first; place < countOf(entries_) && firstLevel < freeLevel_; ++place) {
            places_[place].highest = level;
            if (level < freeLevel_ && !removeEarly(pruner, place))
                return false;
            level += level < usable_ && view.contains(entries_[place], chain_[level]) ? 1 : 0;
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
        int highest = 0;
        /// The level that it needs, and whether that is for its own sake.
        int needed = 0;
        bool isDemanding = false;
    };

    /// Removes the values whose turn cannot have come.
    bool removeEarly(Pruner& pruner, int place) const {
        const OperandView view{pruner.domains()};
        const Operand& entry = entries_[place];
        const int firstEarly = std::min(places_[place].highest + 1, usable_);
        const auto why = [&] { return explainEarly(pruner, place); };
        if (isRising_)
            return view.max(entry) < chain_[firstEarly] ||
                   removeFromOperand(pruner, entry, {chain_[firstEarly], chain_.back()}, "the entry", why);
        // A wide domain loses a value only at an end, which may bare another.
        for (Value size = 0; size != view.size(entry);) {
            size = view.size(entry);
            stopPoint(countOf(chain_));
            for (const Value value : std::span(chain_).subspan(firstEarly))
                if (view.contains(entry, value) && !removeFromOperand(pruner, entry, {value, value}, "the entry", why))
                    return false;
        }
        return true;
    }

    /// The lowest level at which the entry can take a value.
    int levelFor(const OperandView& view, const Operand& entry) const {
        if (isRising_)
            return view.max(entry) > chain_.back()
                       ? 0
                       : static_cast<int>(std::max<Value>(0, view.min(entry) - chain_.front()));
        int lowest = 0;
        Value unseen = view.size(entry);
        for (int rank = usable_ - 1; rank > 0 && unseen > 0; --rank) {
            if (view.contains(entry, chain_[rank])) {
                lowest = rank;
                --unseen;
            }
        }
        return unseen == 0 ? lowest : 0;
    }

    bool fixNeeded(Pruner& pruner, int first) {
        const OperandView view{pruner.domains()};
        pruner.setStage(Stage::Support);
        int needed = 0;
        for (int place = countOf(entries_) - 1; place >= first; --place) {
            const Operand& entry = entries_[place];
            Place& here = places_[place];
            if (here.highest < needed && !confineOperand(pruner, entry, {chain_[here.highest], chain_[here.highest]},
                                                         "the entry", [&] { return explainNeed(pruner, place); }))
                return false;
            const int own = levelFor(view, entry);
            here.isDemanding = own >= needed && own > 0;
            if (here.isDemanding)
                needed = own;
            else if (needed > 0 && view.contains(entry, chain_[needed - 1]))
                --needed;
            here.needed = needed;
        }
        return true;
    }

    std::string nameOfRank(const Pruner& pruner, int rank) const {
        return entryValueText(pruner.model(), entries_, chain_[rank]);
    }

    /// The level cannot be higher at the place.
    void citeHighest(Reason& reason, int end) const {
        for (int place = 0; place < end; ++place)
            if (const int level = places_[place].highest; level == places_[place + 1].highest && level < usable_)
                citeGone(reason, entries_[place], chain_[level]);
    }

    Reason explainEarly(const Pruner& pruner, int place) const {
        const int level = places_[place].highest;
        if (level + 1 >= usable_ && usable_ < countOf(chain_))
            return {Reason::Kind::Definition,
                    fmt::format("The chain asks {} to come before itself", nameOfRank(pruner, usable_))};
        Reason reason{Reason::Kind::Unsupported, "The chain begins with " + nameOfRank(pruner, 0), {}, {chain_[level]}};
        citeHighest(reason, place);
        if (place > 0)
            reason.because =
                fmt::format("The value {} cannot occur before place {}, and the rest of the chain waits for it",
                            nameOfRank(pruner, level), place + 1);
        return reason;
    }

    Reason explainNeed(const Pruner& pruner, int place) const {
        const int level = places_[place].highest;
        Reason reason{Reason::Kind::Demand, {}, {}, {chain_[level]}};
        citeHighest(reason, place);
        int later = place + 1;
        for (; !places_[later].isDemanding; ++later)
            if (const int needed = places_[later].needed; needed == places_[later + 1].needed)
                citeGone(reason, entries_[later], chain_[needed - 1]);
        const Operand& demanding = entries_[later];
        citeDomain(reason, pruner.domains(), demanding);
        reason.because = fmt::format(
            "{} needs {} before it, and only place {} can bring the first {} in time",
            demanding.variable == none ? fmt::format("Place {}", later + 1) : pruner.label(demanding.variable),
            nameOfRank(pruner, places_[later].needed - 1), place + 1, nameOfRank(pruner, level));
        return reason;
    }

    const std::vector<Value>& chain_;
    const Operands& entries_;
    /// A value that the chain repeats can never occur, nor can those after it.
    int usable_;
    /// From this level on, every value is allowed.
    int freeLevel_ = 0;
    /// Each value of the chain is one more than the last.
    bool isRising_ = true;
    std::vector<Place> places_;
    Trailed firstOpen_, firstLevel_;
};

Rule readPrecede(RuleFields& fields) {
    fields.allow({"values", "vars"});
    return ValuePrecede{fields.integers("values", {}), fields.operands("vars")};
}

} // namespace
} // namespace quarbor::counting

namespace quarbor {

Descriptor describe(KindOf<ValuePrecede>) {
    const auto holds = definition<ValuePrecede>([](auto& c, Valuation of) {
        for (std::size_t rank = 1; rank < c.chain.size(); ++rank)
            if (const auto later = std::ranges::find(c.entries, c.chain[rank], of);
                later != c.entries.end() && std::ranges::find(c.entries, c.chain[rank - 1], of) >= later)
                return false;
        return true;
    });
    return {.read = counting::readPrecede,
            .holds = holds,
            .makeFilter = construct<ValuePrecede, counting::PrecedeFilter>,
            .strength = Descriptor::Strength::Domain,
            .code = {{"forwards, take each value early:", Stage::Prepare},
                     {"remove values not yet due", Stage::Remove, 1},
                     {"backwards, take each value late:"},
                     {"if early = late: fix it there", Stage::Support, 1}},
            .stages = {{"Before", {Stage::Filter, Stage::Prepare}},
                       {"Too early", {Stage::Remove}},
                       {"Needed", {Stage::Support, Stage::Wake}}},
            .picture = Descriptor::Picture::Vectors};
}

} // namespace quarbor
