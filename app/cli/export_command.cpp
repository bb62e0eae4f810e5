#include "boards/array_board.h"
#include "circuit/circuit_figure.h"
#include "cli/commands.h"
#include "cli/job.h"
#include "cli/walk_options.h"
#include "figures/rendering.h"
#include "figures/search_figures.h"
#include "io/file_writing.h"
#include "io/input_error.h"
#include "io/text.h"
#include "model/wording.h"
#include "options/schema.h"
#include "panes/pane_table.h"
#include "plots/walk_plots.h"
#include "trace/timeline.h"
#include "walk/quantum_tree_figure.h"
#include "window/application.h"

#include <fmt/core.h>

#include <ostream>

namespace quarbor {
namespace {

enum class View : std::uint8_t { Tree, Graph, Board, Chunks, Walk, Circuit, Costs, Icicle };

/// How much a filter's run has to show: a failure, a Hall set, or at least a removal.
int interestOf(const NodeStory& story, const Call& call) {
    if (call.failed)
        return 4;
    const Reason* reason = story.reasonAt(call.lastStep - 1);
    if (reason != nullptr && !reason->vertices.empty())
        return reason->variables.size() > 1 ? 3 : 2;
    return call.removed > 0 ? 1 : 0;
}

/// One figure of one search, as the arguments describe it.
class FigureJob {
public:
    FigureJob(const Arguments& arguments, const std::shared_ptr<const Model>& model)
        : arguments_(arguments), model_(model), job_(arguments),
          timeline_(model, arguments.searchOptions(*model), job_.stop()) {}

    Exportable make(View view) {
        if (view == View::Tree || view == View::Icicle)
            return tree(view);
        const ViewOptions shown = arguments_.applyTo({}).view;
        const Scene scene{model_,          moment(view), true, shown.showsHelpers, shown.boardArray.toStdString(),
                          shown.boardSlice};
        if (arguments_.has("array") || arguments_.has("slice"))
            checkArray(scene);
        return view == View::Graph ? graphExportable(scene) : boardExportable(scene, arguments_.has("grid"));
    }

private:
    static void checkArray(const Scene& scene) {
        const FlatModel::Output* array = boardArray(*scene.model, scene.array);
        std::vector<std::string_view> names;
        for (const FlatModel::Output* each : boardArrays(*scene.model))
            names.emplace_back(each->name);
        if (!scene.array.empty() && (array == nullptr || array->name != scene.array))
            throw InputError(fmt::format("--array: the model has no array {}{}", inQuotes(scene.array),
                                         names.empty() ? "" : suggestion(scene.array, names)));
        if (const qsizetype slices = array == nullptr ? 0 : sliceNames(*array).size(); scene.slice > slices)
            throw InputError(
                fmt::format("--slice is {}, but the board has {}", scene.slice, countText(slices, "slice")));
    }

    /// The time limit ends the search, but must not cut short the replay that draws its result.
    void search() {
        job_.showProgress([this] { return progressText(timeline_.search()); });
        timeline_.explore(arguments_.goal(*model_));
        job_.clearProgress();
        job_.liftTimeLimit();
        if (timeline_.search().tree().size() == 0)
            throw Stopped();
    }

    std::shared_ptr<const NodeStory> story(NodeId node) {
        std::shared_ptr<const NodeStory> told = timeline_.story(node);
        if (!told)
            job_.stop().throwIfRaised();
        if (!told)
            throw InputError(fmt::format("--node is {}, but the tree's nodes run from 0 to {}", node,
                                         timeline_.search().tree().size() - 1));
        return told;
    }

    std::optional<NodeId> chosenNode() const {
        if (const std::optional<NodeId> node = nodeOption(arguments_))
            return node;
        const std::optional<SavedRun>& run = arguments_.savedRun();
        return run ? std::optional(run->position.node) : std::nullopt;
    }

    std::map<NodeId, bool> foldedByHand() const {
        std::map<NodeId, bool> chosen;
        for (const std::string_view option : {"collapse", "expand"}) {
            for (const QString& word : arguments_.texts(option)) {
                bool isNumber = false;
                chosen[word.toInt(&isNumber)] = option == "collapse";
                if (!isNumber)
                    throw InputError(
                        fmt::format("--{} takes a node's number, not {}", option, inQuotes(word.toStdString())));
            }
        }
        return chosen;
    }

