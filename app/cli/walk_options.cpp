#include "cli/walk_options.h"

#include "io/input_error.h"
#include "model/wording.h"
#include "walk/walk_algorithms.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

constexpr Value defaultChunkSize = 8;

NodeId startNode(const Arguments& arguments) {
    return nodeOption(arguments).value_or(0);
}

int chunkSizeOf(const Arguments& arguments) {
    return static_cast<int>(arguments.integer("chunk", {1, mostSimulatedNodes / 2}).value_or(defaultChunkSize));
}

bool estimatesBoundaries(const Arguments& arguments, bool byDefault) {
    return arguments.choice("boundaries", {"exact", "estimated"}).value_or(byDefault ? 1 : 0) == 1;
}

} // namespace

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

Options boundOptions() {
    return {{"max-depth", "L", "A bound on the depth; by default, what the domains allow"},
            {"max-children", "B", "A bound on the children of a node; by default, what the branching allows"}};
}

TreeBounds treeBoundsOf(const Arguments& arguments, const Model& model) {
    const auto chosen = [&](std::string_view name, double otherwise) {
        const std::optional<Value> value = arguments.integer(name, {1, 1'000'000'000});
        return value ? static_cast<double>(*value) : otherwise;
    };
    const TreeBounds known = boundsBeforeSearch(model, arguments.searchOptions(model).branching);
    return {chosen("max-depth", known.depth), chosen("max-children", known.children)};
}

Options chunkOptions() {
    return {{"chunk", "N", "The chunk size χ; 8 by default"},
            {"boundaries", "exact|estimated", "How the ends of chunks are found; estimated by default only in solve"}};
}

Options walkOptions() {
    return {{"alpha", "A", "The root's weight α; the depth of the tree by default"},
            {"steps", "K", "How many times to apply W_B · W_A; 1 by default"}};
}

Options searchShapeOptions() {
    return chunkOptions() + Options{{"depth", "N", "The depth of each bounded-depth search; 2 by default"},
                                    {"size-bound", "T", "A bound on the nodes, which skips the doubling"},
                                    {"depth-bound", "L", "A bound on the depth, in place of the true one"},
                                    {"unique", "", "Promise Montanaro's algorithm that there is at most one solution"},
                                    {"parts", "montanaro|jarret-wan", "How each chunk or other part is searched"}};
}

Options quantumSearchOptions() {
    return Options{{"search", "SEARCH", "dfs, montanaro, jarret-wan, ambainis-kokainis, chunky or bounded-depth"},
                   {"node", "N", "Search by quantum walks only below this node of the classical tree"}} +
           searchShapeOptions();
}

std::optional<TreeAlgorithm> treeAlgorithmOf(const Arguments& arguments) {
    std::vector<std::string_view> words{"dfs"};
    for (const Choice& choice : choicesOf<TreeAlgorithm>())
        words.push_back(choice.word);
    const int search = arguments.choice("search", words).value_or(0);
    if (search == 0) {
        if (arguments.has("node"))
            throw InputError("--node goes with a quantum --search");
        return std::nullopt;
    }
    return static_cast<TreeAlgorithm>(search - 1);
}

QuantumJob quantumJobOf(const Arguments& arguments, const std::shared_ptr<const Model>& model,
                        TreeAlgorithm algorithm) {
    QuantumJob job{model, arguments.searchOptions(*model), {}};
    QuantumSearchOptions& options = job.options;
    options.algorithm = algorithm;
    options.start = startNode(arguments);
    options.findsAll = arguments.has("all") || arguments.has("solutions");
    options.promisesOneSolution = arguments.has("unique");
    options.usesJarretWanInParts = arguments.choice("parts", {"montanaro", "jarret-wan"}) == 1;
    options.chunkSize = chunkSizeOf(arguments);
    options.estimatesBoundaries = estimatesBoundaries(arguments, true);
    options.depthLimit = static_cast<int>(arguments.integer("depth", {1, 1000}).value_or(options.depthLimit));
    options.sizeBound = arguments.integer("size-bound", {1, WalkSettings::largestSizeBound});
    options.depthBound =
        static_cast<int>(arguments.integer("depth-bound", {1, WalkSettings::largestDepthBound}).value_or(0));
    const SearchGoal goal = arguments.goal(*model);
    job.nodeLimit = static_cast<NodeId>(std::min<std::int64_t>(goal.nodes, SearchTree::capacity));
    job.solutionLimit = goal.solutions;
    return job;
}

WalkSettings walkSettingsOf(const Arguments& arguments, const std::shared_ptr<const Model>& model) {
    const std::optional<TreeAlgorithm> algorithm = arguments.has("search") ? treeAlgorithmOf(arguments) : std::nullopt;
    WalkSettings settings{
        !algorithm, {}, quantumJobOf(arguments, model, algorithm.value_or(TreeAlgorithm::Montanaro)).options};
    settings.search.start = 0;
    settings.search.estimatesBoundaries = estimatesBoundaries(arguments, false);
    settings.walk.alpha = arguments.number("alpha", 1e-6, 1e9);
    settings.walk.bits = static_cast<int>(arguments.integer("bits", {1, 14}).value_or(settings.walk.bits));
    return settings;
}

WholeTree::WholeTree(const Arguments& arguments)
    : arguments_(arguments), model_(firstModel(arguments)), root_(startNode(arguments)), job_(arguments),
      tree_(model_, arguments.searchOptions(*model_), job_.stop(), static_cast<NodeId>(arguments.goal(*model_).nodes)) {
}

void WholeTree::build() {
    job_.showProgress([this] { return "building the tree: " + progressText(tree_.search()); });
    if (!tree_.reach(root_))
        throw NoSuchNode(root_);
    whole_ = tree_.subtree(root_);
    job_.showProgress([this] { return countText(ledger_.walkCalls(), "walk call") + " simulated"; });
}

std::vector<TreePart> WholeTree::chunksSoFar() const {
    if (estimatesBoundaries(arguments_, false) || tree_.index().size() <= root_)
        return {};
    const NodeId built = tree_.index().subtreeSize(root_);
    return exactChunks(root_, root_ + (built / chunkSize() * chunkSize()) - 1, chunkSize());
}

std::vector<double> WholeTree::amplitudes() {
    const Value steps = arguments_.integer("steps", {0, 1'000'000}).value_or(1);
    job_.showProgress(
        [=, this] { return fmt::format("{} on {}", countText(steps, "walk step"), countText(whole_.size(), "node")); });
    const StopScope scope(job_.stop());
    return Walk(whole_, alpha()).afterHalfSteps(2 * steps);
}

std::vector<double> WholeTree::phases(int bits) {
    job_.showProgress([=, this] {
        return fmt::format("{} of phase on {}", countText(bits, "bit"), countText(whole_.size(), "node"));
    });
    return phaseDistribution(Walk(whole_, alpha()), bits, job_.stop());
}

double WholeTree::alpha() const {
    return arguments_.number("alpha", 1e-6, 1e9).value_or(std::max(1, std::ranges::max(whole_.depths())));
}

int WholeTree::chunkSize() const {
    return chunkSizeOf(arguments_);
}

std::vector<TreePart> WholeTree::chunks() {
    if (!estimatesBoundaries(arguments_, false))
        return exactChunks(root(), whole_.nodes.back(), chunkSize());
    const QuantumSearchOptions options;
    WalkAlgorithms::Shared shared{options, arguments_.error(), Random(arguments_.seed()), ledger_, job_.stop()};
    WalkAlgorithms walks(tree_, shared);
    std::vector<TreePart> chunks;
    for (NodeId first = root(); first <= whole_.nodes.back(); first = chunks.back().last + 1)
        chunks.push_back({root(), first, walks.extendPath(root(), first, chunkSize() - 1)});
    return chunks;
}

double WholeTree::estimateSize(double delta) {
    const QuantumSearchOptions options;
    WalkAlgorithms::Shared shared{options, arguments_.error(), Random(arguments_.seed()), ledger_, job_.stop()};
    return WalkAlgorithms(tree_, shared).estimateSize(root(), delta);
}

QJsonObject walkLedgerJson(const WalkLedger& ledger) {
    return {{"walk_calls", qint64{ledger.walkCalls()}},
            {"walk_calls_by_purpose", QJsonObject{{"detection", qint64{ledger.calls[0]}},
                                                  {"descent", qint64{ledger.calls[1]}},
                                                  {"resistance", qint64{ledger.calls[2]}},
                                                  {"size_estimation", qint64{ledger.calls[3]}}}},
            {"max_phase_bits", ledger.maxPhaseBits},
            {"child_queries", qint64{ledger.groverQueries}},
            {"cut_estimates", qint64{ledger.cutEstimates}}};
}

std::string walkLedgerText(const WalkLedger& ledger) {
    if (ledger.walkCalls() == 0 && ledger.groverQueries > 0)
        return countText(ledger.groverQueries, "Grover query", "Grover queries") + " over children\n";
    return fmt::format("{}: {} detection, {} descent, {} resistance, {} size estimation; at most {} of phase\n",
                       countText(ledger.walkCalls(), "walk call"), groupedText(ledger.calls[0]),
                       groupedText(ledger.calls[1]), groupedText(ledger.calls[2]), groupedText(ledger.calls[3]),
                       countText(ledger.maxPhaseBits, "bit"));
}

} // namespace quarbor
