#pragma once

#include "constraints/packing/stages.h"

namespace quarbor::packing {

/// The state that the stages of one `bin_packing_load` share. An item is packed once its bin is fixed, and until then
/// it is a candidate for each bin that it can still go into. For each bin this keeps the packed weight, the possible
/// weight and the set of candidates, and update() brings them into line with the domains.
///
/// Items of no weight are left out. The others are sorted with the heaviest first, and an item's rank is its place in
/// that order.
class Bins {
public:
    struct Item {
        Operand bin;
        Value weight;
        /// Its place in the rule's lists.
        int index;
        /// A removal from inside a wide domain has no effect, and must be tried again whenever a bound moves.
        bool isWide;
        Trailed isPacked = 0;
    };
    struct Bin {
        Operand load;
        /// The weight of the items that are packed in it, and that weight plus the weight of its candidates.
        Trailed packed, possible;
        /// Whether the bin has changed since the stage for loads, or the one for subsets, last looked at it.
        /// Backtracking may leave these true, which only costs a needless look.
        bool isDueForLoads = true, isDueForSubsets = true;
    };

    /// The rule must outlive it.
    Bins(const BinPackingLoad& packing, const Model& model);

    const BinPackingLoad& rule;
    std::vector<Item> items;
    std::vector<Bin> bins;
    Value totalWeight = 0;

    /// Takes in the changes after the time `since` of the domains' clock. No item may still have a value that is not a
    /// bin.
    void update(Domains& domains, Value since);

    /// Calls `visit` with the rank of each unpacked item that may go into the bin, until it returns false.
    template <class Visit>
    void forEachCandidate(int bin, Visit visit) const {
        for (int word = 0; word < wordsPerBin_; ++word)
            for (auto rest = wordAt(candidates_[(bin * wordsPerBin_) + word]); rest != 0; rest &= rest - 1)
                if (!visit((word * wordBits) + std::countr_zero(rest)))
                    return;
    }

    template <class Why>
    bool keepOut(Pruner& pruner, int rank, int bin, const Why& why) const {
        return removeWithinBounds(pruner, items[rank].bin, {rule.firstBin + bin, rule.firstBin + bin}, why);
    }
    template <class Why>
    bool putIn(Pruner& pruner, int rank, int bin, const Why& why) const {
        return raiseOperand(pruner, items[rank].bin, rule.firstBin + bin, why) &&
               lowerOperand(pruner, items[rank].bin, rule.firstBin + bin, why);
    }

    /// Highlights the items that were packed in the bin at the last update, and adds the premises that they are.
    void citePacked(Reason& reason, int bin) const;
    /// Adds the premises that the items which had lost the bin at the last update cannot go into it.
    void citeExcluded(Reason& reason, int bin) const;
    std::string binName(const Model& model, int bin) const { return nameOfBin(model, rule, bin); }
    std::string itemName(const Model& model, int rank) const;
    /// Starts a reason about a bin, and about an item unless that is none.
    Reason reasonAbout(Reason::Kind kind, int bin, int rank = none) const;

private:
    static Word wordAt(const Trailed& bits) { return static_cast<Word>(Value{bits}); }
    static std::vector<Trailed> fullRows(int rows, int bits);
    bool isPossible(int rank, int bin) const;
    void updateItem(Domains& domains, int rank);
    void dropCandidate(Domains& domains, int rank, int bin);

    int wordsPerBin_ = 0, wordsPerItem_ = 0;
    /// Rows of bits. For each bin, `candidates_` has the ranks of its candidates. For each item, `choices_` has the
    /// bins that it could take at the last update. A packed item keeps its bin there, but is no longer a candidate.
    std::vector<Trailed> candidates_, choices_;
};

/// The stages of `bin_packing_load` after the first.
std::unique_ptr<RuleStage> makeSubsetStage(std::shared_ptr<Bins> bins);
std::unique_ptr<RuleStage> makeBinCountStage(std::shared_ptr<Bins> bins, const Model& model);

/// A stage of `bin_packing_load`. The first stage updates the shared state, and the later ones rely on that.
class BinStage : public RuleStage {
public:
    Event wakesOn(VarId /*variable*/) const override { return Event::Any; }

protected:
    BinStage(CostClass cost, std::shared_ptr<Bins> state) : RuleStage(cost), owner_(std::move(state)), state_(*owner_) {
        for (const Bins::Item& item : state_.items)
            dependOn(item.bin);
        for (const Bins::Bin& bin : state_.bins)
            dependOn(bin.load);
    }

private:
    std::shared_ptr<Bins> owner_;

protected:
    Bins& state_;
};

} // namespace quarbor::packing
