#pragma once

#include "base/random.h"
#include "walk/explored_tree.h"
#include "walk/tuning.h"

#include <map>
#include <set>

namespace quarbor {

enum class WalkPurpose : std::uint8_t { Detection, Descent, Resistance, SizeEstimation };

struct WalkLedger {
    /// Applications of W_B · W_A, by purpose.
    std::array<std::int64_t, 4> calls{};
    /// Of Grover search over a node's children.
    std::int64_t groverQueries = 0;
    int maxPhaseBits = 0;
    /// Size estimates of a subtree that the simulator had built only in part. They are charged and not simulated.
    std::int64_t cutEstimates = 0;
    /// Nodes that a descent looked at classically.
    std::int64_t leafChecks = 0;
    /// Those that noise is expected to have corrupted, and all.
    double corruptedEstimations = 0;
    std::int64_t estimations = 0;
    /// What the quantum filters inside the walk took, and the dearest single use of U_F.
    NodeCost filters = {}, worstFiltering = {};

    std::int64_t walkCalls() const { return calls[0] + calls[1] + calls[2] + calls[3]; }
    /// To set against classical nodes, as if each of these took as long as one.
    std::int64_t work() const { return walkCalls() + groverQueries + leafChecks; }
};

/// Phase estimation of the walk on one part of the tree.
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

    /// One outcome.
    int estimatePhase(const WalkRequest& request, WalkPurpose purpose);
    /// The node that is measured after an estimation has given 0.
    NodeId measureNode(const WalkRequest& request);
    /// One run of amplitude estimation of the chance of outcome 0.
    double estimateChanceOfZero(const WalkRequest& request, int amplitudeBits);

    /// Charges for so many size estimations on the request's part, and gives no outcome.
    void chargeWithoutSimulating(const WalkRequest& request, int estimations);
    /// Charges for so many uses of U_F in superposition over nodes whose worst is this.
    void chargeFilters(const NodeCost& worst, std::int64_t filterings);

    void unmark(NodeId node);
    void clearUnmarked();
    bool isUnmarked(NodeId node) const { return unmarked_.contains(node); }

    // What follows is for showing a run, and no algorithm decides by it.
    const std::vector<double>& distribution(const WalkRequest& request) { return resultOf(request).distribution; }
    const std::vector<double>& amplitudesAfterZero(const WalkRequest& request);
    WalkTree treeOf(const WalkRequest& request);

private:
    struct Result {
        std::vector<double> distribution, cumulative;
        /// Without noise.
        double chanceOfZero = 0;
        NodeCost worst;
        std::vector<double> afterZero = {};
        std::vector<NodeId> nodes = {};
    };

    Result& resultOf(const WalkRequest& request);
    int sample(const std::vector<double>& cumulative);
    void charge(const WalkRequest& request, WalkPurpose purpose, std::int64_t walkCalls, const NodeCost& worst);

    ExploredTree& tree_;
    Random& random_;
    WalkLedger& ledger_;
    const StopSignal& stop_;
    double noise_;
    std::set<NodeId> unmarked_;
    /// A distribution is computed once and sampled many times. Those that ignore the marks stay true when a node is
    /// unmarked, so they are kept apart from those that must be looked through then.
    std::map<WalkRequest, Result> withMarks_, withoutMarks_;
    std::size_t numbersKept_ = 0;
};

} // namespace quarbor
