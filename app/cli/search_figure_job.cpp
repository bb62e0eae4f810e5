#include "cli/search_figure_job.h"

#include "boards/array_board.h"
#include "cli/walk_options.h"
#include "figures/search_notes.h"
#include "io/input_error.h"
#include "io/text/text.h"
#include "model/wording.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

/// How much a filter's run has to show: a failure, a Hall set, or at least a removal.
int interestOf(const NodeStory& story, const Call& call) {
    if (call.failed)
        return 4;
    const Reason* reason = story.reasonAt(call.lastStep - 1);
    if (reason != nullptr && !reason->vertices.empty())
        return reason->variables.size() > 1 ? 3 : 2;
    return call.removed > 0 ? 1 : 0;
}

void checkArray(const Scene& scene) {
    const FlatModel::Output* array = boardArray(*scene.model, scene.array);
    std::vector<std::string_view> names;
    for (const FlatModel::Output* each : boardArrays(*scene.model))
        names.emplace_back(each->name);
    if (!scene.array.empty() && (array == nullptr || array->name != scene.array))
        throw InputError(fmt::format("--array: the model has no array {}{}", inQuotes(scene.array),
                                     names.empty() ? "" : suggestion(scene.array, names)));
    if (const qsizetype slices = array == nullptr ? 0 : sliceNames(*array).size(); scene.slice > slices)
        throw InputError(fmt::format("--slice is {}, but the board has {}", scene.slice, countText(slices, "slice")));
}

NodeId nodeNamed(const QString& word, std::string_view option) {
    const std::optional<Value> node = parseInteger(word.toStdString());
    if (!node || *node < 0 || *node >= SearchTree::capacity)
        throw InputError(fmt::format("--{} takes a node's number, not {}", option, inQuotes(word.toStdString())));
    return static_cast<NodeId>(*node);
}

} // namespace

std::runtime_error stoppedBeforeNode(NodeId node, std::int64_t nodesSearched) {
    return std::runtime_error(
        fmt::format("a limit stopped the search after {}, so it did not reach node {} and there is no figure",
                    countText(nodesSearched, "node"), groupedText(node)));
}

SearchFigureJob::SearchFigureJob(const Arguments& arguments, const std::shared_ptr<const Model>& model)
    : arguments_(arguments), model_(model), job_(arguments),
      timeline_(model, arguments.searchOptions(*model), job_.stop(),
                static_cast<NodeId>(arguments.goal(*model).nodes)) {}

void SearchFigureJob::explore(const SearchGoal& goal) {
    job_.showProgress([this] { return progressText(timeline_.search()); });
    timeline_.explore(goal);
    job_.clearProgress();
    if (timeline_.search().tree().size() == 0)
        throw Stopped();
}

bool SearchFigureJob::reach(NodeId node, std::string_view option) {
    explore({.nodes = node + 1LL});
    const NodeId size = timeline_.search().tree().size();
    if (node >= size && timeline_.search().isComplete())
        throw InputError(fmt::format("--{} is {}, but the tree's nodes run from 0 to {}", option, node, size - 1));
    if (node >= size)
        unreached_.insert(node);
    return node < size;
}

std::shared_ptr<const NodeStory> SearchFigureJob::story(NodeId node) {
    if (!reach(node, "node"))
        throw stoppedBeforeNode(node, timeline_.search().counts().nodes);
    // A search that has used up its time must still be able to replay the node that is to be drawn.
    if (job_.stop().isRaised())
        job_.liftTimeLimit();
    std::shared_ptr<const NodeStory> told = timeline_.story(node);
    if (!told)
        throw Stopped();
    return told;
}

std::optional<NodeId> SearchFigureJob::chosenNode() const {
    if (const std::optional<NodeId> node = nodeOption(arguments_))
        return node;
    const std::optional<SavedRun>& run = arguments_.savedRun();
    return run ? std::optional(run->position.numbers.node) : std::nullopt;
}

std::map<NodeId, bool> SearchFigureJob::foldedByHand() const {
    std::map<NodeId, bool> chosen;
    for (const std::string_view option : {"collapse", "expand"})
        for (const QString& word : arguments_.texts(option))
            chosen[nodeNamed(word, option)] = option == "collapse";
    return chosen;
}

