#include "walk/quantum_search.h"

#include "authored/wording.h"
#include "search/tree_bounds.h"
#include "search/tree_source.h"
#include "trace/replay.h"
#include "walk/classical_comparison.h"
#include "walk/walk_algorithms.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

constexpr int mostStepsKept = 20'000;
/// A narrated run shows at least this much of a tree, even if it needed less.
constexpr NodeId nodesShown = 1500;

/// Carries out one job, and fills in its QuantumRun.
class Runner {
public:
    /// The walk's tree is built with `treeOptions`.
    Runner(const QuantumJob& job, SearchOptions treeOptions, const StopSignal& stop)
        : job_(job), options_(job.options), treeOptions_(std::move(treeOptions)),
          objective_(job.model ? job.model->objective : std::nullopt),
          stop_(stop), context_{options_, job.searchOptions.quantum.error,
                                Random(Random::derive(job.searchOptions.seed, job.sample)), run_.ledger, stop} {
        context_.findsMany = objective_ || options_.findsAll || options_.algorithm == TreeAlgorithm::BoundedDepth;
        run_.filtersCanErr = treeOptions_.quantum.canErr();
        run_.wasGivenBoundaries = options_.algorithm == TreeAlgorithm::Chunky && !options_.estimatesBoundaries;
        if (job.isNarrated)
            context_.listener = [this](QuantumStep step) { recordStep(std::move(step)); };
    }

    QuantumRun run() && {
        if (job_.onProgress)
            job_.onProgress(run_.ledger);
        try {
            if (objective_)
                optimise(*objective_);
            else
                run_.isComplete = searchTree(job_.model, treeOptions_, job_.options.start, job_.options.findsAll);
            run_.isComplete = run_.isComplete && !run_.isInconclusiveDueToCap && !isOfPartialTree_;
            if (run_.solutionCount == 0 && !run_.isInconclusiveDueToCap && !isOfPartialTree_)
                run_.status = SearchStatus::Unsatisfiable;
            compareWithClassical(job_, run_, stop_);
        } catch (const Stopped&) {
            run_.isComplete = false;
        }
        if (run_.solutionCount > 0)
            run_.status = objective_ && run_.isComplete ? SearchStatus::Optimal : SearchStatus::Satisfiable;
        if (job_.isNarrated && !run_.trees.empty())
            narrateResult();
        return std::move(run_);
    }

private:
    void recordStep(QuantumStep step) {
        step.tree = treeCount_ - 1;
        if (job_.onProgress)
            job_.onProgress(run_.ledger);
        if (countOf(run_.steps) < mostStepsKept)
            run_.steps.push_back(std::move(step));
    }

    /// Searches one tree, and returns whether it went on until nothing was left.
    bool searchTree(const std::shared_ptr<const Model>& model, const SearchOptions& options, NodeId start,
                    bool findsAll) {
        const auto search = model ? std::make_shared<Search>(model, options, stop_) : nullptr;
        ExploredTree tree = search ? exploreSearch(search, job_.nodeLimit) : ExploredTree(job_.source, job_.nodeLimit);
        ++treeCount_;
        bool isFirst = true;
        const auto onSolution = [&](NodeId solution) {
            if (isFirst && search)
                keepSolution(*search, solution);
            isFirst = false;
            ++run_.solutionCount;
            return findsAll && run_.solutionCount < job_.solutionLimit;
        };
        const auto recordTree = [&] {
            const SearchCounts& counts = tree.counts();
            // Bounded-depth search has its own limit, and uses no other depth.
            if (options_.algorithm != TreeAlgorithm::BoundedDepth && start < tree.index().size())
                run_.wasGivenDepth = run_.wasGivenDepth || counts.depth - tree.depthOf(start) > context_.depthBound();
            run_.hasGaps = run_.hasGaps || tree.hasGaps();
            noteSizeBound(tree, start);
            run_.built = {run_.built.nodes + counts.nodes, run_.built.failures + counts.failures,
                          run_.built.solutions + counts.solutions, std::max(run_.built.depth, counts.depth)};
            run_.filterCalls += search ? search->ledger() : FilterLedger();
            if (!job_.isNarrated)
                return;
            tree.buildIfAllowed(start + nodesShown);
            if (start < tree.index().size())
                run_.trees.push_back(std::make_shared<TreeIndex>(tree.index()));
        };
        try {
            if (!tree.reach(start))
                throw NoSuchNode(start);
            if (search)
                takeDepthBound(*search, start);
            const bool isExhausted = searchByWalks(tree, context_, start, onSolution);
            run_.isInconclusiveDueToCap =
                run_.isInconclusiveDueToCap || (isExhausted && search && search->hasLostValuesToCap());
            isOfPartialTree_ = search && search->isPartialRecording();
            recordTree();
            return isExhausted;
        } catch (const Stopped&) {
            recordTree();
            throw;
        }
    }

