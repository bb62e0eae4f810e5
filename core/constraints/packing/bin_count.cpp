#include "constraints/packing/bins.h"

namespace quarbor::packing {
namespace {

/// Fails when the unpacked items of some weight K or more cannot fit the room that the bins have left.
///
/// Shaw (2004) applies Martello and Toth's bound L2 with the largest load that is now possible, and a smaller one can
/// then hide a failure. To be monotone this takes L2 at the largest declared load, and adds its two extremes: room
/// below K is wasted, and items above half of any bin's room need a bin each.
class BinCountStage final : public BinStage {
public:
    BinCountStage(std::shared_ptr<Bins> state, const Model& model) : BinStage(CostClass::Cubic, std::move(state)) {
        for (const Bins::Bin& bin : state_.bins)
            capacity_ = std::max(capacity_, std::min(declaredRangeOf(model, bin.load).max, state_.totalWeight));
    }

private:
    bool pass(Pruner& pruner, Value /*since*/) override {
        weights_.clear();
        rooms_.clear();
        WideValue spare = 0;
        for (const Bins::Item& item : state_.items) {
            if (item.isPacked == 0) {
                weights_.push_back(item.weight);
                spare -= item.weight;
            }
        }
        if (weights_.empty())
            return true;
        for (const Bins::Bin& bin : state_.bins) {
            if (const Value room = rangeOf(pruner.domains(), bin.load).max - bin.packed; room > 0) {
                rooms_.push_back(room);
                spare += room;
            }
        }
        std::ranges::sort(rooms_, std::greater());
        Value least = findCrowding();
        least = least != none ? least : findWaste(spare, farAway);
        least = least != none ? least : findWaste(spare, capacity_);
        pruner.setStage(Stage::Overload);
        return least == none || pruner.fail([&] { return explain(pruner, least); });
    }

    /// These return K, or none.
    Value findCrowding() const {
        const Value mostRoom = rooms_.empty() ? 0 : rooms_.front();
        for (std::size_t place = 0; place < weights_.size() && 2 * weights_[place] > mostRoom; ++place)
            if (place >= rooms_.size() || rooms_[place] < weights_[place])
                return weights_[place];
        return none;
    }

    /// L2 counts a weight or a room below K as 0, and one above capacity − K as the whole capacity. As K rises, the
    /// lightest and the heaviest of each list are rounded in turn, and the items must never outweigh the room.
    Value findWaste(WideValue spare, Value capacity) const {
        std::span<const Value> weights = weights_;
        std::span<const Value> rooms = rooms_;
        const auto nextOf = [&](std::span<const Value> list) {
            return list.empty() ? farAway : std::min(list.back(), capacity - list.front());
        };
        const auto round = [&](std::span<const Value>& list, Value by) {
            WideValue rise = 0;
            for (; !list.empty() && list.back() == by; list = list.first(list.size() - 1))
                rise -= by;
            for (; !list.empty() && capacity - list.front() == by; list = list.subspan(1))
                rise += by;
            return rise;
        };
        while (true) {
            const Value by = std::min(nextOf(weights), nextOf(rooms));
            if (2 * by >= capacity)
                return none;
            spare += round(rooms, by) - round(weights, by);
            if (spare < 0)
                return by + 1;
        }
    }

    Reason explain(const Pruner& pruner, Value least) const {
        Reason reason{Reason::Kind::Overload, {}};
        for (int bin = 0; bin < countOf(state_.bins); ++bin) {
            const Operand& load = state_.bins[bin].load;
            state_.needsPacked(reason, bin);
            needsWithin(reason, load, {-farAway, rangeOf(pruner.domains(), load).max});
        }
        reason.variables.clear();
        for (const Bins::Item& item : state_.items)
            if (item.isPacked == 0 && item.weight >= least)
                highlight(reason, item.bin);
        reason.because = fmt::format("However they are shared out, the bins have too little room left for {}",
                                     variablesText(pruner.model(), reason.variables));
        return reason;
    }

    Value capacity_ = 0;
    /// Both fall.
    std::vector<Value> weights_, rooms_;
};

} // namespace

std::unique_ptr<RuleStage> makeBinCountStage(std::shared_ptr<Bins> bins, const Model& model) {
    return std::make_unique<BinCountStage>(std::move(bins), model);
}

} // namespace quarbor::packing
