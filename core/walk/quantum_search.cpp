#include "walk/quantum_search.h"

#include "model/wording.h"
#include "trace/replay.h"
#include "walk/walk_algorithms.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

constexpr int mostStepsKept = 20'000;
constexpr NodeId mostNodesCounted = 10 * mostSimulatedNodes;
/// A narrated run shows at least this much of a tree, even if it needed less.
constexpr NodeId nodesShown = 1500;

class Runner {
public:
    Runner(const QuantumJob& job, const StopSignal& stop)
        : job_(job), objective_(job.model ? job.model->objective : std::nullopt),
          stop_(stop), context_{job.options, job.searchOptions.quantum.error,
                                Random(Random::derive(job.searchOptions.seed, job.sample)), run_.ledger, stop} {
        if (job.isNarrated)
            context_.listener = [this](QuantumStep step) { keep(std::move(step)); };
    }

    QuantumRun run() && {
        if (job_.onProgress)
            job_.onProgress(run_.ledger);
        try {
            if (objective_)
                optimise(*objective_);
            else
                run_.isComplete = searchTree(job_.model, job_.searchOptions, job_.options.start, job_.options.findsAll);
            run_.isComplete = run_.isComplete && !run_.restsOnCap;
            if (run_.solutionCount == 0 && !run_.restsOnCap)
                run_.status = SearchStatus::Unsatisfiable;
            countClassically();
        } catch (const Stopped&) {
            run_.isComplete = false;
        }
        if (run_.solutionCount > 0)
            run_.status = objective_ && run_.isComplete ? SearchStatus::Optimal : SearchStatus::Satisfiable;
        if (job_.isNarrated && !run_.trees.empty())
            conclude();
        return std::move(run_);
    }

private:
    void keep(QuantumStep step) {
        step.tree = treeCount_ - 1;
        if (job_.onProgress)
            job_.onProgress(run_.ledger);
        if (countOf(run_.steps) < mostStepsKept)
            run_.steps.push_back(std::move(step));
    }

    bool searchTree(const std::shared_ptr<const Model>& model, const SearchOptions& options, NodeId start,
                    bool findsAll) {
        const auto search = model ? std::make_shared<Search>(model, options, stop_) : nullptr;
        ExploredTree tree = search ? exploreSearch(search, job_.nodeLimit) : ExploredTree(job_.source, job_.nodeLimit);
        ++treeCount_;
        bool isFirst = true;
        const auto take = [&](NodeId solution) {
            if (std::exchange(isFirst, false) && search)
                keepSolution(*search, solution);
            ++run_.solutionCount;
            return findsAll && run_.solutionCount < job_.solutionLimit;
        };
        const auto finish = [&] {
            const SearchCounts& counts = tree.counts();
            run_.built = {run_.built.nodes + counts.nodes, run_.built.failures + counts.failures,
                          run_.built.solutions + counts.solutions, std::max(run_.built.depth, counts.depth)};
            if (!job_.isNarrated)
                return;
            tree.buildIfAllowed(start + nodesShown);
            if (start < tree.index().size())
                run_.trees.push_back(std::make_shared<TreeIndex>(tree.index()));
        };
        try {
            if (!tree.reach(start))
                throw NoSuchNode(start);
            const bool isExhausted = searchByWalks(tree, context_, start, take);
            run_.restsOnCap = isExhausted && search && search->hasLostValuesToCap();
            finish();
            return isExhausted;
        } catch (const Stopped&) {
            finish();
            throw;
        }
    }

    void keepSolution(const Search& search, NodeId node) {
        Replayer replayer(search, stop_);
        const Domains* domains = replayer.domainsAt(node);
        if (domains == nullptr)
            throw Stopped();
        run_.solution.resize(domains->variableCount());
        for (VarId x = 0; x < domains->variableCount(); ++x)
            run_.solution[x] = domains->min(x);
    }

    /// The model below the start node. Each bound gives another tree, in which that node has another number.
    Model modelBelowStart() const {
        Model model = *job_.model;
        ExploredTree classical = exploreJob(job_, stop_);
        if (job_.options.start > 0 && classical.reach(job_.options.start))
            for (const NodeId node : classical.index().tree().pathTo(job_.options.start))
                if (const Decision decision = classical.index().tree().decision(node); decision.variable != none)
                    model.addConstraint(Linear{{{1, decision.variable}}, decision.relation, decision.value});
        return model;
    }