    /// Tells the user if their bound on T was unused or too small. The answer is not affected, since the search raises
    /// it.
    void noteSizeBound(const ExploredTree& tree, NodeId start) {
        if (!options_.sizeBound || start >= tree.index().size())
            return;
        const std::string bound = countText(*options_.sizeBound, "node");
        const NodeId size = tree.index().subtreeSize(start);
        if (!options_.usesSizeBound())
            run_.sizeBoundNote = "The bound of " + bound + " was not used, because this search sizes its own parts.";
        else if (size > *options_.sizeBound && options_.algorithm != TreeAlgorithm::BoundedDepth)
            run_.sizeBoundNote =
                fmt::format("The bound of {} is too small, since the tree has {}{}. The search took it as a first "
                            "guess, and paid to raise it where needed.",
                            bound, tree.hasEnded(start) ? "" : "at least ", groupedText(size));
    }

    Domains domainsAt(const Search& search, NodeId node) const {
        Replayer replayer(search, stop_);
        const Domains* domains = replayer.domainsAt(node);
        if (domains == nullptr)
            throw Stopped();
        return domains->snapshot();
    }

    void keepSolution(const Search& search, NodeId node) {
        const Domains domains = domainsAt(search, node);
        run_.solution.resize(domains.variableCount());
        for (VarId x = 0; x < domains.variableCount(); ++x)
            run_.solution[x] = domains.min(x);
    }

    /// Works out the depth that the domains at the start allow, if the options ask for that. The search uses the true
    /// depth instead for a tree that has no domains, and where the domains allow too great a depth to simulate.
    void takeDepthBound(const Search& search, NodeId start) {
        context_.depthFromModel = 0;
        if (!options_.takesDepthFromModel || options_.depthBound > 0 || search.tree().outcome(start) != Outcome::Open ||
            std::holds_alternative<BareTree>(search.model().family) || !abilitiesOf(search.model()).followsStrategy)
            return;
        const double depth =
            boundsBeforeSearch(narrowedTo(search.model(), domainsAt(search, start)), search.options().branching).depth;
        context_.depthFromModel = depth <= QuantumSearchOptions::mostDepthBound ? static_cast<int>(depth) : 0;
    }

    /// The best value that the objective still has after filtering at the root.
    Value bestPossibleOf(const Model& model, const Objective& objective) const {
        Search search(std::make_shared<Model>(model), unsteered(withClassicalFilters(treeOptions_)), stop_);
        if (!search.expandNext())
            throw Stopped();
        const Domains domains = domainsAt(search, 0);
        return objective.sense == Sense::Minimize ? domains.min(objective.variable) : domains.max(objective.variable);
    }

    /// Binary search on the objective. Values are handled as costs, that is, negated when maximising. Invariant: a
    /// solution of cost `best` is known, and a search has found none of cost `refuted` or less. Each search asks for a
    /// solution in the lower half of the gap between them, so the number of searches is logarithmic in the objective's
    /// range.
    void optimise(const Objective& objective) {
        Model model = modelBelowStart(job_, stop_);
        model.objective.reset();
        const Value sign = objective.sense == Sense::Minimize ? 1 : -1;
        const auto findsSolution = [&] {
            return !searchTree(std::make_shared<Model>(model), unsteered(treeOptions_), 0, false);
        };
        run_.isComplete = !findsSolution();
        if (run_.isComplete)
            return;
        const Value bestPossible = sign * bestPossibleOf(model, objective);
        std::optional<Value> refuted;
        for (bool hasFound = true; run_.solutionCount < job_.solutionLimit;) {
            const Value best = sign * run_.solution[objective.variable];
            // A solution at or below a refuted cost shows that an earlier search wrongly said no, so forget that
            // answer.
            if (refuted && *refuted >= best)
                refuted.reset();
            run_.isComplete = refuted == best - 1;
            if (run_.isComplete)
                return;
            const Value gap = best - refuted.value_or(bestPossible - 1);
            const Value target = best - std::max<Value>(1, gap / 2);
            narrateBound(model.variables[objective.variable].label, sign, best, hasFound ? std::nullopt : refuted,
                         target);
            model.addConstraint(
                Linear{{{1, objective.variable}}, sign > 0 ? Relation::Less : Relation::Greater, sign * (target + 1)},
                "the bound");
            hasFound = findsSolution();
            if (!hasFound)
                refuted = target;
            model.constraints.pop_back();
        }
    }

