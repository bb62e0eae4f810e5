#include "constraints/packing/bins.h"

namespace quarbor::packing {
namespace {

/// Fails when the unpacked items of some weight K or more cannot fit into the room that the bins have left.
///
/// Shaw (2004) applies Martello and Toth's lower bound L2 on the number of bins, with the largest load that is still
/// possible as the capacity. That is not monotone, because a smaller capacity can hide a failure that a larger one
/// shows. So this stage takes L2 with the largest declared load, which never changes, and adds two tests that need no
/// capacity. Room below K is wasted, since none of those items fits there. And items that weigh more than half of the
/// largest room need a bin each.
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
        Value least = findUnmatchedLargeItem();
        if (least == none)
            least = findRoundedOverload(spare, infiniteBound);
        if (least == none)
            least = findRoundedOverload(spare, capacity_);
        pruner.setStage(Stage::Overload);
        return least == none || pruner.fail([&] { return explain(pruner, least); });
    }

    /// No two items that weigh more than half of the largest room can share a bin, so the ith heaviest of them needs at
    /// least the ith largest room. Returns the weight of the first that lacks it, or none.
    Value findUnmatchedLargeItem() const {
        const Value mostRoom = rooms_.empty() ? 0 : rooms_.front();
        for (std::size_t place = 0; place < weights_.size() && 2 * weights_[place] > mostRoom; ++place)
            if (place >= rooms_.size() || rooms_[place] < weights_[place])
                return weights_[place];
        return none;
    }

    /// L2 rounds a weight or a room below K down to 0, and one above capacity − K up to the whole capacity. For K up to
    /// half the capacity, items that fit a room still fit it after rounding. So the rounded items must not outweigh the
    /// rounded rooms. With an infinite capacity nothing is rounded up, which is the test for wasted room.
    ///
    /// `spare` starts as the total room minus the total weight. As K rises, the lightest and the heaviest of each list
    /// are rounded in turn. Returns the first K at which `spare` is negative, or none.
    Value findRoundedOverload(WideValue spare, Value capacity) const {
        std::span<const Value> weights = weights_;
        std::span<const Value> rooms = rooms_;
        // The least amount by which an entry of the list would be rounded, down to 0 or up to the capacity.
        const auto nextOf = [&](std::span<const Value> list) {
            return list.empty() ? infiniteBound : std::min(list.back(), capacity - list.front());
        };
        // Takes the entries that are rounded by that amount off the list, and returns the change in their total.
        const auto round = [&](std::span<const Value>& list, Value distance) {
            WideValue rise = 0;
            for (; !list.empty() && list.back() == distance; list = list.first(list.size() - 1))
                rise -= distance;
            for (; !list.empty() && capacity - list.front() == distance; list = list.subspan(1))
                rise += distance;
            return rise;
        };
        while (true) {
            const Value distance = std::min(nextOf(weights), nextOf(rooms));
            if (2 * distance >= capacity)
                return none;
            spare += round(rooms, distance) - round(weights, distance);
            if (spare < 0)
                return distance + 1;
        }
    }

    Reason explain(const Pruner& pruner, Value least) const {
        Reason reason{Reason::Kind::Overload, {}};
        for (int bin = 0; bin < countOf(state_.bins); ++bin) {
            const Operand& load = state_.bins[bin].load;
            state_.citePacked(reason, bin);
            needsWithin(reason, load, {-infiniteBound, rangeOf(pruner.domains(), load).max});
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
    /// The weights of the unpacked items, and the room left in each bin that has any, both in falling order.
    std::vector<Value> weights_, rooms_;
};

} // namespace

std::unique_ptr<RuleStage> makeBinCountStage(std::shared_ptr<Bins> bins, const Model& model) {
    return std::make_unique<BinCountStage>(std::move(bins), model);
}

} // namespace quarbor::packing
