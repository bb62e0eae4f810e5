#include "labs/inference_runs.h"

#include "work/experiment.h"

namespace quarbor {

Branching textbookBranching(const SearchOptions& options) {
    return options.inference == Inference::Filters && options.branching == Branching::Binary ? Branching::Nary
                                                                                             : options.branching;
}

SearchOptions comparedOptions(SearchOptions options, Inference inference) {
    options.branching = textbookBranching(options);
    options.inference = inference;
    options.steering.clear();
    options.quantum.mode = FilterMode::Classical;
    return options;
}

bool stopsAtFirstSolution(const Model& model, const ViewOptions& view) {
    return !view.comparesWholeTrees && !model.objective;
}

std::optional<InferenceRun> runInference(const std::shared_ptr<const Model>& model, const SearchOptions& options,
                                         const ViewOptions& view, const StopSignal& cancel) {
    StopSignal stop;
    stopOnTimeoutOrCancel(stop, secondsForEachInference, cancel);
    SearchGoal goal{.nodes = view.comparedNodes};
    if (stopsAtFirstSolution(*model, view))
        goal.solutions = 1;
    Search search(model, options, stop);
    search.run(goal);
    if (cancel.isRaised())
        return std::nullopt;
    InferenceRun run{options, nullptr, search.counts(), workText(options.inference, search.constraintCounts())};
    if (!search.isComplete() && run.counts.solutions < goal.solutions)
        run.end = run.counts.nodes >= goal.nodes ? InferenceRun::End::NodeLimit : InferenceRun::End::TimeLimit;
    const auto index = std::make_shared<TreeIndex>(search.sharedTree());
    index->catchUp();
    if (index->size() > 0)
        run.tree = std::make_shared<MiniatureTree>(index);
    return run;
}

} // namespace quarbor
