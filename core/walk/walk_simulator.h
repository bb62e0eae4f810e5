#pragma once

#include "base/random.h"
#include "walk/explored_tree.h"
#include "walk/tuning.h"

#include <map>
#include <set>

namespace quarbor {

enum class WalkPurpose : std::uint8_t { Detection, Descent, Resistance, SizeEstimation };

/// What a quantum search has cost so far.
struct WalkLedger {
    /// The applications of W_B · W_A, counted separately for each WalkPurpose.
    std::array<std::int64_t, 4> calls{};
    /// The queries of Grover searches over a node's children.
    std::int64_t groverQueries = 0;
    int maxPhaseBits = 0;
    /// Size estimates of a subtree that the simulator had built only in part. They are charged and not simulated.
    std::int64_t unsimulatedEstimates = 0;
    /// Nodes that a descent looked at classically.
    std::int64_t leafChecks = 0;
    /// The expected number of estimations that noise corrupted.
    double corruptedEstimations = 0;
    std::int64_t estimations = 0;
    /// What the quantum filters inside the walk cost in all, and in the most expensive single use of U_F.
    NodeCost filters = {}, worstFiltering = {};

    std::int64_t walkCalls() const { return calls[0] + calls[1] + calls[2] + calls[3]; }
    /// The total to compare with the nodes of classical search, as if each call, query and check took as long as a
    /// node.
    std::int64_t work() const { return walkCalls() + groverQueries + leafChecks; }
};

/// What an algorithm asks the simulator for: a phase estimation of the walk on one part of the tree.
struct WalkRequest {
    TreePart part;
    /// The root from which part.depth counts.
    NodeId top = 0;
    double alpha = 1;
    int bits = 1;
    /// Size estimation walks with no node marked.
    bool ignoresMarks = false;

    static WalkRequest of(const TreePart& part, NodeId top, const Estimation& estimation, bool ignoresMarks = false) {
        return {part, top, estimation.alpha, estimation.bits, ignoresMarks};
    }
    std::int64_t walkCalls() const { return Estimation{alpha, bits}.walkCalls(); }
    auto operator<=>(const WalkRequest&) const = default;
};

/// The simulator's side of quantum tree search: it knows the tree, turns each request into samples from the exact
/// distribution, and charges the ledger. The algorithms see only the samples.
class WalkSimulator {
public:
    /// Everything must outlive it. Each walk call is corrupted with the chance `noise`.
    WalkSimulator(ExploredTree& tree, Random& random, WalkLedger& ledger, const StopSignal& stop, double noise)
        : tree_(tree), random_(random), ledger_(ledger), stop_(stop), noise_(noise) {}

    /// Runs one phase estimation, and returns its outcome.
    int estimatePhase(const WalkRequest& request, WalkPurpose purpose);
    /// Measures which node the walk is on, after a phase estimation has given 0.
    NodeId measureNode(const WalkRequest& request);
    /// Runs one amplitude estimation, and returns its estimate of P(0).
    double estimateChanceOfZero(const WalkRequest& request, int amplitudeBits);

    /// Charges for so many size estimations on the request's part, and gives no outcome.
    void chargeWithoutSimulating(const WalkRequest& request, int estimations);
    /// Charges for `filterings` uses of U_F, each at the cost `worst`.
    void chargeFilters(const NodeCost& worst, std::int64_t filterings);

    /// Makes later walks treat a marked node as unmarked, so that they find a different one.
    void unmark(NodeId node);
    void clearUnmarked();
    bool isUnmarked(NodeId node) const { return unmarked_.contains(node); }

    // These three are only for showing a run to the user. No algorithm may base a decision on them.
    const std::vector<double>& distribution(const WalkRequest& request) { return simulate(request).distribution; }
    const std::vector<double>& amplitudesAfterZero(const WalkRequest& request);
    WalkTree treeOf(const WalkRequest& request);

private:
    /// All that has been computed for one request.
    struct Simulation {
        /// The probability of each outcome with noise, and the running sums of those probabilities.
        std::vector<double> distribution, cumulative;
        /// P(0) without noise.
        double chanceOfZero = 0;
        NodeCost worst;
        /// The state after the outcome 0, and the node of each of its amplitudes. They are computed when first needed.
        std::vector<double> afterZero = {};
        std::vector<NodeId> nodes = {};
    };

    /// Computes the distribution of the request's outcomes, unless it is in the cache.
    Simulation& simulate(const WalkRequest& request);
    int sample(const std::vector<double>& cumulative);
    void charge(const WalkRequest& request, WalkPurpose purpose, std::int64_t walkCalls, const NodeCost& worst);

    ExploredTree& tree_;
    Random& random_;
    WalkLedger& ledger_;
    const StopSignal& stop_;
    double noise_;
    std::set<NodeId> unmarked_;
    /// The cache: a distribution is computed once and sampled many times. Unmarking a node invalidates only the walks
    /// that heed the marks, so those are kept apart from the rest.
    std::map<WalkRequest, Simulation> withMarks_, withoutMarks_;
    std::size_t cachedNumbers_ = 0;
};

} // namespace quarbor
