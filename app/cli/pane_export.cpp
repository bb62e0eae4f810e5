#include "cli/pane_export.h"

#include "cli/walk_options.h"
#include "io/input_error.h"
#include "widgets/controls.h"
#include "window/launch.h"
#include "window/main_window.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

SavedRun runOf(const Arguments& arguments) {
    const std::shared_ptr<const Model> model = firstModel(arguments);
    SavedRun run = arguments.savedRun().value_or(SavedRun{});
    run.setup = {model, arguments.searchOptions(*model)};
    if (!arguments.savedRun() || arguments.has("search"))
        run.walk = walkSettingsOf(arguments, model);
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

} // namespace

Options paneOptions() {
    return {{"pane", "PANE", "Any pane of the window that has a figure, such as grover or scaling, in place of --view"},
            {"figure", "N", "Which of the pane's figures, from 1"},
            {"set", "CONTROL=VALUE", "Turn one of the pane's controls; may be repeated"},
            {"measure", "", "Press the pane's Run button, and wait"},
            {"second-nodes", "N", "How far to search the second run of the compare pane"},
            {"search", "SEARCH", "The quantum search that the pane shows; by default the bare walk"},
            {"bits", "S", "The bits of the bare walk's phase estimation"}};
}

void withPaneFigure(const Arguments& arguments, const std::function<void(const Exportable&)>& use) {
    const SavedRun run = runOf(arguments);
    MainWindow window(run.setup);
    Workspaces& workspaces = window.workspaces();
    Pane& pane = workspaces.paneNamed(qtText(arguments.text("pane")));
    window.show();
    window.session().setMemoryLimit(
        static_cast<int>(arguments.nodesWithinMemory() * SearchTree::bytesPerNode / 1'000'000) + 1);
    window.restore(run);
    waitUntilAtRest(window);
    if (arguments.has("node") && window.session().moment().story().node != run.position.node)
        throw NoSuchNode(run.position.node);
    workspaces.stage({{&pane}});
    window.session().navigator().explore(arguments.goal(*run.setup.model));
    for (const QString& setting : arguments.texts("set"))
        applySetting(pane, setting);
    if (const std::optional<Value> nodes = arguments.integer("second-nodes", {1, SearchTree::capacity}))
        workspaces.comparison().second().navigator().explore({.nodes = *nodes});
    if (arguments.has("measure"))
        pane.measure();
    waitUntilAtRest(window);
    goToStep(window.session(), arguments);
    waitUntilAtRest(window);

    const std::vector<Exportable> offered = pane.exportables();
    if (offered.empty())
        throw InputError(fmt::format("the pane {} has no figure for this run", arguments.text("pane")));
    use(offered[arguments.integer("figure", {1, countOf(offered)}).value_or(1) - 1]);
}

} // namespace quarbor
