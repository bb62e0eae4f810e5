#include "cli/commands.h"
#include "cli/pane_figure.h"
#include "cli/walk_options.h"
#include "figures/rendering.h"
#include "io/file_writing.h"
#include "io/input_error.h"
#include "io/text/text.h"
#include "window/application.h"

#include <fmt/core.h>

#include <ostream>

namespace quarbor {
namespace {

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

void exportFigureToFile(const Arguments& arguments, std::ostream& out) {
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
    const auto [bytes, size] = render(figureOfPane(arguments), qtText(path), rendering);
    writeFile(path, bytes.toStdString(), arguments.inputs());
    if (arguments.has("json"))
        printJson(out, {{"file", qtText(path)}, {"width", size.width()}, {"height", size.height()}});
    else
        out << "Wrote " << path << (size.isValid() ? fmt::format(", {} × {}\n", size.width(), size.height()) : "\n");
}

} // namespace

Command exportCommand() {
    const Options own{
        {"output", "OUT", "The file to write; its ending chooses the format", "o"},
        {"node", "N", "The node to show, counting from 0. In a tree, the bold path leads to it"},
        {"step", "N", "The step of that node, counting from 0"},
        {"frame", "N", "If that step is a Grover search, the moment inside it, counting from 1"},
        {"constraint", "CONSTRAINT", "Show the filtering of the constraint with this label or number"},
        {"pages", "FIRST-LAST",
         "Write a .pdf or .html file with a page for each of these steps, or for each of these nodes of a tree"},
        {"subtree", "", "Draw only the subtree below --node"},
        {"collapse-failed", "", "Draw subtrees without a solution as triangles"},
        {"collapse", "NODE", "Draw this subtree as a triangle; may be repeated"},
        {"expand", "NODE", "Never draw this node's subtree as a triangle; may be repeated"},
        {"max-nodes", "N", "Draw at most N nodes and triangles; 400 by default"},
        {"no-path", "", "Mark no path in the tree"},
        {"no-labels", "", "Leave the decisions off the tree"},
        {"no-legend", "", "Leave the legend out"},
        {"greyscale", "", "Use only shades of grey"},
        {"dark", "", "Draw on a dark background"},
        {"note", "NODE=TEXT", "Put a note on a node of the tree; may be repeated"},
        {"mark-path", "NODE", "Highlight the path to a node; may be repeated"},
        {"mark-subtree", "NODE", "Highlight a subtree; may be repeated"},
        {"fit", "WIDTH", "Lay the figure out afresh for print: column, page, slide, or a width such as 8.5cm"},
        {"width", "PIXELS", "The width, at 96 pixels to the inch"}};
    return {"export", "FILE --view VIEW -o OUT", "Write a figure",
            figureChoiceOptions() + own + searchShapeOptions() + walkOptions() +
                optionsNamed({"grid", "helpers", "array", "slice", "colour", "max-depth", "max-children"}) +
                modelOptions() + limitOptions() + jsonOption(),
            exportFigureToFile};
}

} // namespace quarbor
