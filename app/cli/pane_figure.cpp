#include "cli/pane_figure.h"

#include "cli/search_figure_job.h"
#include "cli/walk_options.h"
#include "io/input_error.h"
#include "options/schema.h"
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
        run.position = Place{{*node, Position::end}};
    return run;
}

void goToStep(Session& session, const Arguments& arguments) {
    Track* const track = session.track();
    if (track != nullptr && track->count() == 0)
        return;
    const NodeStory& story = session.moment().story();
    const std::optional<Value> step =
        arguments.integer("step", {0, track != nullptr ? track->count() - 1 : story.lastStep()});
    if (step && track != nullptr)
        track->goTo(static_cast<int>(*step));
    else if (step)
        session.goTo({story.node, static_cast<int>(*step), frameOption(arguments)});
}

/// Waits until the workbench is at rest, and presses Stop at the time limit. Returns whether it had to.
bool waitOrStop(Workbench& bench, const Job& job) {
    bool isStopped = false;
    bench.waitUntilAtRest([&] {
        if (job.stop().isRaised() && bench.isBusy() && !std::exchange(isStopped, true))
            bench.session.stop();
        return false;
    });
    return isStopped;
}

/// Opens the run, and searches on to its position.
void openWithinLimits(Workbench& bench, const SavedRun& run, const Arguments& arguments, const Job& job) {
    bench.session.setMemoryLimit(
        static_cast<int>(arguments.nodesWithinMemory() * SearchTree::bytesPerNode / 1'000'000) + 1);
    bench.session.setNodeLimit(arguments.goal(*run.model).nodes);
    bench.comparison.second().setNodeLimit(
        arguments.integer("second-nodes", {1, SearchTree::capacity}).value_or(arguments.goal(*run.model).nodes));
    bench.restore(run);
    const bool isStopped = waitOrStop(bench, job);
    const Progress& progress = bench.session.progress();
    if (isStopped && progress.counts.nodes == 0)
        throw Stopped();
    if (!arguments.has("node") || bench.session.moment().story().node == run.position.numbers.node)
        return;
    if (progress.isComplete)
        throw NoSuchNode(run.position.numbers.node);
    throw stoppedBeforeNode(run.position.numbers.node, progress.counts.nodes);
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
    Job job(arguments);
    Workbench bench(run.setup());
    openWithinLimits(bench, run, arguments, job);
    bench.follow(pane.steps, pane.name == u"compare");
    for (const char* name : {"grid", "helpers", "array", "slice", "colour"})
        if (arguments.has(name))
            bench.set(name, settingNamed(name).get(arguments.applyTo({})));
    for (const QString& assignment : arguments.texts("set"))
        bench.set(assignment);
    // A control may start the search afresh, so the search comes after the controls.
    bench.session.navigator().explore(arguments.goal(*run.model));
    if (arguments.has("second-nodes"))
        bench.comparison.second().navigator().explore({});
    if (arguments.has("measure"))
        pane.measure(bench);
    const bool isStopped = waitOrStop(bench, job);

    // A search that has used up its time must still be able to replay the step that is to be drawn.
    if (job.stop().isRaised())
        job.liftTimeLimit();
    goToStep(bench.session, arguments);
    if (waitOrStop(bench, job))
        throw Stopped();
    if (pane.name == u"why") {
        bench.debugger.askWhyHere();
        if (waitOrStop(bench, job))
            throw Stopped();
    }

    const std::vector<Exportable> offered = pane.exportables(bench);
    if (offered.empty() && isStopped)
        throw Stopped();
    if (offered.empty())
        throw InputError(fmt::format("the pane {} has no figure for this run", arguments.text("pane")));
    return offered[arguments.integer("figure", {1, countOf(offered)}).value_or(1) - 1];
}

} // namespace quarbor
