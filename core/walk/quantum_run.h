#pragma once

#include "search/search.h"
#include "trace/pseudocode.h"
#include "walk/spectrum.h"
#include "walk/walk_simulator.h"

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
    /// A bound on T is where the doubling starts. A bound on L is refused if the tree is deeper; 0 is no bound.
    std::optional<std::int64_t> sizeBound = std::nullopt;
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
    /// The other two searches know how large their parts are.
    bool usesSizeBound() const {
        return algorithm != TreeAlgorithm::AmbainisKokainis && algorithm != TreeAlgorithm::Chunky;
    }
    bool usesPromise() const { return algorithm == TreeAlgorithm::Montanaro && promisesOneSolution; }
    bool operator==(const QuantumSearchOptions&) const = default;
};

/// The outcomes near 0 of one phase estimation, for showing.
struct PhasePicture {
    static constexpr int outcomesEachSide = 32;

    int bits = 0;
    double alpha = 0;
    /// Pairs of an outcome, counted from −M/2, and its probability.
    std::vector<std::pair<int, double>> outcomes;
    /// The test says yes if so many of its runs give 0. No runs: it is no test.
    int zerosForYes = 0, runs = 0;

    static PhasePicture of(const std::vector<double>& distribution, int bits, double alpha);
};

/// One step of a quantum search, with all that the views need.
struct QuantumStep {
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
    /// An optimisation has a tree for each bound.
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
    /// Empty unless it was narrated.
    std::vector<QuantumStep> steps;
    WalkLedger ledger;
    SearchStatus status = SearchStatus::Unknown;
    /// It went on until it found nothing more.
    bool isComplete = false;
    /// It would be complete, but for values beyond the cap.
    bool restsOnCap = false;
    std::int64_t solutionCount = 0;
    /// The first solution, or the best.
    std::vector<Value> solution;
    /// Of the trees that the simulator built.
    SearchCounts built;
    /// What depth-first search takes to give the same answer. Nothing if that is past the simulator's limit too.
    std::optional<std::int64_t> classicalNodes;
    /// Classical search gives another answer. The simulator knows this; the algorithm does not.
    bool isWrong = false;
    /// Knowledge that came from the simulator, and that a real machine would have to pay for.
    bool wasGivenDepth = false, wasGivenBoundaries = false;
    /// What became of the user's bound on T, as a sentence. Empty if there was none, or if it served as given.
    std::string sizeBoundNote;
    /// The simulator left out subtrees that the search did not enter, so later nodes have other numbers than usual.
    bool hasGaps = false;
    /// With quantum filters: their calls in building the trees, and what the classical routines read in the true one.
    FilterLedger filterCalls;
    bool filtersCanErr = false;
    QueryCounts classicalFilters;
    /// Only of the bare walk, on a small tree.
    std::vector<SpectralLine> spectrum;
};

/// "given the true depth and exact boundaries", or nothing.
std::string givenText(bool depth, bool boundaries);
/// What classical search takes and, if it disagrees, that the answer is wrong. It may be empty.
std::string classicalText(const QuantumRun& run);

/// What else bears on its cost and on how far its answer can be trusted.
std::vector<std::string> caveatsOf(const QuantumRun& run);

CodeView pseudocodeOf(const QuantumSearchOptions& options, bool isOptimising, QuantumStep::Line line);
CodeView walkPseudocode(QuantumStep::Line line);

} // namespace quarbor
