#pragma once

#include "analysis/scaling.h"
#include "walk/expected_calls.h"
#include "walk/quantum_search.h"

// Experiments that repeat a quantum search, to compare its cost with that of classical search.
namespace quarbor {

/// The cost of one quantum search, measured over several seeds.
struct SearchCost {
    /// The work, as WalkLedger::work() counts it.
    Spread work;
    /// The queries of the quantum filters inside the walk.
    Spread queries;
    int maxPhaseBits = 0;
    /// How many runs were made, and how many of them gave the same answer as classical search.
    int runs = 0, rightRuns = 0;
    bool hasSolution = false;
    std::optional<std::int64_t> classicalNodes;
    std::int64_t classicalQueries = 0;
    bool wasGivenDepth = false, wasGivenBoundaries = false;

    /// Infinite if no run was right.
    double workPerRightAnswer() const { return work.mean * runs / rightRuns; }
};

/// Runs the job once for each seed. Returns nothing if it was told to stop. Throws TreeTooLarge.
std::optional<SearchCost> measureSearch(QuantumJob job, int seeds, const StopSignal& stop);

/// The chunk size with the least work for a right answer, if any run was right.
std::optional<int> bestChunkSize(const std::map<int, SearchCost>& costs);

/// Measures how the work grows with the tree, by proving that full binary trees hold no solution. Classical search must
/// visit every node for that. Such a tree comes from L Boolean variables with no pruning, so it is fair to assume that
/// its depth is known.
struct GrowthExperiment {
    /// The deepest full binary tree that the simulator holds.
    static constexpr int deepestMeasured = 16;

    /// The experiment ignores their noise, their bounds, their start and which solutions they ask for.
    QuantumSearchOptions options;
    double error = 0.01;
    int seeds = 3;
    bool knowsSize = false;

    /// The work at one depth, by simulation. Returns nothing if it was told to stop.
    std::optional<Spread> measure(TreeAlgorithm algorithm, int depth, const StopSignal& stop) const;
    /// The mean work at each depth, by expectedWork(). Returns nothing if it was told to stop.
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
    /// The size of tree from which the search does less work than classical search. It uses the measured work where
    /// there is any, and the calculated work elsewhere.
    std::optional<Crossing> crossing() const;
};

/// "Montanaro passes classical search at about 190,000 nodes (calculated)".
std::string crossingText(TreeAlgorithm algorithm, const Growth& growth);

} // namespace quarbor
