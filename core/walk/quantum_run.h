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
    /// The share of the runs that must give 0, if the estimation is part of a test.
    std::optional<double> threshold = std::nullopt;
    /// Sentences with the counts and bounds behind the step, which stand beside the picture.
    std::string details = {};

    /// `noise` is the chance that one walk call is corrupted. The details say what that does to a run.
    static PhasePicture of(const std::vector<double>& distribution, const Estimation& estimation, double noise,
                           std::string details = {});
};

/// What one reflection does to one star, as a worked example. Each amplitude loses 2 × its weight × `mean`.
struct StarReflection {
    struct Member {
        NodeId node = none;
        double before = 0, after = 0;
    };

    /// The centre, and then its children.
    std::vector<Member> members;
    /// The centre has the weight 1. Each child has the square root of this, which is α in the root's star, and 1 in
    /// any other.
    double alpha = 1;
    /// The sum of weight × amplitude, divided by the sum of the squared weights. With α = 1 it is the plain mean.
    double mean = 0;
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
        Tighten,
        Boundary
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
    /// About how many more nodes the part can take, while its boundary is being found.
    std::optional<std::int64_t> room = std::nullopt;
    /// The open nodes that are waiting, in a bounded-depth search, and the solutions found.
    std::vector<NodeId> frontier = {}, found = {};
    std::shared_ptr<const PhasePicture> phases = {};
    /// The state after outcome 0, on a small tree.
    std::vector<std::pair<NodeId, float>> amplitudes = {};
    /// In a step of the walk by itself, the star that the reflection changed most.
    std::optional<StarReflection> star = std::nullopt;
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

/// A chance or a threshold as a whole percentage, such as "38%".
std::string chanceText(double chance);
/// Words such as "above the threshold of 38%". A share that equals the threshold passes it.
std::string thresholdText(double share, double threshold);

/// Words such as "given the true depth and exact boundaries", or an empty string if the search was given neither.
std::string givenText(bool depth, bool boundaries);
/// A sentence on what classical search costs, and whether it agrees. It is empty if no comparison was made.
std::string classicalText(const QuantumRun& run);

/// Sentences on whatever else affects the run's cost, or how far its answer can be trusted.
std::vector<std::string> caveatsOf(const QuantumRun& run);

CodeView pseudocodeOf(const QuantumSearchOptions& options, bool isOptimising, QuantumStep::Line line);
CodeView walkPseudocode(QuantumStep::Line line);

} // namespace quarbor
