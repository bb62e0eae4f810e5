#pragma once

#include "search/search.h"
#include "walk/quantum_run.h"

namespace quarbor {

struct QuantumJob {
    std::shared_ptr<const Model> model;
    /// They define the tree, and give the seed and the allowed error.
    SearchOptions searchOptions;
    QuantumSearchOptions options;
    bool isNarrated = false;
    /// The run ends, incomplete, rather than build more of a tree than this.
    NodeId nodeLimit = SearchTree::capacity;
    std::int64_t solutionLimit = std::numeric_limits<std::int64_t>::max();
    /// Gives other measurements on the same tree, which another seed might change.
    int sample = 0;
    /// Called at the start, and then at each narrated step. The ledger lives until the run ends.
    std::function<void(const WalkLedger&)> onProgress = {};
    /// A finished tree to walk in place of the model's, which is then null. Its solutions have no values.
    std::shared_ptr<const TreeSource> source = {};
};

/// The tree of a live search, which runs only as far as the walk asks.
ExploredTree exploreSearch(const std::shared_ptr<Search>& search, NodeId nodeLimit = SearchTree::capacity);
/// The job's source or else its model's true tree, with no limit on nodes. The signal must outlive it.
ExploredTree exploreJob(const QuantumJob& job, const StopSignal& stop);

/// Runs one of the five searches; with an objective, again and again under a tightening bound.
/// With quantum filters it runs twice: first with classical ones, for the number of walk calls that their error is
/// shared among. Only the second run is charged. Throws TreeTooLarge and WrongDepthBound. If it is told to stop, it
/// returns what it has, with the best solution so far.
QuantumRun runQuantumSearch(const QuantumJob& job, const StopSignal& stop);

} // namespace quarbor
