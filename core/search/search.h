#pragma once

#include "model/recording.h"
#include "search/branching.h"
#include "search/node_entry.h"
#include "search/restarts.h"
#include "search/tree_source.h"

#include <limits>

// The search tries to complete the variables' values one decision at a time.
//
// At each node it applies one decision, such as x = 3, and lets the constraints remove the values that have become
// impossible. If a variable loses all its values, the node has failed. If every variable has one left, it is a
// solution. Otherwise the Brancher chooses the decisions of its children, and they wait on a stack. Taking the next
// branch from that stack first undoes the removals made since its parent, and that is all there is to backtracking.
//
// The nodes are numbered in the order in which they are explored. So a parent has a lower number than its children, and
// the nodes of a subtree have consecutive numbers. Much of the code that reads a tree relies on these two facts.
namespace quarbor {

/// The running totals of quantum filtering after one node, for plotting.
struct QuerySample {
    NodeId node = 0;
    QueryCounts queries;
    std::int64_t qramLoads = 0, qramUpdates = 0;
};

enum class SearchStatus : std::uint8_t { Unknown, Satisfiable, Unsatisfiable, Optimal };
std::string_view nameOf(SearchStatus status);

/// The limits at which run() returns. Both count from the start of the search, so a later call with higher limits
/// continues from there.
struct SearchGoal {
    std::int64_t solutions = std::numeric_limits<std::int64_t>::max();
    std::int64_t nodes = SearchTree::capacity;
};

/// Depth-first branch-and-infer search (Booth et al., §2.3), with branch and bound if the model has an objective.
/// The branches still to try wait on an explicit stack, so it can pause anywhere and go to any depth.
/// With restarts, each run is a child of the root. It leaves nogoods behind, so no later run repeats any of it.
/// Given another solver's tree, it takes that in node by node, and is incomplete while more may come.
class Search {
public:
    /// The stop signal must outlive the search.
    Search(std::shared_ptr<const Model> model, SearchOptions options, const StopSignal& stop,
           Scheduling scheduling = Scheduling::Free);

    /// Times the filters, and notes which constraint failed at each node. It must come before the first node.
    void profile();

    /// Explores one node. False if there is none left, or if it was told to stop; it can then be called again.
    bool expandNext();
    void run(const SearchGoal& goal);
    /// Leaves out everything below the newest node. The tree then has a gap, and its being complete proves nothing.
    void skipBelowNewest();

    const Model& model() const { return *model_; }
    const SearchOptions& options() const { return options_; }
    const TreeSource& tree() const { return *tree_; }
    std::shared_ptr<const TreeSource> sharedTree() const { return tree_; }
    const SearchCounts& counts() const { return counts_; }
    std::vector<ConstraintCounts> constraintCounts() const { return propagator_.counts(); }
    /// A bare tree has a given shape, so it never restarts, whatever the options say.
    bool isRestarting() const {
        if (recording_ != nullptr)
            return counts_.restarts > 0;
        return options_.restarts.kind != Restarts::Kind::None && !std::holds_alternative<BareTree>(model_->family);
    }
    /// Whether every node has been explored. That alone does not prove the result; see isProved().
    bool isComplete() const;
    /// Whether the tree is complete and yet proves nothing, because values beyond the cap, ±maxValue, were dropped and
    /// may hold more solutions or better ones.
    bool isInconclusiveDueToCap() const;
    bool hasLostValuesToCap() const { return propagator_.domains().bestLostToCap().has_value(); }
    bool isProved() const { return isComplete() && !isInconclusiveDueToCap() && !isPartialRecording(); }
    /// Whether this is another solver's tree in which branches were left untried, or whose stream broke off.
    bool isPartialRecording() const {
        return recording_ != nullptr && recording_->state() != Recording::State::Exhausted;
    }
    SearchStatus status() const;

    /// The first solution or, with an objective, the best so far. None if there is none yet.
    NodeId solutionNode() const { return solutionNode_; }
    const std::vector<Value>& solution() const { return solution_; }
    /// The values of the variables at the newest node, which must be a solution.
    std::vector<Value> newestSolution() const;
    const std::vector<Improvement>& improvements() const { return improvements_; }
    /// The objective value of the best solution that was found before the node, if there was one.
    std::optional<Value> incumbentAt(NodeId node) const;
    /// What replay needs to enter an explored node again.
    NodeEntry entryOf(NodeId node) const { return entryOf(node, tree_->parent(node), tree_->decision(node)); }
    const FilterLedger& ledger() const { return ledger_; }
    /// The running totals of the ledger: at every node at first, and ever more thinly as the tree grows.
    const std::vector<QuerySample>& queryHistory() const { return queryHistory_; }
    /// The decision of an open node's first child, explored or not.
    Decision firstDecisionBelow(NodeId node) const;
    /// The parent and the decision of the node after this one, explored or not. Nothing if there is none.
    std::optional<std::pair<NodeId, Decision>> branchAfter(NodeId node) const;
    /// Whether a child of the node with this decision is still waiting to be explored.
    bool mayStillBranch(NodeId node, const Decision& decision) const;

private:
    /// A child that is waiting to be explored.
    struct Branch {
        NodeId parent = none;
        Decision decision;
        /// Restoring the domains to this mark brings back the parent's fixpoint.
        Domains::Mark mark = {};
        int depth = 0;
        bool isLast = true;
        /// Whether only variables that the compiler introduced were still open at the parent. After one solution, such
        /// branches are dropped, because they would give the user's variables the same values again.
        bool branchesOnIntroduced = false;
        bool isFirst = true;
        /// Its entry in the BranchLog, from which a restart makes its nogoods.
        int place = 0;
    };

    bool addRecordedNode();
    bool areAuthorsVariablesFixed() const;
    void addChildren(NodeId node, const Branch& branch, const Steering* steering);
    void startRun();
    void keepSolution(NodeId node);
    void keepCosts(NodeId node);
    NodeEntry entryOf(NodeId node, NodeId parent, const Decision& decision) const;
    const Steering* steeringBelow(NodeId parent, const Decision& decision) const;

    std::shared_ptr<const Model> model_;
    SearchOptions options_;
    const Recording* recording_;
    /// The path from the root to the last node that was taken from the recording.
    std::vector<NodeId> recordedPath_;
    Propagator propagator_;
    Brancher brancher_;
    std::shared_ptr<TreeSource> tree_;
    std::vector<Branch> pending_;
    /// The variables that are not introduced, in rising order. Solutions that agree on these count as one.
    std::vector<VarId> authorsVariables_;
    SearchCounts counts_;
    NodeId solutionNode_ = none;
    std::vector<Value> solution_;
    std::vector<Improvement> improvements_;
    BranchLog log_;
    std::vector<NogoodChain> nogoods_;
    Domains::Mark rootMark_;
    /// The count of failures at which this run is cut off.
    std::int64_t cutoff_ = std::numeric_limits<std::int64_t>::max();
    FilterLedger ledger_;
    std::vector<QuerySample> queryHistory_;
    /// Bounded quantum filtering has a budget of calls. This is the last node that began with some of it left, and how
    /// much. Replay gives each earlier node the whole budget, since none of them ran out.
    NodeId lastWithBudget_ = 0;
    std::int64_t budgetLeft_;
    bool isProfiling_ = false;
};

} // namespace quarbor
