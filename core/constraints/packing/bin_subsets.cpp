#include "constraints/packing/bins.h"

namespace quarbor::packing {
namespace {

/// Shaw's knapsack rules (2004): a bound of a load, an item in a bin or an item outside it is ruled out if no subset of
/// the candidates can then give the load.
///
/// The test looks for a gap between sums. Take the k heaviest candidates and the c lightest. A subset with at most k
/// items beyond those c weighs no more than all of these, and any other weighs at least the next k + 1 lightest.
/// A gap survives any candidate's being packed or dropped, and every k is tried with its best c, so this is monotone.
class SubsetStage final : public BinStage {
public:
    explicit SubsetStage(std::shared_ptr<Bins> state)
        : BinStage(CostClass::Quadratic, std::move(state)), ranks_(state_.items.size()),
          sums_(state_.items.size() + 1) {}

private:
    bool pass(Pruner& pruner, Value /*since*/) override {
        pruner.setStage(Stage::Subsets);
        for (int bin = 0; bin < countOf(state_.bins); ++bin) {
            if (!state_.bins[bin].needsSubsets)
                continue;
            if (!filterBin(pruner, bin))
                return false;
            state_.bins[bin].needsSubsets = false;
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
        state_.forCandidates(index, [&](int rank) {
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
        // No gap is as wide as the heaviest candidate.
        if (wanted.min <= 0 || wanted.max - wanted.min + 1 >= weightAt(0))
            return true;
        bool mustStayOut = false;
        bool mustGoIn = false;
        for (int place = 0; place < count_; ++place) {
            const Value weight = weightAt(place);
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

    /// Weights that no subset has, among them all of `wanted`. The candidate at `skipped`, if any, is left out.
    std::optional<Interval> findGap(Interval wanted, int skipped) const {
        const Value left = weightAt(skipped);
        const int count = count_ - (skipped < count_ ? 1 : 0);
        const auto heaviest = [&](int k) { return k <= skipped ? sums_[k] : sums_[k + 1] - left; };
        const Value total = heaviest(count);
        const auto lightest = [&](int c) { return total - heaviest(count - c); };
        if (wanted.min <= 0 || wanted.max >= total)
            return std::nullopt;
        int c = 0;
        while (lightest(c + 1) < wanted.min)
            ++c;
        stopPoint(c);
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
        state_.needsPacked(reason, index);
        state_.needsAbsent(reason, index);
        needsWithin(reason, bin.load, load);
        const std::string claim = fmt::format("choice of items for {} weighs {}", state_.binName(model, index),
                                              intervalText({bin.packed + gap.min, bin.packed + gap.max}));
        reason.because = rank == none ? "No " + claim
                                      : fmt::format("{} the {} of {}, no {}", how, state_.items[rank].weight,
                                                    state_.itemName(model, rank), claim);
        return reason;
    }

    /// The candidates of one bin, the heaviest first, and the weight of the first so many.
    std::vector<int> ranks_;
    std::vector<Value> sums_;
    int count_ = 0;
};

} // namespace

std::unique_ptr<RuleStage> makeSubsetStage(std::shared_ptr<Bins> bins) {
    return std::make_unique<SubsetStage>(std::move(bins));
}

} // namespace quarbor::packing