Annotations SearchFigureJob::annotations() {
    Annotations all = {};
    if (!all.empty())
        explore({.nodes = all.back().node + 1LL});
    for (const auto& [option, kind] : {std::pair("note", Annotation::Kind::Note),
                                       {"mark-path", Annotation::Kind::Path},
                                       {"mark-subtree", Annotation::Kind::Subtree}})
        for (const QString& word : arguments_.texts(option))
            if (const NodeId node = nodeNamed(word.section(u'=', 0, 0), option); reach(node, option))
                annotate(all, {node, kind, word.section(u'=', 1)});
    return all;
}

Exportable SearchFigureJob::drawTree(TreeView view) {
    const Search& search = timeline_.search();
    TreeFigureOptions options;
    options.folding = {
        foldedByHand(), arguments_.has("collapse-failed"),
        static_cast<int>(arguments_.integer("max-nodes", {3, 100'000}).value_or(options.folding.budget))};
    options.colouring = arguments_.applyTo({}).view.treeColouring;
    options.showsLabels = !arguments_.has("no-labels");

    explore(arguments_.goal(*model_));
    options.annotations = annotations();
    const std::optional<NodeId> chosen = chosenNode();
    const bool isReached = !chosen || reach(*chosen, "node");
    if (!isReached && arguments_.has("subtree"))
        throw stoppedBeforeNode(*chosen, search.counts().nodes);
    options.root = arguments_.has("subtree") ? chosen.value_or(0) : NodeId(0);
    if (isReached && !arguments_.has("no-path"))
        options.pathTo = options.folding.revealed = chosen.value_or(search.solutionNode());

    QString note = unfinishedSearchNote(*model_, progressOf(timeline_));
    for (const NodeId node : unreached_)
        note += QObject::tr(" It did not reach node %1.").arg(qtText(groupedText(node)));
    auto index = std::make_shared<TreeIndex>(search.sharedTree());
    index->catchUp();
    return view({std::move(index), search.improvements(), note}, options);
}

int SearchFigureJob::tellingStep(const NodeStory& told) const {
    const ConstraintId wanted = arguments_.has("constraint")
                                    ? Arguments::findConstraint(*model_, "constraint", arguments_.text("constraint"))
                                    : none;
    const Call* best = nullptr;
    for (const Call& call : told.calls)
        if ((wanted == none || call.constraint == wanted) &&
            (best == nullptr || interestOf(told, call) > interestOf(told, *best)))
            best = &call;
    if (best == nullptr && wanted != none)
        throw InputError(fmt::format("{} does not run at node {}", model_->constraints[wanted].label, told.node));
    return best == nullptr ? told.outcomeStep() : best->lastStep;
}

Scene SearchFigureJob::sceneAt(NodeId node, bool showsFilter) {
    const std::shared_ptr<const NodeStory> told = story(node);
    const std::optional<SavedRun>& run = arguments_.savedRun();
    Position at{node, Position::end};
    if (const std::optional<Value> step = arguments_.integer("step", {0, told->lastStep()}))
        at = {node, static_cast<int>(*step), frameOption(arguments_)};
    else if (run && !arguments_.has("node") && !arguments_.has("constraint"))
        at = run->position.numbers;
    else if (showsFilter)
        at.step = tellingStep(*told);
    const ViewOptions shown = arguments_.applyTo({}).view;
    Scene scene{model_,
                std::make_shared<Moment>(told, at.step, at.frame),
                true,
                shown.showsHelpers,
                shown.boardArray.toStdString(),
                shown.boardSlice};
    if (arguments_.has("array") || arguments_.has("slice"))
        checkArray(scene);
    return scene;
}

Exportable SearchFigureJob::graph() {
    return graphExportable(sceneAt(chosenNode().value_or(0), true));
}

Exportable SearchFigureJob::board() {
    const bool showsResult = !chosenNode() && !arguments_.has("step") && !arguments_.has("constraint");
    const bool searchesOn = showsResult || arguments_.has("all") || arguments_.has("solutions");
    if (searchesOn)
        explore(arguments_.goal(*model_));
    const NodeId node = showsResult ? std::max<NodeId>(timeline_.search().solutionNode(), 0) : chosenNode().value_or(0);
    Exportable figure = boardExportable(sceneAt(node, arguments_.has("constraint")), arguments_.has("grid"));
    // A node that was asked for by its number claims nothing about the search, unless it shows a cost.
    if (searchesOn || (model_->objective && node > 0))
        figure.note = boardNote(*model_, progressOf(timeline_), node);
    return figure;
}

} // namespace quarbor
