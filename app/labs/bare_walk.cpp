#include "labs/bare_walk.h"

#include "authored/wording.h"
#include "walk/walk_algorithms.h"

namespace quarbor {
namespace {

/// The same job on a tree that is already built. Throws Stopped if that tree has more nodes than the limit allows.
QuantumJob withTreeBuilt(QuantumJob job, NodeId nodeLimit, const StopSignal& stop) {
    // The walk is on the true tree, which a quantum filter that errs would change.
    job.searchOptions.quantum.mode = FilterMode::Classical;
    const auto search = std::make_shared<Search>(job.model, job.searchOptions, stop);
    ExploredTree tree = exploreSearch(search, nodeLimit);
    if (!tree.reach(job.options.start))
        throw NoSuchNode(job.options.start);
    tree.subtree(job.options.start);
    job.source = search->sharedTree();
    job.model = nullptr;
    return job;
}

/// The step of the run that shows the state after so many applications of W_B · W_A. A narrated run has only the first
/// few, so a later one is calculated, and inserted before the measurement that ends the run.
int findOrAddWalkStep(QuantumRun& run, int walkSteps, const WalkTree& tree, double alpha) {
    const int reflections = 2 * walkSteps;
    const int measurement = countOf(run.steps) - 1;
    if (reflections < measurement)
        return reflections;
    QuantumStep step = run.steps.front();
    step.line = QuantumStep::Line::WalkB;
    step.text = "These are the amplitudes after " + countText(walkSteps, "walk step") + '.';
    step.ledger.calls[0] = walkSteps;
    const std::vector<double> amplitudes = Walk(tree, alpha).afterHalfSteps(reflections);
    for (int index = 0; index < tree.size(); ++index)
        step.amplitudes[index].second = static_cast<float>(amplitudes[index]);
    run.steps.insert(run.steps.begin() + measurement, std::move(step));
    return measurement;
}

} // namespace

std::vector<TreePart> estimateChunks(ExploredTree& tree, NodeId root, NodeId last, const QuantumSearchOptions& options,
                                     const SearchOptions& searchOptions, WalkLedger& ledger, const StopSignal& stop) {
    WalkAlgorithms::Context context{options, searchOptions.quantum.error, Random(searchOptions.seed), ledger, stop};
    WalkAlgorithms walks(tree, context);
    std::vector<TreePart> chunks;
    for (NodeId first = root; first <= last; first = chunks.back().last + 1)
        chunks.push_back({root, first, walks.extendPath(root, first, options.chunkSize - 1)});
    return chunks;
}

WalkResult simulateBareWalk(const QuantumJob& job, const WalkSettings& settings, const StopSignal& stop) {
    const WalkSettings::ForExport& wanted = settings.forExport;
    WalkResult result{
        narrateWalk(wanted.nodeLimit ? withTreeBuilt(job, *wanted.nodeLimit, stop) : job, settings.walk, stop)};
    if (!wanted.walkSteps && !wanted.estimatesChunks)
        return result;
    const StopScope scope(stop);
    const NodeId root = job.options.start;
    ExploredTree explored(result.run.trees.front()->sharedTree());
    const WalkTree tree = explored.subtree(root);
    if (wanted.walkSteps)
        result.requestedStep =
            findOrAddWalkStep(result.run, *wanted.walkSteps, tree, rootWeightOf(settings.walk, tree));
    if (wanted.estimatesChunks) {
        WalkLedger unusedLedger;
        result.estimatedChunks =
            estimateChunks(explored, root, tree.nodes.back(), job.options, job.searchOptions, unusedLedger, stop);
    }
    return result;
}

} // namespace quarbor
