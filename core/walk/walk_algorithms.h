#pragma once

#include "walk/quantum_run.h"

#include <functional>

namespace quarbor {

/// The subroutines of which the five searches are made, working on one tree (Booth et al., §6.2.1).
///
/// They base their decisions on the simulator's samples, and on what a classical computer could look up anyway: a
/// node's children, its own outcome, and the depth L. They have no other way to learn how large a subtree is, or
/// whether it holds a marked node.
///
/// Where a function takes `part` and `top`, `top` is the node at which the descent began, and `part` is what lies below
/// the node that it has reached.
class WalkAlgorithms {
public:
    /// Receives each step of a narrated run.
    using Listener = std::function<void(QuantumStep)>;
    /// What all the searches of one run share. An optimisation searches several trees with one context.
    struct Context {
        const QuantumSearchOptions& options;
        /// The allowed probability that the result of the whole run is wrong.
        double error;
        Random random;
        WalkLedger& ledger;
        const StopSignal& stop;
        Listener listener = {};
        /// Whether the run looks for more than one marked node, so that missing any of them makes its result wrong.
        bool findsMany = false;
        /// How many decisive tests were made, and how many marked nodes were found. A test is decisive if its wrong
        /// answer would make the result wrong.
        std::int64_t decisiveTests = 0, finds = 0;
        /// The depth that the model's domains allow, if the options ask for that and give no bound of their own.
        int depthFromModel = 0;

        int depthBound() const { return std::max(options.depthBound, depthFromModel); }
    };

    /// The tree and the context must outlive this object.
    WalkAlgorithms(ExploredTree& tree, Context& context)
        : tree_(tree), context_(context), tuning_(context.options.usesTextbookConstants),
          simulator_(tree, context.random, context.ledger, context.stop, context.options.noise) {}

    /// Finds a marked node, passes it to `onFound`, unmarks it, and repeats until none is left or `onFound` returns
    /// false. Returns whether none is left. `sizeBound` is a first guess at T, which is raised when it seems too small,
    /// unless `isBoundSure` says that it is true.
    bool findEach(const TreePart& part, std::int64_t sizeBound, const std::function<bool(NodeId)>& onFound,
                  bool isBoundSure = false);
    /// Finds the children that do not fail, by Grover search.
    std::vector<NodeId> findLiveChildren(NodeId node);

    /// Ambainis and Kokainis's estimate of the number of nodes in the subtree, with a relative error of about δ.
    double estimateSize(NodeId root, double delta);
    /// Returns the node that comes about `count` nodes after `from` in depth-first order, within the subtree of `top`.
    NodeId extendPath(NodeId top, NodeId from, std::int64_t count);
    /// Whether the node is the last of the subtree of `top`, in depth-first order.
    bool isLastBelow(NodeId top, NodeId node) {
        return !tree_.reach(node + 1) || !tree_.index().isInSubtree(top, node + 1);
    }

    /// The first guess at T: the user's bound, or else L + 1, the fewest nodes that a tree of depth L can have.
    std::int64_t firstSizeBound(NodeId root) const { return context_.options.sizeBound.value_or(depthBelow(root) + 1); }
    /// How many levels may lie below the node: L minus the node's own depth, and at least 1.
    int depthBelow(NodeId node) const;

    /// A phase estimation that a step shows. The other members are those of PhasePicture.
    struct ShownEstimation {
        WalkRequest request;
        std::optional<double> threshold = std::nullopt;
        std::function<std::string()> makeDetails = {};
    };
    /// Tells the listener of one step, if there is a listener. The texts are made only then.
    void narrate(QuantumStep::Line line, NodeId focus, const std::function<std::string()>& makeText,
                 const std::optional<ShownEstimation>& shown = std::nullopt);
    /// Each narrated step starts as a copy of this one, so a search keeps here what all its steps should show.
    QuantumStep nextStep;

private:
    /// The result of a descent. It found a marked node, or showed that there is none, or did neither. The last is a
    /// dead end, which suggests that the bound on T was too small.
    struct Descent {
        std::optional<NodeId> marked;
        bool provesNone = false;
    };

    bool isMarked(const TreePart& part, NodeId top) const {
        return tree_.isMarkedIn(part, top) && !simulator_.isUnmarked(part.root);
    }
    /// The depth L of the part, which is also an upper bound on its resistance R.
    double depthBoundOf(const TreePart& part, NodeId top) const;
    /// The error allowed to the decisive test in one round of find(). Rounds count from 1.
    double nextError(int round);
    /// Montanaro's test for a marked node. A no can be trusted whatever the bound, and a yes only if the bound is true.
    bool detect(const TreePart& part, NodeId top, std::int64_t sizeBound, double error,
                QuantumStep::Line line = QuantumStep::Line::Detect);
    /// Finds one marked node, or returns nothing if there is none. It descends again after each dead end.
    std::optional<NodeId> find(const TreePart& part, std::int64_t& sizeBound, bool isBoundSure);
    /// Raises the bound on T after a dead end. Returns false if noise would spoil nearly every run of the new length.
    bool raiseBound(const TreePart& part, std::int64_t& sizeBound, double error);
    Descent descendByDetecting(const TreePart& part, std::int64_t sizeBound, double error);
    Descent descendByMeasuring(const TreePart& part, std::int64_t sizeBound, double error);
    /// Jarret and Wan's estimate of R. Returns nothing if no marked node shows, even at α = L.
    std::optional<double> estimateResistance(const TreePart& part, NodeId top, std::int64_t sizeBound, double error);
    /// Measures a node other than the part's root, after the outcome 0. Returns nothing if every try fails.
    std::optional<NodeId> measureBelow(const TreePart& part, NodeId top, double alpha, std::int64_t sizeBound);
    /// Estimates the size of a subtree, or returns some number above `cap` if it is larger than that. When the estimate
    /// serves to place a boundary, `left` is the room in the chunk, and a subtree far above the cap is not simulated.
    double estimateSize(NodeId root, std::int64_t cap, double delta, std::optional<double> left);
    /// Charges for looking at one node classically.
    void checkClassically(NodeId node);
    /// Looks classically at a part that is a single node, and returns whether that node is marked.
    bool checkLeaf(const TreePart& part, NodeId top, QuantumStep::Line line);
    /// The conclusion of a test, such as "this chunk very likely holds a solution".
    std::string conclusionText(const TreePart& part, bool isDescending, bool saysYes) const;

    ExploredTree& tree_;
    Context& context_;
    Tuning tuning_;
    WalkSimulator simulator_;
    /// Whether findEach() has found a marked node in the present part, so that it now looks for another.
    bool hasFoundInPart_ = false;
};

/// Runs the chosen one of the five searches below `start`, passing each solution to `onFound` until that returns false.
/// Returns whether it went on until nothing was left. Throws WrongDepthBound.
bool searchByWalks(ExploredTree& tree, WalkAlgorithms::Context& context, NodeId start,
                   std::function<bool(NodeId)> onFound);

} // namespace quarbor
