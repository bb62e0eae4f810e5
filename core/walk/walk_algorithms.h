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
        /// It looks for more than one marked node, so each must be found for the result to be right.
        bool findsMany = false;
        /// The tests so far whose wrong answer would make the result wrong, and the marked nodes found.
        std::int64_t decisiveTests = 0, finds = 0;
        /// The depth that the model's domains allow, if the options ask for that and give no bound of their own.
        int depthFromModel = 0;

        int depthBound() const { return std::max(options.depthBound, depthFromModel); }
    };

    /// Both must outlive it.
    WalkAlgorithms(ExploredTree& tree, Context& context)
        : tree_(tree), context_(context), tuning_(context.options.usesTextbookConstants),
          simulator_(tree, context.random, context.ledger, context.stop, context.options.noise) {}

    /// Finds and unmarks until nothing is left, or until `take` returns false. Tells whether nothing is left.
    /// The bound on the size grows as need be, unless it is sure.
    bool findEach(const TreePart& part, std::int64_t sizeBound, const std::function<bool(NodeId)>& take,
                  bool isBoundSure = false);
    /// Grover search for the children that do not fail.
    std::vector<NodeId> findLiveChildren(NodeId node);

    /// Ambainis and Kokainis: the subtree's size to within about δ.
    double estimateSize(NodeId root, double delta);
    /// Moves the end of a path on by about `count` nodes in depth-first order, staying below `top`.
    NodeId extendPath(NodeId top, NodeId from, std::int64_t count);
    bool isLastBelow(NodeId top, NodeId node) {
        return !tree_.reach(node + 1) || !tree_.index().isInSubtree(top, node + 1);
    }

    /// What the doubling starts from: a tree of depth L has at least L + 1 nodes.
    std::int64_t firstSizeBound(NodeId root) const { return context_.options.sizeBound.value_or(depthBelow(root) + 1); }
    /// L, less the node's own depth.
    int depthBelow(NodeId node) const;

    /// Fills in a step and passes it on. `make` runs only if somebody listens.
    void narrate(QuantumStep::Line line, NodeId focus, const std::function<std::string()>& make,
                 const WalkRequest* shown = nullptr, const Detection* test = nullptr);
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
    /// L for the part: a bound on the resistance.
    double depthOf(const TreePart& part, NodeId top) const;
    /// For the decisive test of that round of one find(), from 1.
    double nextError(int round);
    /// Montanaro's detection. "No" can be trusted whatever the bound; "yes" only if the bound holds.
    bool detect(const TreePart& part, NodeId top, std::int64_t sizeBound, double error,
                QuantumStep::Line line = QuantumStep::Line::Detect);
    std::optional<NodeId> find(const TreePart& part, std::int64_t& sizeBound, bool isBoundSure);
    /// False if noise leaves no point in going on.
    bool raiseBound(const TreePart& part, std::int64_t& sizeBound, double error);
    Descent descendByDetecting(const TreePart& part, std::int64_t sizeBound, double error);
    Descent descendByMeasuring(const TreePart& part, std::int64_t sizeBound, double error);
    std::optional<double> estimateResistance(const TreePart& part, NodeId top, std::int64_t sizeBound, double error);
    std::optional<NodeId> measureBelow(const TreePart& part, NodeId top, double alpha, std::int64_t sizeBound);
    /// Something above `cap` if it is larger than that. A boundary's estimate has `left` nodes to fit in, and a subtree
    /// far above the cap is then not simulated.
    double estimateSize(NodeId root, std::int64_t cap, double delta, std::optional<double> left);
    /// Charges for looking at one node.
    void checkClassically(NodeId node);

    ExploredTree& tree_;
    Context& context_;
    Tuning tuning_;
    WalkSimulator simulator_;
    /// The queries that sentences have told of.
    std::int64_t queriesTold_ = context_.ledger.filters.queries;
};

/// Runs the chosen one of the five searches below `start`, giving each solution to `take` until that returns false.
/// Tells whether it went on until nothing was left. Throws WrongDepthBound.
bool searchByWalks(ExploredTree& tree, WalkAlgorithms::Context& context, NodeId start,
                   std::function<bool(NodeId)> take);

} // namespace quarbor
