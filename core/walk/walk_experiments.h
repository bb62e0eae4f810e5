#pragma once

#include "analysis/scaling.h"
#include "walk/quantum_search.h"

#include <cmath>

namespace quarbor {

/// One quantum search, over several seeds.
struct SearchCost {
    /// As WalkLedger::work() counts it.
    Spread work;
    /// Of quantum filters inside the walk.
    Spread queries;
    int maxPhaseBits = 0;
    /// The seeds, and those that gave the answer of classical search.
    int runs = 0, rightRuns = 0;
    bool hasSolution = false;
    std::optional<std::int64_t> classicalNodes;
    std::int64_t classicalQueries = 0;
    bool wasGivenDepth = false, wasGivenBoundaries = false;

    /// Infinite if no run was right.
    double workPerRightAnswer() const { return work.mean * runs / rightRuns; }
};

/// Nothing if it was told to stop. Throws TreeTooLarge.
std::optional<SearchCost> measureSearch(QuantumJob job, int seeds, const StopSignal& stop);

/// The chunk size with the least work for a right answer, if any run was right.
std::optional<int> bestChunkSize(const std::map<int, SearchCost>& costs);

/// Proves that full binary trees hold no solution, which takes classical search all of their nodes. Such a tree is that
/// of L Boolean variables with no pruning, so its depth is known beforehand.
struct GrowthExperiment {
    /// A full tree of this depth is the last that the simulator holds.
    static constexpr int deepestMeasured = 16;

    /// Whatever they say of noise, bounds, a start or what to find is ignored.
    QuantumSearchOptions options;
    double error = 0.01;
    int seeds = 3;
    bool knowsSize = false;

    static double nodesOf(int depth) { return std::exp2(depth + 1) - 1; }
    /// Each is nothing if it was told to stop.
    std::optional<Spread> measure(TreeAlgorithm algorithm, int depth, const StopSignal& stop) const;
    /// By depth. It is empty for a search that cannot be calculated.
    std::optional<std::map<int, double>> calculate(TreeAlgorithm algorithm, const StopSignal& stop) const;

private:
    QuantumSearchOptions optionsFor(TreeAlgorithm algorithm, int depth) const;
};

/// The work of one search, by depth.
struct Growth {
    std::map<int, Spread> measured;
    std::map<int, double> calculated;

    struct Crossing {
        double nodes = 0;
        bool isMeasured = false;
    };
    /// The size from which it does less work than classical search: by the measured points, and beyond them the others.
    std::optional<Crossing> crossing() const;
};

/// "Montanaro passes classical search at about 190,000 nodes (calculated)".
std::string crossingText(TreeAlgorithm algorithm, const Growth& growth);

} // namespace quarbor