    void narrateBound(const std::string& name, Value sign, Value best, std::optional<Value> refuted, Value target) {
        if (!job_.isNarrated)
            return;
        const auto atLeastAsGood = [&](Value cost) {
            return fmt::format("{} {} {}", name, sign > 0 ? "≤" : "≥", groupedText(sign * cost));
        };
        QuantumStep step = run_.steps.back();
        step.line = Line::Tighten;
        const std::string known = refuted
                                      ? fmt::format("No solution has {}. The best so far has", atLeastAsGood(*refuted))
                                      : "This solution has";
        step.text = fmt::format("{} {} = {}. The next search asks for {}{}.", known, name, groupedText(sign * best),
                                atLeastAsGood(target),
                                target < best - 1 ? ", which is halfway to the best value that is still possible" : "");
        recordStep(std::move(step));
    }

    void narrateResult() {
        std::string result =
            "The search found " + (run_.solutionCount == 0 ? "no solution" : countText(run_.solutionCount, "solution"));
        if (objective_ && run_.solutionCount > 0)
            result = fmt::format("The {} is {}", run_.isComplete ? "optimum" : "best so far",
                                 groupedText(run_.solution[objective_->variable]));
        std::string cost = run_.ledger.walkCalls() == 0 && run_.ledger.groverQueries > 0
                               ? countText(run_.ledger.groverQueries, "Grover query", "Grover queries")
                               : countText(run_.ledger.walkCalls(), "walk call");
        if (run_.filterCalls.calls > 0)
            cost += " and " + countText(run_.ledger.filters.queries, "filter query", "filter queries");
        if (const std::string given = givenText(run_.wasGivenDepth, run_.wasGivenBoundaries); !given.empty())
            cost += ", " + given;
        QuantumStep step = run_.steps.empty() ? QuantumStep{} : run_.steps.back();
        const char* const skipped = countOf(run_.steps) == mostStepsKept ? "The remaining steps are not shown. " : "";
        step.line = Line::Report;
        step.ledger = run_.ledger;
        step.text = fmt::format(
            "{}{}. It took {}.", skipped,
            run_.status == SearchStatus::Unknown ? "Stopped before the search had an answer" : result, cost);
        step.text += run_.classicalNodes ? " " + classicalText(run_) : "";
        step.text += run_.isInconclusiveDueToCap ? " " + capText() : "";
        run_.steps.push_back(std::move(step));
    }

    const QuantumJob& job_;
    const QuantumSearchOptions& options_;
    SearchOptions treeOptions_;
    std::optional<Objective> objective_;
    const StopSignal& stop_;
    QuantumRun run_;
    WalkAlgorithms::Context context_;
    bool isOfPartialTree_ = false;
    int treeCount_ = 0;
};

} // namespace

ExploredTree exploreSearch(const std::shared_ptr<Search>& search, NodeId nodeLimit) {
    ExploredTree::Skip skip;
    if (!abilitiesOf(search->model()).receivesNodes)
        skip = [search] { search->skipBelowNewest(); };
    if (search->options().quantum.use == QuantumFilterOptions::Use::InWalk) {
        const auto costs = std::make_shared<std::vector<NodeCost>>();
        const auto grow = [search, costs](NodeId nodes) {
            while (countOf(*costs) < nodes) {
                const std::optional<NodeCost> cost = expandAndMeter(*search);
                if (!cost)
                    break;
                costs->push_back(*cost);
            }
            return search->isComplete();
        };
        return ExploredTree(search->sharedTree(), nodeLimit, grow, costs, skip);
    }
    const auto grow = [search](NodeId nodes) {
        search->run({.nodes = nodes});
        return search->isComplete();
    };
    return ExploredTree(search->sharedTree(), nodeLimit, grow, {}, skip);
}

ExploredTree exploreJob(const QuantumJob& job, const StopSignal& stop) {
    return job.model ? exploreSearch(std::make_shared<Search>(job.model, withClassicalFilters(job.searchOptions), stop))
                     : ExploredTree(job.source);
}

QuantumRun runQuantumSearch(const QuantumJob& job, const StopSignal& stop) {
    if (!job.model || job.searchOptions.quantum.mode == FilterMode::Classical)
        return Runner(job, job.searchOptions, stop).run();
    QuantumJob trial = job;
    trial.isNarrated = false;
    const WalkLedger planned = Runner(trial, withClassicalFilters(job.searchOptions), stop).run().ledger;
    return Runner(job, withUnitaryFilters(*job.model, job.searchOptions, planned.work()), stop).run();
}

} // namespace quarbor
