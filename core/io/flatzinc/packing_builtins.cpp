// The global constraints for scheduling and packing: cumulative, disjunctive, diffn and bin packing.

#include "authored/wording.h"
#include "base/limits.h"
#include "io/flatzinc/builtins.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor::flatzinc {
namespace {

std::vector<Operand> operandsIn(Symbols& symbols, const Expression& array) {
    std::vector<Operand> operands;
    for (const Expression& entry : symbols.items(array))
        operands.push_back(symbols.operand(entry));
    return operands;
}

/// The bins that the items can go into.
Interval binsOf(const Model& model, const std::vector<Operand>& items) {
    Interval all{maxValue, -maxValue};
    for (const Operand& item : items) {
        const Interval range = item.variable == none ? Interval{item.constant, item.constant}
                                                     : model.variables[item.variable].domain.reach();
        all = {std::min(all.min, range.min), std::max(all.max, range.max)};
    }
    return all;
}

void limitPairs(const Symbols& symbols, Value items, Value bins) {
    if (WideValue{items} * bins > limits::graphEdges)
        symbols.fail(fmt::format("this constraint has {} and {}; the limit is {} pairs of them",
                                 countText(items, "item"), countText(bins, "bin"), groupedText(limits::graphEdges)));
}

} // namespace

/// The items and their weights are the second and third arguments.
void Builtins::postBinPacking(std::vector<Operand> loads, Value firstBin) {
    BinPackingLoad rule{std::move(loads), operandsIn(symbols_, argument(1)), symbols_.integers(argument(2)), firstBin};
    if (rule.weights.size() != rule.bins.size())
        symbols_.fail(std::string(item_->call.name) + " takes one weight for each item");
    Value total = 0;
    for (const Value weight : rule.weights) {
        total += weight;
        if (weight < 0 || total > maxValue)
            symbols_.fail(
                fmt::format("the weights must not be negative, and may add up to at most {}", groupedText(maxValue)));
    }
    limitPairs(symbols_, countOf(rule.bins), countOf(rule.loads));
    add(std::move(rule));
}

bool Builtins::postPacking(std::string_view name) {
    const auto list = [&](int place) {
        if (symbols_.items(argument(place)).size() != symbols_.items(argument(0)).size())
            symbols_.fail(std::string(item_->call.name) + " takes arrays of the same length");
        return operandsIn(symbols_, argument(place));
    };
    const auto postWithin = [&](const std::vector<Value>& capacities, Value firstBin) {
        std::vector<Operand> loads;
        loads.reserve(capacities.size());
        for (const Value capacity : capacities) {
            if (capacity < 0)
                symbols_.fail("a bin's capacity must not be negative");
            loads.push_back({symbols_.introduce(ValueSet::range(0, capacity),
                                                fmt::format("the load of bin {}", firstBin + countOf(loads)))});
        }
        postBinPacking(std::move(loads), firstBin);
    };
    // Our library's own forms end in the number of the first bin.
    const bool isOwn = name.starts_with("quarbor_");
    const auto firstBin = [&] {
        takeArguments(isOwn ? 4 : 3);
        return isOwn ? symbols_.integer(argument(3)) : 1;
    };
    if (!isOwn && !name.starts_with("fzn_"))
        return false;
    name.remove_prefix(name.find('_') + 1);
    if (name == "cumulative") {
        takeArguments(4);
        if (Cumulative rule{list(0), list(1), list(2), symbols_.operand(argument(3))}; !rule.starts.empty())
            add(std::move(rule));
    } else if (name == "disjunctive" || name == "disjunctive_strict") {
        takeArguments(2);
        add(Disjunctive{list(0), list(1), name != "disjunctive"});
    } else if (name == "diffn" || name == "diffn_nonstrict") {
        takeArguments(4);
        add(Diffn{list(0), list(1), list(2), list(3), name == "diffn"});
    } else if (name == "bin_packing_load") {
        const Value first = firstBin();
        postBinPacking(list(0), first);
    } else if (name == "bin_packing_capa") {
        const Value first = firstBin();
        postWithin(symbols_.integers(argument(0)), first);
    } else if (name == "bin_packing") {
        takeArguments(3);
        const std::vector<Operand> items = operandsIn(symbols_, argument(1));
        const Interval bins = items.empty() ? Interval{1, 0} : binsOf(model_, items);
        limitPairs(symbols_, countOf(items), bins.max - bins.min + 1);
        postWithin(std::vector(bins.max - bins.min + 1, symbols_.integer(argument(0))), bins.min);
    } else {
        return false;
    }
    return true;
}

} // namespace quarbor::flatzinc
