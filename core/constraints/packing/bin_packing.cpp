#include "constraints/packing/bins.h"

namespace quarbor {
namespace packing {
namespace {

/// The basic rules of Shaw's "A constraint for bin packing" (2004):
/// - A bin's load lies between its packed weight and its possible weight.
/// - An item stays out of a bin that it would overfill, and goes into a bin that cannot reach its load without it.
/// - The loads add up to the total weight of the items.
class LoadStage final : public BinStage {
public:
    explicit LoadStage(std::shared_ptr<Bins> state) : BinStage(CostClass::Linear, std::move(state)) {}

private:
    bool pass(Pruner& pruner, Value since) override {
        if (since == beforeAnyChange && !keepInBins(pruner))
            return false;
        state_.update(pruner.rawDomains(), since);
        for (int bin = 0; bin < countOf(state_.bins); ++bin) {
            if (!state_.bins[bin].isDueForLoads)
                continue;
            if (!boundLoad(pruner, bin) || !placeItems(pruner, bin))
                return false;
            state_.bins[bin].isDueForLoads = false;
        }
        return keepTotalWeight(pruner);
    }

    bool keepInBins(Pruner& pruner) const {
        pruner.setStage(Stage::Prepare);
        const BinPackingLoad& rule = state_.rule;
        const Value last = rule.firstBin + countOf(rule.loads) - 1;
        const auto why = [&] {
            return Reason{Reason::Kind::Definition,
                          rule.loads.empty() ? "There is no bin"
                                             : fmt::format("The bins run from {} to {}", rule.firstBin, last)};
        };
        return std::ranges::all_of(rule.bins, [&](const Operand& bin) {
            return raiseOperand(pruner, bin, rule.firstBin, why) && lowerOperand(pruner, bin, last, why);
        });
    }

    Reason packedWeightReason(const Model& model, int bin, int rank) const {
        Reason reason = state_.reasonAbout(Reason::Kind::Overload, bin, rank);
        state_.citePacked(reason, bin);
        reason.because =
            fmt::format("The items in {} weigh {}", state_.binName(model, bin), Value{state_.bins[bin].packed});
        return reason;
    }

    Reason possibleWeightReason(const Model& model, int bin, int rank) const {
        Reason reason = state_.reasonAbout(Reason::Kind::Demand, bin, rank);
        state_.citeExcluded(reason, bin);
        reason.because = fmt::format("The items that can go into {} weigh {}", state_.binName(model, bin),
                                     Value{state_.bins[bin].possible});
        return reason;
    }

    bool boundLoad(Pruner& pruner, int index) const {
        pruner.setStage(Stage::Tighten);
        const Bins::Bin& bin = state_.bins[index];
        const auto withLoad = [&](Reason reason) {
            if (bin.load.variable == none)
                reason.because += fmt::format(", and its load must be {}", bin.load.constant);
            return reason;
        };
        return raiseOperand(pruner, bin.load, bin.packed,
                            [&] { return withLoad(packedWeightReason(pruner.model(), index, none)); }) &&
               lowerOperand(pruner, bin.load, bin.possible,
                            [&] { return withLoad(possibleWeightReason(pruner.model(), index, none)); });
    }

    bool placeItems(Pruner& pruner, int index) const {
        pruner.setStage(Stage::Remove);
        const Bins::Bin& bin = state_.bins[index];
        const Interval load = rangeOf(pruner.domains(), bin.load);
        const Value room = load.max - bin.packed;
        const Value spare = bin.possible - load.min;
        bool holds = true;
        state_.forEachCandidate(index, [&](int rank) {
            const Value weight = state_.items[rank].weight;
            const auto tooHeavy = [&] {
                Reason reason = packedWeightReason(pruner.model(), index, rank);
                needsWithin(reason, bin.load, {-infiniteBound, load.max});
                reason.because += fmt::format(", and it holds at most {}. There is no room for {}, which weighs {}",
                                              load.max, state_.itemName(pruner.model(), rank), weight);
                return reason;
            };
            const auto needed = [&] {
                Reason reason = possibleWeightReason(pruner.model(), index, rank);
                needsWithin(reason, bin.load, {load.min, infiniteBound});
                reason.because += fmt::format(" in all. Without {1}, which weighs {0}, its load cannot reach {2}",
                                              weight, state_.itemName(pruner.model(), rank), load.min);
                return reason;
            };
            holds = (weight <= room || state_.keepOut(pruner, rank, index, tooHeavy)) &&
                    (weight <= spare || state_.putIn(pruner, rank, index, needed));
            // The candidates come heaviest first, so once one passes both tests, all the rest do.
            return holds && weight > std::min(room, spare);
        });
        return holds;
    }

