#pragma once

#include "base/stop_signal.h"
#include "quantum/filter_ledger.h"

#include <optional>
#include <string>

namespace quarbor {

enum class ScalingRoutine : std::uint8_t { Matching, Scc, Remove, Filter };

/// Blocks are two halves with no edge between them, which nothing classical can tell without reading them.
enum class GraphFamily : std::uint8_t { Random, Blocks };

/// Measures queries on random n-by-n value graphs that have a perfect matching.
struct ScalingExperiment {
    /// The graph takes 25 bytes an edge, so this is about 1.7 GB.
    static constexpr std::int64_t mostEdges = std::int64_t{8192} * 8192;
    static constexpr int largestSize = 65'536;

    ScalingRoutine routine = ScalingRoutine::Scc;
    /// The chance of each edge beyond the planted matching.
    double density = 1;
    int seeds = 3;
    double error = 0.01;
    std::uint64_t seed = 1;
    GraphFamily family = GraphFamily::Random;

    double edgesOf(int size) const { return density * size * size / (family == GraphFamily::Blocks ? 2 : 1); }
    bool fits(int size) const { return size <= largestSize && edgesOf(size) <= mostEdges; }
};

struct Spread {
    double mean = 0;
    double least = 0;
    double most = 0;

    static Spread of(const std::vector<double>& samples);
};

struct ScalingRow {
    int size = 0;
    Spread quantum, matrix, classical, best;
    Spread qramLoads, qramUpdates;
};

/// Throws Stopped.
ScalingRow measureScaling(const ScalingExperiment& experiment, int size, const StopSignal& stop);

/// The x from which a ratio stays at or under 1, interpolated between two of the pairs (x, ratio). They must be in
/// rising order. Nothing unless it starts above 1 and ends at or under it.
std::optional<double> crossingOf(const std::vector<std::pair<double, double>>& ratios);

/// The size from which quantum needs fewer queries than the rival, with the graph in QRAM already.
std::optional<double> crossoverOf(const std::vector<ScalingRow>& rows, Spread ScalingRow::*rival = &ScalingRow::best);

/// What the rows say of quantum against each classical routine, and on what assumption.
std::string scalingText(const std::vector<ScalingRow>& rows);

} // namespace quarbor
