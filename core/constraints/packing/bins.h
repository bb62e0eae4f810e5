#pragma once

#include "constraints/packing/stages.h"

namespace quarbor::packing {

/// What each bin surely holds and what it may hold, kept up with the domains. The stages of one constraint share it.
/// Items of no weight are left out, and the others go by their rank, the heaviest first.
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
        /// The weight of the items that are in it, and of those with its candidates.
        Trailed packed, possible;
        /// For each stage, whether it has changed since that stage looked. A stale yes does no harm.
        bool needsBounds = true, needsSubsets = true;
    };

    /// The rule must outlive it.
    Bins(const BinPackingLoad& packing, const Model& model);

    const BinPackingLoad& rule;
    std::vector<Item> items;
    std::vector<Bin> bins;
    Value totalWeight = 0;

    /// Takes in the changes after that time of the clock. Every item must lie within the bins.
    void update(Domains& domains, Value since);

    /// Calls `visit` with the rank of each unpacked item that may go into the bin, until it returns false.
    template <class Visit>
    void forCandidates(int bin, Visit visit) const {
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

    // These add premises about the bin as the last update saw it, and light up the items that it names.
    void needsPacked(Reason& reason, int bin) const;
    void needsAbsent(Reason& reason, int bin) const;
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
    /// A row of bits for each bin, by rank, and one for each item, by bin. A packed item is in its own row only.
    std::vector<Trailed> candidates_, choices_;
};

/// The stages of `bin_packing_load` after the first.
std::unique_ptr<RuleStage> makeSubsetStage(std::shared_ptr<Bins> bins);
std::unique_ptr<RuleStage> makeBinCountStage(std::shared_ptr<Bins> bins, const Model& model);

/// A stage over bins. Those after the first count on it to have updated them.
class BinStage : public RuleStage {
public:
    Event wakesOn(VarId /*variable*/) const override { return Event::Any; }

protected:
    BinStage(CostClass cost, std::shared_ptr<Bins> state) : RuleStage(cost), owner_(std::move(state)), state_(*owner_) {
        for (const Bins::Item& item : state_.items)
            reads(item.bin);
        for (const Bins::Bin& bin : state_.bins)
            reads(bin.load);
    }

private:
    std::shared_ptr<Bins> owner_;

protected:
    Bins& state_;
};

} // namespace quarbor::packing
