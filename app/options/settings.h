#pragma once

#include "analysis/scaling.h"
#include "circuit/circuit_run.h"
#include "circuit/compiled/compiler.h"
#include "circuit/estimate.h"
#include "tree/tree_colours.h"
#include "walk/narrated_walk.h"
#include "walk/walk_experiments.h"

#include <QMap>
#include <QString>

namespace quarbor {

struct WalkSettings {
    /// The walk by itself, instead of a search.
    bool isBareWalk = true;
    WalkOptions walk;
    QuantumSearchOptions search{.estimatesBoundaries = false};

    bool isRunning(TreeAlgorithm algorithm) const { return !isBareWalk && search.algorithm == algorithm; }
    bool operator==(const WalkSettings&) const = default;
};

struct GateOptions {
    /// The Circuit workspace shows real gates, instead of the paper's blocks.
    bool isShown = false;
    std::optional<double> alpha = std::nullopt;
    int steps = 2;
    /// If set, it is phase estimation instead of so many steps.
    int bits = 0;

    quarbor::gates::Request request() const { return {alpha, steps, bits}; }
    bool operator==(const GateOptions&) const = default;
};

/// The parameters of the figures and tables. They change no search, and a saved run leaves them out.
struct ViewOptions {
    enum class AlgorithmPage : std::uint8_t { Pseudocode, Queue, Log };
    enum class LedgerSpan : std::uint8_t { Search, Node, Call };
    enum class FilteringPage : std::uint8_t { TreeSize, WorstCase, FixedPoint };
    enum class ChunkPage : std::uint8_t { Calls, Precision, Success };
    enum class Measure : std::uint8_t { Calls, Removals, Failures, Time };

    bool boardAsGrid = false;
    bool showsHelpers = false;
    /// As in Scene.
    QString boardArray = {};
    int boardSlice = 0;
    TreeColouring treeColouring = TreeColouring::Outcome;
    Measure heat = Measure::Failures;
    int diagnosisSeconds = 30;
    AlgorithmPage algorithmPage = AlgorithmPage::Pseudocode;
    LedgerSpan ledgerSpan = LedgerSpan::Search;
    bool showsWalkLedger = false;
    int errorSeeds = 20;
    ScalingRoutine scalingRoutine = ScalingRoutine::Filter;
    GraphFamily scalingFamily = GraphFamily::Random;
    double scalingDensity = 1;
    int scalingSize = 8192;
    int scalingSeeds = 3;
    bool scalingAsRatio = true;
    bool theoryShowsWinner = false;
    double theoryDensity = 1.5;
    int theoryValues = 6;
    bool theoryHasLogs = false;
    int searchSeeds = 3;
    /// A chance takes more runs to measure than a cost does.
    int noisySeeds = 30;
    /// Lets a comparison take the true depth and exact boundaries from the simulator.
    bool comparesWithHints = false;
    bool searchesShowQueries = false;
    ChunkPage chunkPage = ChunkPage::Calls;
    int growthDepth = 12;
    bool growthKnowsSize = false;
    FilteringPage filteringPage = FilteringPage::TreeSize;
    int worstCaseChunk = 8;
    int listLength = 9;
    /// At 0 they follow the model.
    int maxDepth = 0, maxChildren = 0;
    int phaseBits = 8;
    bool estimateShowsPlot = false;
    /// Of the user's own machine.
    double cycleNanoseconds = 1000, physicalErrorRate = 1e-3;

    std::vector<Machine> machines() const { return machinesWith(cycleNanoseconds * 1e-9, physicalErrorRate); }
    bool operator==(const ViewOptions&) const = default;
};

/// Everything that the schema can read or set.
struct Settings {
    SearchOptions search = {};
    WalkSettings walk = {};
    CircuitOptions circuit = {};
    /// Where the second of two runs differs from the first: values by the names of their options.
    QMap<QString, QString> second = {};
    ViewOptions view = {};
    GateOptions gates = {};

    ScalingExperiment scalingExperiment() const {
        return {view.scalingRoutine,  view.scalingDensity, view.scalingSeeds,
                search.quantum.error, search.seed,         view.scalingFamily};
    }
    /// For setting a quantum search against classical search.
    QuantumSearchOptions comparedSearch() const {
        QuantumSearchOptions options = walk.search;
        options.takesDepthFromModel = options.estimatesBoundaries = !view.comparesWithHints;
        return options;
    }
    GrowthExperiment growthExperiment() const {
        return {comparedSearch(), search.quantum.error, view.searchSeeds, view.growthKnowsSize};
    }
    /// It takes none of the choices made by hand.
    SearchOptions secondOptions() const;
    bool operator==(const Settings&) const = default;
};

} // namespace quarbor