    SearchOptions unsteeredOptions() const {
        SearchOptions options = job_.searchOptions;
        options.steering.clear();
        options.restarts = {};
        return options;
    }

    void optimise(const Objective& objective) {
        Model model = modelBelowStart();
        model.objective.reset();
        const Relation beats = objective.sense == Sense::Minimize ? Relation::Less : Relation::Greater;
        while (!searchTree(std::make_shared<Model>(model), unsteeredOptions(), 0, false)) {
            if (run_.solutionCount >= job_.solutionLimit)
                return;
            const Value best = run_.solution[objective.variable];
            if (run_.solutionCount > 1)
                model.constraints.pop_back();
            model.addConstraint(Linear{{{1, objective.variable}}, beats, best}, "the bound");
            if (!job_.isNarrated)
                continue;
            QuantumStep step = run_.steps.back();
            step.line = Line::Tighten;
            step.text = fmt::format("It has {0} = {1}. Search again, on the tree for {0} {2} {1}.",
                                    model.variables[objective.variable].label, best, symbolOf(beats));
            keep(std::move(step));
        }
        run_.isComplete = true;
    }

    void countClassically() {
        ExploredTree tree = objective_ ? exploreSearch(std::make_shared<Search>(
                                             std::make_shared<Model>(modelBelowStart()), unsteeredOptions(), stop_))
                                       : exploreJob(job_, stop_);
        const NodeId start = objective_ ? 0 : job_.options.start;
        std::int64_t wanted = job_.options.findsAll ? job_.solutionLimit : 1;
        NodeId node = start;
        for (; objective_ || wanted > 0; ++node) {
            tree.buildIfAllowed(node);
            if (node >= tree.index().size() || !tree.index().isInSubtree(start, node))
                break;
            if (node - start == mostNodesCounted)
                return;
            wanted -= tree.outcome(node) == Outcome::Solved ? 1 : 0;
        }
        if (!stop_.isRaised())
            run_.classicalNodes = node - start;
    }

    void conclude() {
        std::string result = run_.solutionCount == 0 ? "No solution" : countText(run_.solutionCount, "solution");
        if (objective_ && run_.solutionCount > 0)
            result = fmt::format("The {} is {}", run_.isComplete ? "optimum" : "best so far",
                                 groupedText(run_.solution[objective_->variable]));
        const std::string cost = run_.ledger.walkCalls() == 0 && run_.ledger.groverQueries > 0
                                     ? countText(run_.ledger.groverQueries, "Grover query", "Grover queries")
                                     : countText(run_.ledger.walkCalls(), "walk call");
        QuantumStep step = run_.steps.empty() ? QuantumStep{} : run_.steps.back();
        const char* const skipped = countOf(run_.steps) == mostStepsKept ? "Further steps are left out. " : "";
        step.line = Line::Report;
        step.ledger = run_.ledger;
        step.text = fmt::format(
            "{}{}, after {}{}.", skipped, run_.status == SearchStatus::Unknown ? "Stopped with no answer" : result,
            cost, run_.classicalNodes ? "; classical search takes " + countText(*run_.classicalNodes, "node") : "");
        step.text += run_.restsOnCap ? " " + capText() : "";
        run_.steps.push_back(std::move(step));
    }

    const QuantumJob& job_;
    std::optional<Objective> objective_;
    const StopSignal& stop_;
    QuantumRun run_;
    WalkAlgorithms::Context context_;
    int treeCount_ = 0;
};

} // namespace

ExploredTree exploreSearch(const std::shared_ptr<Search>& search, NodeId nodeLimit) {
    return ExploredTree(search->sharedTree(), nodeLimit, [search](NodeId nodes) {
        search->run({.nodes = nodes});
        return search->isComplete();
    });
}

ExploredTree exploreJob(const QuantumJob& job, const StopSignal& stop) {
    return job.model ? exploreSearch(std::make_shared<Search>(job.model, job.searchOptions, stop))
                     : ExploredTree(job.source);
}

QuantumRun runQuantumSearch(const QuantumJob& job, const StopSignal& stop) {
    return Runner(job, stop).run();
}

} // namespace quarbor
