#include "constraints/packing/bins.h"

namespace quarbor::packing {
namespace {

/// Shaw's knapsack rules (2004). Some subset of a bin's candidates must bring it to its load. A bound of the load is
/// tightened if no subset gives it. An item is kept out if no subset with it gives an allowed load, and is packed if no
/// subset without it does.
///
/// Subset sum is NP-hard, so the test only looks for one kind of gap between the sums. Take the c lightest candidates
/// and the k heaviest. A subset with at most k items besides those c weighs no more than these c + k together. Any
/// other subset has at least k + 1 items besides those c, and so weighs at least as much as the next k + 1 lightest. If
/// the second weight exceeds the first, no subset has a weight between them.
///
/// A gap survives when a candidate is packed or dropped, and every k is tried with its best c, so the stage is
/// monotone.
class SubsetStage final : public BinStage {
public:
    explicit SubsetStage(std::shared_ptr<Bins> state)
        : BinStage(CostClass::Quadratic, std::move(state)), ranks_(state_.items.size()),
          sums_(state_.items.size() + 1) {}

private:
    bool pass(Pruner& pruner, Value /*since*/) override {
        pruner.setStage(Stage::Subsets);
        for (int bin = 0; bin < countOf(state_.bins); ++bin) {
            if (!state_.bins[bin].isDueForSubsets)
                continue;
            if (!filterBin(pruner, bin))
                return false;
            state_.bins[bin].isDueForSubsets = false;
        }
        return true;
    }

    bool filterBin(Pruner& pruner, int index) {
        const Bins::Bin& bin = state_.bins[index];
        const Interval load = rangeOf(pruner.domains(), bin.load);
        const Interval wanted{load.min - bin.packed, load.max - bin.packed};
        const Value total = bin.possible - bin.packed;
        if (wanted.min <= 0 && wanted.max >= total)
            return true;
        count_ = 0;
        state_.forEachCandidate(index, [&](int rank) {
            ranks_[count_] = rank;
            sums_[count_ + 1] = sums_[count_] + state_.items[rank].weight;
            ++count_;
            return true;
        });
        stopPoint(count_);
        const auto why = [&](Interval gap, int rank, std::string_view how) {
            return [=, this, &pruner] { return explain(pruner.model(), index, load, gap, rank, how); };
        };
        if (const auto gap = findGap({wanted.min, wanted.min}, count_);
            gap && !raiseOperand(pruner, bin.load, bin.packed + gap->max + 1, why(*gap, none, {})))
            return false;
        if (const auto gap = findGap({wanted.max, wanted.max}, count_);
            gap && !lowerOperand(pruner, bin.load, bin.packed + gap->min - 1, why(*gap, none, {})))
            return false;
        // Adding the candidates one at a time raises the sum by at most the heaviest, so a range that wide holds some
        // sum.
        if (wanted.min <= 0 || wanted.max - wanted.min + 1 >= weightAt(0))
            return true;
        bool mustStayOut = false;
        bool mustGoIn = false;
        for (int place = 0; place < count_; ++place) {
            const Value weight = weightAt(place);
            // Candidates of equal weight get the same answers.
            if (place == 0 || weight != weightAt(place - 1)) {
                mustStayOut = findGap({wanted.min - weight, wanted.max - weight}, place).has_value();
                mustGoIn = findGap(wanted, place).has_value();
            }
            const int rank = ranks_[place];
            if ((mustStayOut && !state_.keepOut(pruner, rank, index, why(wanted, rank, "With"))) ||
                (mustGoIn && !state_.putIn(pruner, rank, index, why(wanted, rank, "Without"))))
                return false;
        }
        return true;
    }

    Value weightAt(int place) const { return place < count_ ? sums_[place + 1] - sums_[place] : 0; }

    /// Looks for a range of weights that contains `wanted` and that no subset has. The candidate at the place `skipped`
    /// is left out. To leave none out, pass `count_`.
    std::optional<Interval> findGap(Interval wanted, int skipped) const {
        const Value skippedWeight = weightAt(skipped);
        const int count = count_ - (skipped < count_ ? 1 : 0);
        const auto heaviest = [&](int k) { return k <= skipped ? sums_[k] : sums_[k + 1] - skippedWeight; };
        const Value total = heaviest(count);
        const auto lightest = [&](int c) { return total - heaviest(count - c); };
        if (wanted.min <= 0 || wanted.max >= total)
            return std::nullopt;
        int c = 0;
        while (lightest(c + 1) < wanted.min)
            ++c;
        stopPoint(c);
        // For each k, the best c is the largest that keeps the c + k items below `wanted`. It only falls as k rises.
        for (int k = 0; heaviest(k) < wanted.min; ++k) {
            while (heaviest(k) + lightest(c) >= wanted.min)
                --c;
            if (const Value next = lightest(c + k + 1) - lightest(c); next > wanted.max)
                return Interval{heaviest(k) + lightest(c) + 1, next - 1};
        }
        return std::nullopt;
    }

    Reason explain(const Model& model, int index, Interval load, Interval gap, int rank, std::string_view how) const {
        const Bins::Bin& bin = state_.bins[index];
        Reason reason = state_.reasonAbout(Reason::Kind::Unsupported, index, rank);
        state_.citePacked(reason, index);
        state_.citeExcluded(reason, index);
        needsWithin(reason, bin.load, load);
        const std::string claim = fmt::format("choice of items for {} weighs {}", state_.binName(model, index),
                                              intervalText({bin.packed + gap.min, bin.packed + gap.max}));
        reason.because = rank == none ? "No " + claim
                                      : fmt::format("{0} {2}, which weighs {1}, no {3}", how, state_.items[rank].weight,
                                                    state_.itemName(model, rank), claim);
        return reason;
    }

    /// The candidates of the current bin, the heaviest first. sums_[k] is the weight of the first k, and there are
    /// `count_`.
    std::vector<int> ranks_;
    std::vector<Value> sums_;
    int count_ = 0;
};

} // namespace

std::unique_ptr<RuleStage> makeSubsetStage(std::shared_ptr<Bins> bins) {
    return std::make_unique<SubsetStage>(std::move(bins));
}

} // namespace quarbor::packing
