#pragma once

#include "circuit/resources.h"
#include "cli/job.h"
#include "walk/quantum_search.h"

// The options and helpers that the commands of quantum tree search share.
namespace quarbor {

/// --alpha and --steps.
Options walkOptions();

/// Reads the command's file, and returns the model that --index names, or else the first.
std::shared_ptr<const Model> firstModel(const Arguments& arguments);
TreeBounds treeBoundsOf(const Arguments& arguments, const Model& model);

/// --node, if it is given, and --frame, which is 0 if it is not.
std::optional<NodeId> nodeOption(const Arguments& arguments);
int frameOption(const Arguments& arguments);
/// --steps, if it is given.
std::optional<int> walkStepsOption(const Arguments& arguments);
QuantumJob quantumJobOf(const Arguments& arguments, const std::shared_ptr<const Model>& model);

/// The tree of the first model that the arguments name, built whole, with the walk or the chunks that they ask for.
class WholeTree {
public:
    explicit WholeTree(const Arguments& arguments);

    /// Call it before the other members. It throws Stopped at a limit, and so do those that simulate a walk.
    void build();
    /// The complete chunks among the nodes that were built before a limit. There are none if the boundaries are
    /// estimated.
    std::vector<TreePart> chunksSoFar() const;
    NodeId nodesBuilt() const { return tree_.index().size(); }

    NodeId root() const { return root_; }
    const WalkTree& whole() const { return whole_; }

    double alpha() const;
    /// The state after the walk steps that --steps asks for.
    std::vector<double> amplitudes();
    /// The probability of each outcome of phase estimation.
    std::vector<double> phases();
    int chunkSize() const { return settings_.search.chunkSize; }
    std::vector<TreePart> chunks();
    std::vector<NodeId> nodesOf(const TreePart& part) { return tree_.cut(part, root()).nodes; }
    double estimateSize(double delta);
    void clearProgress() { job_.clearProgress(); }
    /// The walk calls that chunks() and estimateSize() have used so far.
    const WalkLedger& ledger() const { return ledger_; }

private:
    const Arguments& arguments_;
    std::shared_ptr<const Model> model_;
    WalkSettings settings_;
    NodeId root_;
    Job job_;
    std::shared_ptr<Search> search_;
    ExploredTree tree_;
    WalkTree whole_;
    WalkLedger ledger_;
};

} // namespace quarbor
