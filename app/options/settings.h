#pragma once

#include "analysis/scaling.h"
#include "circuit/circuit_run.h"
#include "circuit/compiled/compiler.h"
#include "circuit/estimate.h"
#include "quantum/grover_state.h"
#include "tree/tree_colours.h"
#include "tree/tree_figure.h"
#include "walk/narrated_walk.h"
#include "walk/walk_experiments.h"

#include <QMap>
#include <QString>

// Settings are all the choices that a user can make apart from the model, as plain data. The schema (schema.h) has a
// row for each, with its names, its values and its help. Command-line flags, controls, saved runs and lessons are all
// made from those rows, so a new option needs only a member here and a row there. While the program runs, the
// SettingsStore owns the values.
namespace quarbor {

struct WalkSettings {
    /// What `quarbor export` can ask of a simulation beyond the window's controls. A saved run leaves these out.
    struct ForExport {
        /// The bare walk opens after so many applications of W_B · W_A.
        std::optional<int> walkSteps = std::nullopt;
        /// The bare walk also finds the ends of all chunks by size estimation.
        bool estimatesChunks = false;
        /// They bound the bare walk's tree and the searches whose costs are measured.
        std::optional<NodeId> nodeLimit = std::nullopt;
        std::optional<std::int64_t> solutionLimit = std::nullopt;
        /// For the searches whose costs are measured, each takes the place of ViewOptions::comparesWithHints.
        std::optional<bool> estimatesBoundaries = std::nullopt;
        std::optional<bool> takesDepthFromModel = std::nullopt;

        bool operator==(const ForExport&) const = default;
    };

    /// The walk by itself, instead of a search.
    bool isBareWalk = true;
    WalkOptions walk;
    QuantumSearchOptions search{.estimatesBoundaries = false};
    ForExport forExport = {};

    bool isRunning(TreeAlgorithm algorithm) const { return !isBareWalk && search.algorithm == algorithm; }
    bool operator==(const WalkSettings&) const = default;
};

struct GateOptions {
    /// The Circuit workspace shows real gates, instead of the paper's blocks.
    bool isShown = false;
    std::optional<double> alpha = std::nullopt;
    int steps = 2;
    /// Above 0, the circuit is phase estimation with so many bits, and `steps` is not used.
    int bits = 0;

    quarbor::gates::Request request() const { return {alpha, steps, bits}; }
    bool operator==(const GateOptions&) const = default;
};

/// The Grover search that stands alone.
struct GroverOptions {
    static constexpr int mostItems = 1024;
    static constexpr int mostIterations = 200;
    static constexpr int mostMeasurements = 10'000;

    GroverState state{{0, 0, 1, 0, 0, 0, 0, 0}};
    /// How many times this state has been prepared and measured. Any change of the state sets it back to 0.
    int measurements = 0;

    bool operator==(const GroverOptions&) const = default;
};

/// How the search tree is drawn for export. The export dialog and the flags of `quarbor export` set it.
struct TreeFigureSettings {
    /// Only the subtree below this node is drawn.
    NodeId root = 0;
    /// The path to this node is drawn in bold.
    NodeId pathTo = none;
    /// The nodes that the user has collapsed (true) or wants to stay open (false).
    std::map<NodeId, bool> foldedByHand = {};
    bool collapsesFailed = false;
    /// A larger tree is summarised to this many marks.
    int mostMarks = TreeFigureOptions::defaultBudget;
    bool showsLabels = true;

    bool operator==(const TreeFigureSettings&) const = default;
};

/// The parameters of the figures and tables. They change no search, and a saved run keeps only `draggedSpots`.
struct ViewOptions {
    enum class AlgorithmPage : std::uint8_t { Pseudocode, Queue, Log };
    enum class LedgerSpan : std::uint8_t { Search, Node, Call };
    enum class FilteringPage : std::uint8_t { TreeSize, WorstCase, FixedPoint };
    enum class ChunkPage : std::uint8_t { Calls, Precision, Success };
    enum class Measure : std::uint8_t { Calls, Removals, Failures, Time };

    bool boardAsGrid = false;
    bool showsHelpers = false;
    /// Which array of a MiniZinc model is the board, and which slice of it. Empty and 0 leave that to the board.
    QString boardArray = {};
    int boardSlice = 0;
    /// Whether an exported board says that the search is unfinished. Unless it is set, the board does so once the
    /// search has left the root.
    std::optional<bool> boardHasNote = std::nullopt;
    /// Where the variables of the network are, by name, once the user has dragged one.
    std::map<std::string, Spot> draggedSpots = {};
    /// How far the inferences that are set side by side search: past the first solution, and to how many nodes at most.
    bool comparesWholeTrees = false;
    int comparedNodes = 20'000;
    TreeColouring treeColouring = TreeColouring::Outcome;
    TreeFigureSettings treeFigure = {};
    /// What orders the profile, and colours the margin of the source.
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
    bool scalingHasDetails = true;
    bool theoryShowsWinner = false;
    double theoryDensity = 1.5;
    int theoryValues = 6;
    bool theoryHasLogs = false;
    int searchSeeds = 3;
    /// The runs for each point under noise. A probability of success takes more runs to measure than a cost does.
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
    /// The bounds L and B of the resource estimates. At 0, each is derived from the model.
    int maxDepth = 0, maxChildren = 0;
    int phaseBits = 8;
    bool estimateShowsPlot = false;
    /// These two describe the user's own quantum computer, for the estimate of running time.
    double cycleNanoseconds = 1000, physicalErrorRate = 1e-3;

    std::vector<Machine> machines() const { return machinesWith(cycleNanoseconds * 1e-9, physicalErrorRate); }
    bool operator==(const ViewOptions&) const = default;
};

/// The options in which the second of two runs differs from the first. Each value is text, under its option's name.
using OptionDifferences = QMap<QString, QString>;

/// Everything that the schema can read or set.
struct Settings {
    SearchOptions search = {};
    WalkSettings walk = {};
    CircuitOptions circuit = {};
    OptionDifferences second = {};
    ViewOptions view = {};
    GateOptions gates = {};
    GroverOptions grover = {};

    ScalingExperiment scalingExperiment() const {
        return {view.scalingRoutine,  view.scalingDensity, view.scalingSeeds,
                search.quantum.error, search.seed,         view.scalingFamily};
    }
    /// The options of a quantum search whose cost is compared with that of classical search.
    QuantumSearchOptions comparedSearch() const {
        QuantumSearchOptions options = walk.search;
        options.takesDepthFromModel = walk.forExport.takesDepthFromModel.value_or(!view.comparesWithHints);
        options.estimatesBoundaries = walk.forExport.estimatesBoundaries.value_or(!view.comparesWithHints);
        return options;
    }
    GrowthExperiment growthExperiment() const {
        return {comparedSearch(), search.quantum.error, view.searchSeeds, view.growthKnowsSize};
    }
    /// The options of the second of two runs. It does not take over the branches that the user chose by hand.
    SearchOptions secondOptions() const;
    bool operator==(const Settings&) const = default;
};

/// Whether the search runs filters, and runs them by quantum search.
inline bool usesQuantumFilters(const SearchOptions& options) {
    return options.inference == Inference::Filters && options.quantum.mode != FilterMode::Classical;
}

} // namespace quarbor
