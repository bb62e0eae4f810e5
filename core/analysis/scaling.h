#pragma once

#include "base/stop_signal.h"
#include "quantum/filter_ledger.h"

#include <optional>

namespace quarbor {

enum class ScalingRoutine : std::uint8_t { Matching, Scc, Remove, Filter };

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

    bool fits(int size) const { return size <= largestSize && density * size * size <= mostEdges; }
};

struct Spread {
    double mean = 0;
    double least = 0;
    double most = 0;

    static Spread of(const std::vector<double>& samples);
};

struct ScalingRow {
    int size = 0;
    Spread quantum, matrix, classical;
};

/// Throws Stopped.
ScalingRow measureScaling(const ScalingExperiment& experiment, int size, const StopSignal& stop);

/// The size from which quantum needs fewer queries, interpolated between two rows. The rows must be in rising order.
std::optional<double> crossoverOf(const std::vector<ScalingRow>& rows);

} // namespace quarbor
