#include "cli/commands.h"
#include "cli/walk_options.h"
#include "io/input_error.h"
#include "panes/pane_table.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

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

} // namespace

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
    for (const char* flag : {"grid", "helpers"})
        if (arguments.has(flag))
            bench.set(flag, "on");
    for (const QString& assignment : arguments.texts("set"))
        bench.set(assignment);
    if (const std::optional<Value> nodes = arguments.integer("second-nodes", {1, SearchTree::capacity}))
        bench.comparison.second().navigator().explore({.nodes = *nodes});
    if (arguments.has("measure"))
        pane.measure(bench);
    wait();
    goToStep(bench.session, arguments);
    wait();

    const std::vector<Exportable> offered = pane.exportables(bench);
    if (offered.empty())
        throw InputError(fmt::format("the pane {} has no figure for this run", arguments.text("pane")));
    return offered[arguments.integer("figure", {1, countOf(offered)}).value_or(1) - 1];
}

} // namespace quarbor
