#pragma once

#include "base/stop_signal.h"
#include "quantum/filter_ledger.h"

#include <optional>
#include <string>

namespace quarbor {

enum class ScalingRoutine : std::uint8_t { Matching, Scc, Remove, Filter };

/// A graph of the family Blocks has two halves with no edge between them. A classical filter must read all the lists to
/// be sure of that, so this is where quantum search has a chance to win.
enum class GraphFamily : std::uint8_t { Random, Blocks };

/// Measures queries on random n-by-n value graphs that have a perfect matching.
struct ScalingExperiment {
    /// The graph takes 25 bytes an edge, so this is about 1.7 GB.
    static constexpr std::int64_t mostEdges = std::int64_t{8192} * 8192;
    static constexpr int largestSize = 65'536;

    ScalingRoutine routine = ScalingRoutine::Scc;
    /// Each graph is given one perfect matching. This is the probability of each of the other edges.
    double density = 1;
    int seeds = 3;
    double error = 0.01;
    std::uint64_t seed = 1;
    GraphFamily family = GraphFamily::Random;

    double edgesOf(int size) const { return density * size * size / (family == GraphFamily::Blocks ? 2 : 1); }
    bool fits(int size) const { return size <= largestSize && edgesOf(size) <= mostEdges; }
};

/// The mean and the extremes of some measurements.
struct Spread {
    double mean = 0;
    double least = 0;
    double most = 0;

    static Spread of(const std::vector<double>& samples);
};

/// The measurements at one size. The first four are the counts of QueryCounts, in the same order.
struct ScalingRow {
    int size = 0;
    Spread quantum, matrix, classical, best;
    Spread qramLoads, qramUpdates;
};

/// Throws Stopped.
ScalingRow measureScaling(const ScalingExperiment& experiment, int size, const StopSignal& stop);

/// Takes pairs (x, ratio) in rising order of x, and returns the x from which the ratio stays at or under 1. It
/// interpolates between two pairs on logarithmic axes. Returns nothing if the ratio is never above 1, or ends above 1.
std::optional<double> crossingOf(const std::vector<std::pair<double, double>>& ratios);

/// The size from which quantum search needs fewer queries than the classical routine `rival`. This assumes that the
/// graph is in the QRAM already.
std::optional<double> sizeWhereQuantumWins(const std::vector<ScalingRow>& rows,
                                           Spread ScalingRow::*rival = &ScalingRow::best);

/// What the rows say of quantum against each classical routine, and on what assumption.
std::string scalingText(const std::vector<ScalingRow>& rows);

} // namespace quarbor
