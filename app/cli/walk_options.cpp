#include "cli/walk_options.h"

#include "authored/wording.h"
#include "figures/resource_table.h"
#include "labs/bare_walk.h"
#include "walk/walk_algorithms.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {

std::shared_ptr<const Model> firstModel(const Arguments& arguments) {
    const ModelFile file = arguments.readFile();
    return arguments.model(file, arguments.modelRange(file).min);
}

std::optional<NodeId> nodeOption(const Arguments& arguments) {
    const std::optional<Value> node = arguments.integer("node", {0, SearchTree::capacity - 1});
    return node ? std::optional(static_cast<NodeId>(*node)) : std::nullopt;
}

int frameOption(const Arguments& arguments) {
    return static_cast<int>(arguments.integer("frame", {0, Position::end}).value_or(0));
}

std::optional<int> walkStepsOption(const Arguments& arguments) {
    const std::optional<Value> steps = arguments.integer("steps", {0, 1'000'000});
    return steps ? std::optional(static_cast<int>(*steps)) : std::nullopt;
}

TreeBounds treeBoundsOf(const Arguments& arguments, const Model& model) {
    return boundsOf(arguments.applyTo({}).view, boundsBeforeSearch(model, arguments.searchOptions(model).branching));
}

Options walkOptions() {
    return optionsNamed({"alpha"}) + Options{{"steps", "K", "How many walk steps (W_B · W_A) to take; 1 by default"}};
}

QuantumJob quantumJobOf(const Arguments& arguments, const std::shared_ptr<const Model>& model) {
    QuantumJob job{model, arguments.searchOptions(*model), arguments.walkSettings(true).search};
    job.options.start = nodeOption(arguments).value_or(0);
    const SearchGoal goal = arguments.goal(*model);
    job.nodeLimit = static_cast<NodeId>(goal.nodes);
    job.solutionLimit = goal.solutions;
    return job;
}

WholeTree::WholeTree(const Arguments& arguments)
    : arguments_(arguments), model_(firstModel(arguments)), settings_(arguments.walkSettings()),
      root_(nodeOption(arguments).value_or(0)), job_(arguments),
      search_(std::make_shared<Search>(model_, arguments.searchOptions(*model_), job_.stop())),
      tree_(exploreSearch(search_, static_cast<NodeId>(arguments.goal(*model_).nodes))) {}

void WholeTree::build() {
    job_.showProgress([this] { return "building the tree: " + progressText(*search_); });
    if (!tree_.reach(root_))
        throw NoSuchNode(root_);
    whole_ = tree_.subtree(root_);
    job_.showProgress([this] { return countText(ledger_.walkCalls(), "walk call") + " simulated"; });
}

std::vector<TreePart> WholeTree::chunksSoFar() const {
    if (settings_.search.estimatesBoundaries || tree_.index().size() <= root_)
        return {};
    const NodeId built = tree_.index().subtreeSize(root_);
    return exactChunks(root_, root_ + (built / chunkSize() * chunkSize()) - 1, chunkSize());
}

std::vector<double> WholeTree::amplitudes() {
    const Value steps = walkStepsOption(arguments_).value_or(1);
    job_.showProgress(
        [=, this] { return fmt::format("{} on {}", countText(steps, "walk step"), countText(whole_.size(), "node")); });
    const StopScope scope(job_.stop());
    return Walk(whole_, alpha()).afterHalfSteps(2 * steps);
}

std::vector<double> WholeTree::phases() {
    const int bits = settings_.walk.bits;
    job_.showProgress([=, this] {
        return fmt::format("{} of phase on {}", countText(bits, "bit"), countText(whole_.size(), "node"));
    });
    return withNoise(phaseDistribution(Walk(whole_, alpha()), bits, job_.stop()),
                     cleanChance(settings_.search.noise, (1 << bits) - 1));
}

double WholeTree::alpha() const {
    return rootWeightOf(settings_.walk, whole_);
}

std::vector<TreePart> WholeTree::chunks() {
    if (!settings_.search.estimatesBoundaries)
        return exactChunks(root(), whole_.nodes.back(), chunkSize());
    return estimateChunks(tree_, root(), whole_.nodes.back(), settings_.search, search_->options(), ledger_,
                          job_.stop());
}

double WholeTree::estimateSize(double delta) {
    WalkAlgorithms::Context context{settings_.search, search_->options().quantum.error, Random(search_->options().seed),
                                    ledger_, job_.stop()};
    return WalkAlgorithms(tree_, context).estimateSize(root(), delta);
}

} // namespace quarbor
