#pragma once

#include "search/search.h"
#include "trace/pseudocode.h"
#include "walk/spectrum.h"
#include "walk/walk_simulator.h"

// The options of a quantum search, and the record of a run that the window and the command line show.
namespace quarbor {

enum class TreeAlgorithm : std::uint8_t { Montanaro, JarretWan, AmbainisKokainis, Chunky, BoundedDepth };

template <>
std::span<const Choice> choicesOf<TreeAlgorithm>();

struct QuantumSearchOptions {
    TreeAlgorithm algorithm = TreeAlgorithm::Montanaro;
    /// The search runs on this node's subtree.
    NodeId start = 0;
    bool findsAll = false;
    /// Lets Montanaro's algorithm descend by measuring, as it may when there is at most one solution.
    bool promisesOneSolution = false;
    /// Searches each part by Jarret–Wan instead of Montanaro, in the three algorithms that search parts.
    bool usesJarretWanInParts = false;
    int chunkSize = 8;
    bool estimatesBoundaries = true;
    int depthLimit = 2;
    /// The first guess at T. The search raises it if it turns out too small.
    std::optional<std::int64_t> sizeBound = std::nullopt;
    /// A bound on L, or 0 for none. The search is refused if the tree turns out deeper.
    int depthBound = 0;
    /// Takes L from the domains at the start, as a real machine would have to, instead of from the finished tree.
    bool takesDepthFromModel = false;
    bool usesTextbookConstants = false;
    /// The chance that one walk call is corrupted.
    double noise = 0;

    static constexpr int mostDepthBound = 10'000;

    bool usesJarretWan() const {
        return algorithm == TreeAlgorithm::JarretWan || (algorithm != TreeAlgorithm::Montanaro && usesJarretWanInParts);
    }
    /// Ambainis–Kokainis and chunky search choose the size of their parts, so they need no guess at T.
    bool usesSizeBound() const {
        return algorithm != TreeAlgorithm::AmbainisKokainis && algorithm != TreeAlgorithm::Chunky;
    }
    bool usesPromise() const { return algorithm == TreeAlgorithm::Montanaro && promisesOneSolution; }
    bool operator==(const QuantumSearchOptions&) const = default;
};

/// The probabilities of the outcomes near 0 in one phase estimation, for drawing.
struct PhasePicture {
    static constexpr int outcomesEachSide = 32;

    int bits = 0;
    double alpha = 0;
    /// Each outcome with its probability. The outcomes above M/2 are written as negative numbers, so 0 is in the
    /// middle.
    std::vector<std::pair<int, double>> outcomes;
    /// The test says yes if `zerosForYes` of its runs give 0. Both are 0 if the estimation is not part of a test.
    int zerosForYes = 0, runs = 0;

    static PhasePicture of(const std::vector<double>& distribution, int bits, double alpha);
};

/// One step of a quantum search, with all that the views need.
struct QuantumStep {
    /// The line of the pseudocode that a step carries out.
    enum class Line : std::uint8_t {
        Walk,
        WalkA,
        WalkB,
        Part,
        Estimate,
        Path,
        Grover,
        Detect,
        Resistance,
        Measure,
        Descend,
        Double,
        Report,
        Tighten
    };

    Line line = Line::Report;
    std::string text;
    /// An index into QuantumRun::trees. An optimisation has one tree for each bound on the objective.
    int tree = 0;
    /// The part that is being searched, and the subtree that this step's walk runs on.
    TreePart part = {};
    NodeId focus = none;
    /// The end of the path that is being built.
    NodeId boundary = none;
    /// The open nodes that are waiting, in a bounded-depth search, and the solutions found.
    std::vector<NodeId> frontier = {}, found = {};
    std::shared_ptr<const PhasePicture> phases = {};
    /// The state after outcome 0, on a small tree.
    std::vector<std::pair<NodeId, float>> amplitudes = {};
    WalkLedger ledger = {};
};

struct QuantumRun {
    std::vector<std::shared_ptr<const TreeIndex>> trees;
    /// Empty unless the job asked for narration.
    std::vector<QuantumStep> steps;
    WalkLedger ledger;
    SearchStatus status = SearchStatus::Unknown;
    /// Whether the search went on until nothing was left to find.
    bool isComplete = false;
    /// The search found nothing more, but that proves nothing, because values beyond the cap, ±maxValue, were dropped.
    bool isInconclusiveDueToCap = false;
    std::int64_t solutionCount = 0;
    /// The first solution, or the best.
    std::vector<Value> solution;
    /// The total size of the trees that the simulator built.
    SearchCounts built;
    /// The nodes that depth-first search needs for the same question. It is missing if they were too many to count.
    std::optional<std::int64_t> classicalNodes;
    /// Classical search gives another answer. The simulator knows this; the algorithm does not.
    bool isWrong = false;
    /// Whether the search was told the true depth, or the exact boundaries of its chunks, by the simulator. A real
    /// machine would have to pay to learn them.
    bool wasGivenDepth = false, wasGivenBoundaries = false;
    /// A sentence that says that the user's bound on T was unused or too small. It is empty in every other case.
    std::string sizeBoundNote;
    /// The simulator left out subtrees that the search did not enter, so later nodes have other numbers than usual.
    bool hasGaps = false;
    /// What the quantum filters did while the trees were built.
    FilterLedger filterCalls;
    bool filtersCanErr = false;
    /// What the classical filters read in the true tree, for comparison.
    QueryCounts classicalFilters;
    /// The eigenvalues of the walk. Only narrateWalk() fills them in, and only on a small tree.
    std::vector<SpectralLine> spectrum;
};

/// Words such as "given the true depth and exact boundaries", or an empty string if the search was given neither.
std::string givenText(bool depth, bool boundaries);
/// A sentence on what classical search costs, and whether it agrees. It is empty if no comparison was made.
std::string classicalText(const QuantumRun& run);

/// Sentences on whatever else affects the run's cost, or how far its answer can be trusted.
std::vector<std::string> caveatsOf(const QuantumRun& run);

CodeView pseudocodeOf(const QuantumSearchOptions& options, bool isOptimising, QuantumStep::Line line);
CodeView walkPseudocode(QuantumStep::Line line);

} // namespace quarbor