    bool keepTotalWeight(Pruner& pruner) const {
        pruner.setStage(Stage::Check);
        // How far the loads together can rise above their lower bounds, and how far they can fall below their upper
        // ones.
        WideValue slackAbove = state_.totalWeight;
        WideValue slackBelow = -slackAbove;
        Value widest = 0;
        for (const Bins::Bin& bin : state_.bins) {
            const Interval load = rangeOf(pruner.domains(), bin.load);
            slackAbove -= load.min;
            slackBelow += load.max;
            widest = std::max(widest, load.max - load.min);
        }
        if (slackAbove < 0 || slackBelow < 0)
            return pruner.fail([&] { return explainTotalWeight(pruner, none, slackBelow < 0); });
        // Raising lower bounds changes `slackAbove`, and lowering upper bounds changes `slackBelow`. So a pass does
        // only one of the two, with the slack that stays valid meanwhile, and leaves the other to the next pass.
        const bool raises = slackBelow < widest;
        const WideValue slack = raises ? slackBelow : slackAbove;
        for (int index = 0; slack < widest && index < countOf(state_.bins); ++index) {
            const Operand& operand = state_.bins[index].load;
            const Interval load = rangeOf(pruner.domains(), operand);
            const auto why = [&] { return explainTotalWeight(pruner, index, raises); };
            if (!(raises ? raiseOperand(pruner, operand, load.max - static_cast<Value>(slack), why)
                         : lowerOperand(pruner, operand, load.min + static_cast<Value>(slack), why)))
                return false;
        }
        return true;
    }

    Reason explainTotalWeight(const Pruner& pruner, int subject, bool usesMaxima) const {
        Reason reason =
            subject == none ? Reason{Reason::Kind::Bounds, {}} : state_.reasonAbout(Reason::Kind::Bounds, subject);
        WideValue sum = 0;
        for (int index = 0; index < countOf(state_.bins); ++index) {
            if (index == subject)
                continue;
            const Operand& operand = state_.bins[index].load;
            const Interval load = rangeOf(pruner.domains(), operand);
            needsWithin(reason, operand,
                        usesMaxima ? Interval{-infiniteBound, load.max} : Interval{load.min, infiniteBound});
            sum += usesMaxima ? load.max : load.min;
        }
        reason.because = fmt::format("The items weigh {} in all, and the bins{} take at {} {}", state_.totalWeight,
                                     subject == none ? "" : " other than " + state_.binName(pruner.model(), subject),
                                     usesMaxima ? "most" : "least", sum);
        return reason;
    }
};

RuleStages binStages(const Rule& rule, const Model& model) {
    const auto bins = std::make_shared<Bins>(std::get<BinPackingLoad>(rule), model);
    RuleStages stages;
    stages.push_back(std::make_unique<LoadStage>(bins));
    stages.push_back(makeSubsetStage(bins));
    stages.push_back(makeBinCountStage(bins, model));
    return stages;
}

Rule readBinPacking(RuleFields& fields) {
    fields.allow({"loads", "bins", "weights"});
    BinPackingLoad rule{.loads = {}, .bins = fields.places("bins", {}), .weights = {}};
    rule.weights = fields.weights("weights", {countOf(rule.bins), "one for each entry of bins"});
    rule.loads = fields.places("loads", {});
    fields.limitGraph("bins", Scope(rule.bins.size(), none), countOf(rule.loads));
    return rule;
}

bool loadsAreWeights(const BinPackingLoad& rule, Valuation of) {
    std::vector<Value> sums(rule.loads.size());
    for (int item = 0; item < countOf(rule.bins); ++item) {
        const Value bin = of(rule.bins[item]) - rule.firstBin;
        if (bin < 0 || bin >= countOf(sums))
            return false;
        sums[bin] += rule.weights[item];
    }
    return std::ranges::equal(sums, rule.loads, {}, {}, of);
}

} // namespace
} // namespace packing

Descriptor describe(KindOf<BinPackingLoad>) {
    return packing::withStages<packing::binStages>(
        {.read = packing::readBinPacking,
         .holds = definition<BinPackingLoad>([](auto& c, Valuation of) { return packing::loadsAreWeights(c, of); }),
         .makeFilter = nullptr,
         .strength = Descriptor::Strength::LastVariable,
         .code = {{"each item goes into some bin", Stage::Prepare},
                  {"for each bin:"},
                  {"packed ≤ load ≤ packed + candidates", Stage::Tighten, 1},
                  {"bar items too heavy; pack those needed", Stage::Remove, 1},
                  {"the loads add up to the total weight", Stage::Check},
                  {"some choice of items must make each load", Stage::Subsets},
                  {"if the large items lack room: fail", Stage::Overload}},
         .stages = {{"Before", {Stage::Filter}},
                    {"Loads", {Stage::Prepare, Stage::Tighten, Stage::Check}},
                    {"Items", {Stage::Remove}},
                    {"Sums", {Stage::Subsets, Stage::Overload}},
                    {"After", {Stage::Wake}}},
         .picture = Descriptor::Picture::Bins,
         .cost = Descriptor::Cost::Costly});
}

} // namespace quarbor
