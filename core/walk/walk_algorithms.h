#pragma once

#include "walk/quantum_run.h"

#include <functional>

namespace quarbor {

/// The subroutines that the five searches are made of, on one tree (Booth et al., §6.2.1).
///
/// They decide from the simulator's samples and from what is classical anyway: a node's children, its own outcome, and
/// the depth L. They never learn how large a subtree is, or whether it holds a marked node, in any other way.
class WalkAlgorithms {
public:
    /// Takes each step of a narrated run.
    using Listener = std::function<void(QuantumStep)>;
    struct Context {
        const QuantumSearchOptions& options;
        double error;
        Random random;
        WalkLedger& ledger;
        const StopSignal& stop;
        Listener listener = {};
        /// How many tests have been made whose wrong answer would make the result wrong.
        std::int64_t decisiveTests = 0;
    };

    /// Both must outlive it.
    WalkAlgorithms(ExploredTree& tree, Context& context)
        : tree_(tree), context_(context), simulator_(tree, context.random, context.ledger, context.stop) {}

    /// Montanaro's detection. "No" can be trusted whatever the bound; "yes" only if the bound holds.
    bool detect(const TreePart& part, NodeId top, std::int64_t sizeBound, double error,
                QuantumStep::Line line = QuantumStep::Line::Detect);

    /// A marked node of the part, by the algorithm that the options choose. The bound doubles as need be.
    std::optional<NodeId> find(const TreePart& part, std::int64_t& sizeBound);
    /// Finds and unmarks until nothing is left, or until `take` returns false. Tells whether nothing is left.
    bool findEach(const TreePart& part, std::int64_t sizeBound, const std::function<bool(NodeId)>& take);

    /// Ambainis and Kokainis: the subtree's size to within about δ, or something above `cap` if it is larger than that.
    /// With `mayCut`, a subtree far above the cap is simulated only up to a horizon.
    double estimateSize(NodeId root, std::int64_t cap, double delta, bool mayCut);
    /// The same with no cap, by doubling one.
    double estimateSize(NodeId root, double delta);
    /// Moves the end of a path on by about `count` nodes in depth-first order, staying below `top`.
    NodeId extendPath(NodeId top, NodeId from, std::int64_t count);
    bool isLastBelow(NodeId top, NodeId node) {
        return !tree_.reach(node + 1) || !tree_.index().isInSubtree(top, node + 1);
    }

    /// The share of the allowed error for one more decisive test. The kth gets 1 / (k (k + 1)), which sums to 1.
    double nextError();
    /// What the doubling starts from: a tree of depth L has at least L + 1 nodes.
    std::int64_t firstSizeBound(NodeId root) const { return context_.options.sizeBound.value_or(depthBelow(root) + 1); }
    /// L, less the node's own depth.
    int depthBelow(NodeId node) const;

    /// Fills in a step and passes it on. `make` runs only if somebody listens.
    void narrate(QuantumStep::Line line, NodeId focus, const std::function<std::string()>& make,
                 const WalkRequest* shown = nullptr);
    /// What the next steps will carry.
    QuantumStep nextStep;

private:
    /// A descent ends on a marked node, on proof that there is none, or on nothing, which calls for a larger bound.
    struct Descent {
        std::optional<NodeId> marked;
        bool provesNone = false;
    };

    bool isMarked(const TreePart& part, NodeId top) const {
        return tree_.isMarkedIn(part, top) && !simulator_.isUnmarked(part.root);
    }
    double alphaFor(const TreePart& part, NodeId top) const;
    Descent descendByDetecting(const TreePart& part, std::int64_t sizeBound);
    Descent descendByMeasuring(const TreePart& part, std::int64_t sizeBound, bool estimatesResistance);
    std::optional<double> estimateResistance(const TreePart& part, NodeId top, std::int64_t sizeBound, double error);
    std::optional<NodeId> measureBelow(const TreePart& part, NodeId top, double alpha, std::int64_t sizeBound);

    ExploredTree& tree_;
    Context& context_;
    WalkSimulator simulator_;
};

/// Runs the chosen one of the five searches below `start`, giving each solution to `take` until that returns false.
/// Tells whether it went on until nothing was left.
bool searchByWalks(ExploredTree& tree, WalkAlgorithms::Context& context, NodeId start,
                   std::function<bool(NodeId)> take);

} // namespace quarbor
