#include "walk/classical_comparison.h"

namespace quarbor {
namespace {

/// If classical search needs more nodes than this, the comparison is left out.
constexpr NodeId mostNodesCounted = 10 * mostSimulatedNodes;

std::shared_ptr<Search> classicalSearch(const QuantumJob& job, const StopSignal& stop, const SearchOptions& options) {
    return job.model->objective
               ? std::make_shared<Search>(std::make_shared<Model>(modelBelowStart(job, stop)), unsteered(options), stop)
               : std::make_shared<Search>(job.model, options, stop);
}

/// What the classical filters read while search goes from the node `first` up to the node `end`.
QueryCounts classicalQueries(const QuantumJob& job, const StopSignal& stop, NodeId first, NodeId end) {
    SearchOptions options = job.searchOptions;
    options.quantum.use = QuantumFilterOptions::Use::Counting;
    options.quantum.budget = maxValue;
    const std::shared_ptr<Search> search = classicalSearch(job, stop, options);
    search->run({.nodes = first});
    const QueryCounts before = search->ledger().total();
    search->run({.nodes = end});
    return {.classical = search->ledger().total().classical - before.classical,
            .best = search->ledger().total().best - before.best};
}

} // namespace

SearchOptions withClassicalFilters(SearchOptions options) {
    options.quantum.mode = FilterMode::Classical;
    return options;
}

SearchOptions unsteered(SearchOptions options) {
    options.steering.clear();
    options.restarts = {};
    return options;
}

Model modelBelowStart(const QuantumJob& job, const StopSignal& stop) {
    Model model = *job.model;
    ExploredTree classical = exploreJob(job, stop);
    if (job.options.start > 0 && classical.reach(job.options.start))
        for (const NodeId node : classical.index().tree().pathTo(job.options.start))
            if (const Decision decision = classical.index().tree().decision(node); decision.variable != none)
                model.addConstraint(Linear{{{1, decision.variable}}, decision.relation, decision.value});
    return model;
}

void compareWithClassical(const QuantumJob& job, QuantumRun& run, const StopSignal& stop) {
    const VarId objective = job.model && job.model->objective ? job.model->objective->variable : none;
    const bool optimises = objective != none;
    const auto search = job.model ? classicalSearch(job, stop, withClassicalFilters(job.searchOptions)) : nullptr;
    ExploredTree tree = search ? exploreSearch(search) : ExploredTree(job.source);
    const NodeId start = optimises ? NodeId(0) : job.options.start;
    const std::int64_t wanted = job.options.findsAll ? job.solutionLimit : 1;
    std::int64_t solutions = 0;
    NodeId node = start;
    for (; optimises || solutions < wanted; ++node) {
        tree.buildIfAllowed(node);
        if (node >= tree.index().size() || !tree.index().isInSubtree(start, node))
            break;
        if (node - start == mostNodesCounted)
            return;
        solutions += tree.outcome(node) == Outcome::Solved ? 1 : 0;
    }
    if (run.filterCalls.calls > 0)
        run.classicalFilters = classicalQueries(job, stop, start, node);
    if (stop.isRaised())
        return;
    run.classicalNodes = node - start;
    // The two searches pass through different solutions on their way to an optimum, so only the optima are compared.
    if (!optimises || solutions == 0 || run.solutionCount == 0)
        run.isWrong = solutions != run.solutionCount;
    else
        run.isWrong = run.isComplete && search->solution()[objective] != run.solution[objective];
}

} // namespace quarbor
