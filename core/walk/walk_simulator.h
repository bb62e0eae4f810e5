#pragma once

#include "base/random.h"
#include "walk/explored_tree.h"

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
    /// Size estimates that ran on a subtree cut off at the simulator's horizon.
    std::int64_t cutEstimates = 0;

    std::int64_t walkCalls() const { return calls[0] + calls[1] + calls[2] + calls[3]; }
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

    auto operator<=>(const WalkRequest&) const = default;
};

/// The simulator's side of quantum tree search: it knows the tree, turns each request into samples from the exact
/// distribution, and charges the ledger. The algorithms see only the samples.
class WalkSimulator {
public:
    /// Everything must outlive it.
    WalkSimulator(ExploredTree& tree, Random& random, WalkLedger& ledger, const StopSignal& stop)
        : tree_(tree), random_(random), ledger_(ledger), stop_(stop) {}

    /// One outcome, which costs 2^bits − 1 walk calls: bit i controls U^(2^i).
    int estimatePhase(const WalkRequest& request, WalkPurpose purpose);
    /// The node that is measured after an estimation has given 0.
    NodeId measureNode(const WalkRequest& request);
    /// One run of amplitude estimation of the chance of outcome 0.
    double estimateChanceOfZero(const WalkRequest& request, int amplitudeBits);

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
        std::vector<double> afterZero;
        std::vector<NodeId> nodes;
    };

    Result& resultOf(const WalkRequest& request);
    int sample(const std::vector<double>& cumulative);
    void charge(const WalkRequest& request, WalkPurpose purpose, std::int64_t estimations);

    ExploredTree& tree_;
    Random& random_;
    WalkLedger& ledger_;
    const StopSignal& stop_;
    std::set<NodeId> unmarked_;
    /// A distribution is computed once and sampled many times.
    std::map<WalkRequest, Result> results_;
    std::size_t numbersKept_ = 0;
};

} // namespace quarbor
