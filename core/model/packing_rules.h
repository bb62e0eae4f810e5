#pragma once

#include "model/operand.h"

#include <string_view>
#include <tuple>
#include <vector>

// The rules that share out time, room or weight. None of them allows a negative duration, demand, size or capacity.
namespace quarbor {

/// At no time do the running tasks demand more than the capacity.
struct Cumulative {
    static constexpr std::string_view name = "cumulative";
    std::vector<Operand> starts, durations, demands;
    Operand capacity;
    auto mentions() const { return std::tie(starts, durations, demands, capacity); }
};

/// Of any two tasks, one ends before the other starts. Unless it is strict, a task of no duration may lie anywhere.
struct Disjunctive {
    static constexpr std::string_view name = "disjunctive";
    std::vector<Operand> starts, durations;
    bool isStrict = false;
    auto mentions() const { return std::tie(starts, durations); }
};

/// Any two rectangles lie apart along x or along y. Unless it is strict, one of no area may lie anywhere.
struct Diffn {
    static constexpr std::string_view name = "diffn";
    std::vector<Operand> x, y, widths, heights;
    bool isStrict = true;
    auto mentions() const { return std::tie(x, y, widths, heights); }
};

/// Each item goes into the bin that its entry of `bins` numbers, and each load is the weight in its bin.
struct BinPackingLoad {
    static constexpr std::string_view name = "bin_packing_load";
    std::vector<Operand> loads, bins;
    /// They add up to at most maxValue.
    std::vector<Value> weights;
    /// The number of the bin with the first load.
    Value firstBin = 1;
    auto mentions() const { return std::tie(loads, bins); }
};

} // namespace quarbor
