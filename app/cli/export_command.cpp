#include "circuit/circuit_figure.h"
#include "cli/commands.h"
#include "cli/pane_figure.h"
#include "cli/search_figure_job.h"
#include "cli/walk_options.h"
#include "figures/registry.h"
#include "figures/rendering.h"
#include "io/file_writing.h"
#include "io/input_error.h"
#include "io/text/text.h"
#include "model/wording.h"
#include "plots/walk_plots.h"
#include "walk/quantum_tree_figure.h"
#include "window/application.h"

#include <fmt/core.h>

#include <ostream>

namespace quarbor {
namespace {

enum class View : std::uint8_t { Tree, Graph, Board, Chunks, Walk, Circuit, Costs, Icicle };

Exportable walkExportable(const Arguments& arguments, View view) {
    WholeTree tree(arguments);
    tree.build();
    QuantumScene scene{tree.index(), tree.root()};
    Exportable figure{.title = {}, .fileName = {}, .make = {}, .limitsItsSize = true};
    if (view == View::Chunks) {
        figure.make = [scene, chunks = tree.chunks()](const Look& look) {
            return makeChunkStackFigure(sceneWith(scene, look), chunks);
        };
        return figure;
    }
    const std::vector<double> amplitudes = tree.amplitudes();
    for (int place = 0; place < countOf(amplitudes); ++place)
        scene.step.amplitudes.emplace_back(tree.root() + place, static_cast<float>(amplitudes[place]));
    figure.make = [scene](const Look& look) { return makeQuantumTreeFigure(sceneWith(scene, look)); };
    return figure;
}

/// The cost of a search that a limit cut short is not its cost, so such a search is left out.
Exportable costsExportable(const Arguments& arguments, const std::shared_ptr<const Model>& model) {
    constexpr int seeds = 3;
    const Job job(arguments);
    QuantumJob search = quantumJobOf(arguments, model);
    search.options.takesDepthFromModel = search.options.takesDepthFromModel || !arguments.has("depth-from");
    const bool limitsNodes = arguments.has("node-limit") || arguments.has("memory-limit");
    std::map<TreeAlgorithm, SearchCost> costs;
    std::vector<std::string> stopped;
    for (int index = 0; index < countOf(choicesOf<TreeAlgorithm>()); ++index) {
        search.options.algorithm = static_cast<TreeAlgorithm>(index);
        // Only a run that came to its end is compared with classical search.
        if (const std::optional<SearchCost> cost = measureSearch(search, seeds, job.stop());
            cost && (cost->classicalNodes || !limitsNodes))
            costs[search.options.algorithm] = *cost;
        else
            stopped.emplace_back(choiceOf(search.options.algorithm).title);
    }
    if (costs.empty())
        throw Stopped();
    Exportable plot = Exportable::ofPlot({}, {}, searchesPlot(costs, false));
    if (!stopped.empty())
        plot.note = QObject::tr("Left out, because the search was stopped before it had finished: %1.")
                        .arg(qtText(listText(stopped)));
    return plot;
}

Exportable exportableOf(const Arguments& arguments, View view) {
    if (view == View::Chunks || view == View::Walk)
        return walkExportable(arguments, view);
    const std::shared_ptr<const Model> model = firstModel(arguments);
    if (view == View::Circuit && recordingOf(*model) != nullptr)
        throw InputError(std::string(noDomainsText));
    if (view == View::Circuit)
        return {{}, {}, [widths = estimateResources(*model, treeBoundsOf(arguments, *model)).widths](const Look& look) {
                    return makeThreeCircuitsFigure(widths, look.showsLegend);
                }};
    if (view == View::Costs)
        return costsExportable(arguments, model);
    SearchFigureJob job(arguments, model);
    switch (view) {
    case View::Graph: return job.graph();
    case View::Board: return job.board();
    case View::Icicle: return job.icicle();
    default: return job.tree();
    }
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
        {"frame", "N", "The frame inside that step's Grover search, from 1"},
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