    Annotations annotations() const {
        Annotations all = arguments_.savedRun() ? arguments_.savedRun()->annotations : Annotations();
        for (const auto& [option, kind] : {std::pair("note", Annotation::Kind::Note),
                                           {"mark-path", Annotation::Kind::Path},
                                           {"mark-subtree", Annotation::Kind::Subtree}}) {
            for (const QString& word : arguments_.texts(option)) {
                const std::optional<Value> node = parseInteger(word.section(u'=', 0, 0).toStdString());
                if (!node || *node < 0 || *node >= timeline_.search().tree().size())
                    throw InputError(fmt::format("--{} takes a node from 0 to {}, not {}", option,
                                                 timeline_.search().tree().size() - 1, inQuotes(word.toStdString())));
                annotate(all, {static_cast<NodeId>(*node), kind, word.section(u'=', 1)});
            }
        }
        return all;
    }

    Exportable tree(View view) {
        search();
        if (const std::optional<SavedRun>& run = arguments_.savedRun();
            run && !run->annotations.empty() && !arguments_.has("node-limit"))
            timeline_.explore({.nodes = run->annotations.back().node + 1LL});
        const NodeId node = chosenNode().value_or(timeline_.search().solutionNode());
        if (node != none)
            story(node);
        TreeFigureOptions options;
        options.root = arguments_.has("subtree") ? chosenNode().value_or(0) : 0;
        options.pathTo = arguments_.has("no-path") ? none : node;
        options.folding = {
            foldedByHand(), arguments_.has("collapse-failed"),
            static_cast<int>(arguments_.integer("max-nodes", {3, 100'000}).value_or(options.folding.budget)),
            options.pathTo};
        options.colouring = arguments_.applyTo({}).view.treeColouring;
        options.annotations = annotations();
        options.showsLabels = !arguments_.has("no-labels");
        auto index = std::make_shared<TreeIndex>(timeline_.search().sharedTree());
        index->catchUp();
        const SearchedTree searched{std::move(index), timeline_.search().improvements()};
        return view == View::Tree ? treeExportable(searched, options) : icicleExportable(searched, options);
    }

    int tellingStep(const NodeStory& told) const {
        const ConstraintId wanted =
            arguments_.has("constraint")
                ? Arguments::findConstraint(*model_, "constraint", arguments_.text("constraint"))
                : none;
        const Call* best = nullptr;
        for (const Call& call : told.calls)
            if ((wanted == none || call.constraint == wanted) &&
                (best == nullptr || interestOf(told, call) > interestOf(told, *best)))
                best = &call;
        if (best == nullptr && wanted != none)
            throw InputError(fmt::format("{} does not run at node {}", model_->constraints[wanted].label, told.node));
        return best == nullptr ? told.lastStep() : best->lastStep;
    }

    std::shared_ptr<const Moment> moment(View view) {
        const bool showsResult =
            view == View::Board && !chosenNode() && !arguments_.has("step") && !arguments_.has("constraint");
        if (showsResult)
            search();
        const std::shared_ptr<const NodeStory> told =
            story(showsResult ? std::max(timeline_.search().solutionNode(), 0) : chosenNode().value_or(0));
        if (const std::optional<Value> step = arguments_.integer("step", {0, told->lastStep()}))
            return std::make_shared<Moment>(told, static_cast<int>(*step), frameOption(arguments_));
        if (const std::optional<SavedRun>& run = arguments_.savedRun();
            run && !arguments_.has("node") && !arguments_.has("constraint"))
            return std::make_shared<Moment>(told, run->position.step, run->position.frame);
        return std::make_shared<Moment>(told, view == View::Graph || arguments_.has("constraint") ? tellingStep(*told)
                                                                                                  : Position::end);
    }

    const Arguments& arguments_;
    std::shared_ptr<const Model> model_;
    Job job_;
    Timeline timeline_;
};

std::unique_ptr<Figure> makeWalkFigure(const Arguments& arguments, View view, const Look& look) {
    WholeTree tree(arguments);
    tree.build();
    QuantumScene scene = sceneWith({tree.index(), tree.root()}, look);
    if (view == View::Chunks)
        return makeChunkStackFigure(scene, tree.chunks());
    const std::vector<double> amplitudes = tree.amplitudes();
    for (int place = 0; place < countOf(amplitudes); ++place)
        scene.step.amplitudes.emplace_back(tree.root() + place, static_cast<float>(amplitudes[place]));
    return makeQuantumTreeFigure(std::move(scene));
}

Plot costsPlot(const Arguments& arguments, const std::shared_ptr<const Model>& model) {
    constexpr int seeds = 3;
    const Job job(arguments);
    QuantumJob search = quantumJobOf(arguments, model);
    search.options.takesDepthFromModel = search.options.takesDepthFromModel || !arguments.has("depth-from");
    std::map<TreeAlgorithm, SearchCost> costs;
    for (int index = 0; index < countOf(choicesOf<TreeAlgorithm>()); ++index) {
        search.options.algorithm = static_cast<TreeAlgorithm>(index);
        if (const std::optional<SearchCost> cost = measureSearch(search, seeds, job.stop()))
            costs[search.options.algorithm] = *cost;
    }
    job.stop().throwIfRaised();
    return searchesPlot(costs, false);
}

Exportable exportableOf(const Arguments& arguments, View view) {
    if (view == View::Chunks || view == View::Walk)
        return {.title = {},
                .fileName = {},
                .make = [&arguments, view](const Look& look) { return makeWalkFigure(arguments, view, look); },
                .limitsItsSize = true};
    const std::shared_ptr<const Model> model = firstModel(arguments);
    if (view == View::Circuit && recordingOf(*model) != nullptr)
        throw InputError(std::string(noDomainsText));
    if (view == View::Circuit)
        return {{}, {}, [widths = estimateResources(*model, treeBoundsOf(arguments, *model)).widths](const Look& look) {
                    return makeThreeCircuitsFigure(widths, look.showsLegend);
                }};
    return view == View::Costs ? Exportable::ofPlot({}, {}, costsPlot(arguments, model))
                               : FigureJob(arguments, model).make(view);
}

SavedRun runOf(const Arguments& arguments) {
    const std::shared_ptr<const Model> model = firstModel(arguments);
    SavedRun run = arguments.savedRun().value_or(SavedRun{});
    run.model = model;
    run.settings.search = arguments.searchOptions(*model);
    if (!arguments.savedRun() || arguments.has("search"))
        run.settings.walk = arguments.walkSettings();
    if (const std::optional<NodeId> node = nodeOption(arguments))
        run.position = {*node, Position::end};
    return run;
}

void goToStep(Session& session, const Arguments& arguments) {
    Track* const track = session.track();
    const NodeStory& story = session.moment().story();
    const std::optional<Value> step =
        arguments.integer("step", {0, track != nullptr ? track->count() - 1 : story.lastStep()});
    if (step && track != nullptr)
        track->goTo(static_cast<int>(*step));
    else if (step)
        session.goTo({story.node, static_cast<int>(*step), frameOption(arguments)});
}

Options paneOptions() {
    return Options{{"pane", "PANE",
                    "Any pane of the window that has a figure, such as grover or scaling, in place of --view"},
                   {"figure", "N", "Which of the pane's figures, from 1"},
                   {"set", "CONTROL=VALUE", "Turn one of the pane's controls; may be repeated"},
                   {"measure", "", "Press the pane's Run button, and wait"},
                   {"second-nodes", "N", "How far to search the second run of the compare pane"}} +
           optionsNamed({"search", "bits"});
}

Exportable figureOfPane(const Arguments& arguments) {
    const PaneRow& pane = paneNamed(qtText(arguments.text("pane")));
    const SavedRun run = runOf(arguments);
    const Job job(arguments);
    Workbench bench(run.setup());
    const auto wait = [&] {
        bool isStopped = false;
        bench.waitUntilAtRest([&] {
            if (job.stop().isRaised() && bench.isBusy() && !std::exchange(isStopped, true))
                bench.session.stop();
            return false;
        });
    };
    bench.session.setMemoryLimit(
        static_cast<int>(arguments.nodesWithinMemory() * SearchTree::bytesPerNode / 1'000'000) + 1);
    bench.restore(run);
    wait();
    if (arguments.has("node") && bench.session.moment().story().node != run.position.node)
        throw NoSuchNode(run.position.node);
    bench.follow(pane.steps, pane.name == u"compare");
    bench.session.navigator().explore(arguments.goal(*run.model));
    for (const char* name : {"grid", "helpers", "array", "slice", "colour"})
        if (arguments.has(name))
            bench.set(name, settingNamed(name).get(arguments.applyTo({})));
    for (const QString& assignment : arguments.texts("set"))
        bench.set(assignment);
    if (const std::optional<Value> nodes = arguments.integer("second-nodes", {1, SearchTree::capacity}))
        bench.comparison.second().navigator().explore({.nodes = *nodes});
    if (arguments.has("measure"))
        pane.measure(bench);
    wait();
    goToStep(bench.session, arguments);
    wait();

    if (pane.name == u"why") {
        bench.debugger.askWhyHere();
        wait();
    }

    const std::vector<Exportable> offered = pane.exportables(bench);
    if (offered.empty())
        throw InputError(fmt::format("the pane {} has no figure for this run", arguments.text("pane")));
    return offered[arguments.integer("figure", {1, countOf(offered)}).value_or(1) - 1];
}

std::optional<Interval> pagesOf(const Arguments& arguments) {
    if (!arguments.has("pages"))
        return std::nullopt;
    const QStringList ends = qtText(arguments.text("pages")).split(u'-');
    const std::optional<Value> first = parseInteger(ends.front().toStdString());
    const std::optional<Value> last = parseInteger(ends.back().toStdString());
    if (ends.size() > 2 || !first || !last)
        throw InputError("--pages takes a range such as 3-12, not " + inQuotes(arguments.text("pages")));
    return Interval{*first, *last};
}

void exportView(const Arguments& arguments, std::ostream& out) {
    const auto view = static_cast<View>(
        arguments.choice("view", {"tree", "graph", "board", "chunks", "walk", "circuit", "costs", "icicle"})
            .value_or(0));
    if (arguments.has("view") && arguments.has("pane"))
        throw InputError("--view and --pane both choose the figure; give one");
    for (const std::string_view option : {"figure", "set", "measure", "second-nodes", "search", "bits"})
        if (arguments.has(option) && !arguments.has("pane"))
            throw InputError(fmt::format("--{} goes with --pane", option));
    const std::string path = arguments.output();
    // A wrong ending is refused before the search, not after it.
    if (endingOf(path) != "csv" && endingOf(path) != "html")
        formatOfPath(qtText(path));
    const Rendering rendering{{arguments.has("dark"), arguments.has("greyscale"),
                               static_cast<int>(arguments.integer("width", {16, 16'000}).value_or(0))},
                              !arguments.has("no-legend"),
                              pagesOf(arguments),
                              arguments.has("fit") ? std::optional(Fit::parse(qtText(arguments.text("fit"))))
                                                   : std::nullopt};
    for (const std::string_view option : {"width", "pages"})
        if (rendering.fit && arguments.has(option))
            throw InputError(fmt::format("--fit and --{} both set the size; give one", option));
    const Headless headless;
    const auto [bytes, size] = render(arguments.has("pane") ? figureOfPane(arguments) : exportableOf(arguments, view),
                                      qtText(path), rendering);
    writeFile(path, bytes.toStdString(), arguments.inputs());
    if (arguments.has("json"))
        printJson(out, {{"file", qtText(path)}, {"width", size.width()}, {"height", size.height()}});
    else
        out << "Wrote " << path << (size.isValid() ? fmt::format(", {} × {}\n", size.width(), size.height()) : "\n");
}

} // namespace

Command exportCommand() {
    const Options own{
        {"view", "VIEW", "tree, icicle, graph, board, chunks, walk, circuit or costs"},
        {"output", "OUT", "The file to write; its ending chooses the format", "o"},
        {"node", "N", "The node to show, from 0; in a tree, the end of the bold path"},
        {"step", "N", "The step of that node, from 0"},
        {"frame", "N",
         "Inside that step's Grover search, from 1, and -N for the sign flip before frame N; after a leaf's last step, "
         "1 is the backtrack"},
        {"constraint", "CONSTRAINT", "Show this constraint's run, by label or number"},
        {"pages", "FIRST-LAST",
         "A PDF with a captioned page for each of these steps, or a .html that replays them; in a tree, nodes"},
        {"subtree", "", "Only the tree below --node"},
        {"collapse-failed", "", "Draw subtrees without a solution as triangles"},
        {"collapse", "NODE", "Draw this subtree as a triangle; may be repeated"},
        {"expand", "NODE", "Keep this node open in a summary; may be repeated"},
        {"max-nodes", "N", "Summarise a larger tree to this many marks; 400 by default"},
        {"no-path", "", "Mark no path in the tree"},
        {"no-labels", "", "Leave the decisions off the tree"},
        {"no-legend", "", "Leave the legend out"},
        {"greyscale", "", "Shades of grey only"},
        {"dark", "", "On a dark background"},
        {"note", "NODE=TEXT", "Put a note on a node of the tree; may be repeated"},
        {"mark-path", "NODE", "Highlight the path to a node; may be repeated"},
        {"mark-subtree", "NODE", "Highlight a subtree; may be repeated"},
        {"fit", "WIDTH", "Lay the figure out afresh for print: column, page, slide, or a width such as 8.5cm"},
        {"width", "PIXELS", "The width, at 96 pixels to the inch"}};
    return {"export", "FILE --view VIEW -o OUT", "Write a figure",
            own + paneOptions() + searchShapeOptions() + walkOptions() +
                optionsNamed({"grid", "helpers", "array", "slice", "colour", "max-depth", "max-children"}) +
                modelOptions() + limitOptions() + jsonOption(),
            exportView};
}

} // namespace quarbor
