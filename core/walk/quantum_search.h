#pragma once

#include "search/search.h"
#include "walk/quantum_run.h"

namespace quarbor {

/// A request for one quantum search.
struct QuantumJob {
    std::shared_ptr<const Model> model;
    /// These options define the tree, and also give the seed and the allowed error.
    SearchOptions searchOptions;
    QuantumSearchOptions options;
    bool isNarrated = false;
    /// The run ends, incomplete, rather than build more of a tree than this.
    NodeId nodeLimit = SearchTree::capacity;
    std::int64_t solutionLimit = std::numeric_limits<std::int64_t>::max();
    /// Changing this number gives different measurements on the same tree. Changing the seed might change the tree too.
    int sample = 0;
    /// Called at the start, and then at each narrated step. The ledger lives until the run ends.
    std::function<void(const WalkLedger&)> onProgress = {};
    /// A finished tree to walk in place of the model's, which is then null. Its solutions have no values.
    std::shared_ptr<const TreeSource> source = {};
};

/// The tree of a live search, which runs only as far as the walk asks.
ExploredTree exploreSearch(const std::shared_ptr<Search>& search, NodeId nodeLimit = SearchTree::capacity);
/// The tree of the job's source, or else of its model with classical filters. It has no limit on its nodes. The signal
/// must outlive the tree.
ExploredTree exploreJob(const QuantumJob& job, const StopSignal& stop);

/// Runs one of the five searches. With an objective, it runs it again and again under a tightening bound.
///
/// Quantum filters must divide their error among all the walk calls, whose number is not known in advance. So a job
/// with such filters is first run with classical ones, to count those calls. Only the second run is charged.
///
/// If it is told to stop, it returns what it has, with the best solution so far. Throws TreeTooLarge and
/// WrongDepthBound.
QuantumRun runQuantumSearch(const QuantumJob& job, const StopSignal& stop);

} // namespace quarbor
