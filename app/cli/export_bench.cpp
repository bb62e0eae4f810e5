#include "cli/export_bench.h"

#include "authored/wording.h"
#include "cli/walk_options.h"
#include "io/input_error.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

/// The saved run that the command names, or a new run of its model, with the options that its flags change.
SavedRun runOf(const Arguments& arguments) {
    const std::shared_ptr<const Model> model = firstModel(arguments);
    SavedRun run = arguments.savedRun().value_or(SavedRun{});
    run.model = model;
    changeStrategy(run, arguments.searchOptions(*model), Job(arguments).stop());
    const bool keepsSavedWalk = arguments.savedRun() && !arguments.has("search");
    run.settings.walk = keepsSavedWalk ? arguments.applyTo(run.settings).walk : arguments.walkSettings();
    if (arguments.has("node"))
        run.position = {};
    return run;
}

} // namespace

// The workbench starts with an empty model, so that no search begins before the limits are set.
ExportBench::ExportBench(const Arguments& arguments)
    : run_(runOf(arguments)), job_(arguments), bench_({std::make_shared<Model>(), {}}) {
    const std::int64_t nodeLimit = arguments.goal(*run_.model).nodes;
    bench_.session.setMemoryLimit(
        static_cast<int>(arguments.nodesWithinMemory() * SearchTree::bytesPerNode / 1'000'000) + 1);
    bench_.session.setLimits(arguments.goal(*run_.model));
    bench_.comparison.second().setLimits(
        {.nodes = arguments.integer("second-nodes", {1, SearchTree::capacity}).value_or(nodeLimit)});
    bench_.restore(run_);
}

void ExportBench::findSavedPosition() {
    if (run_.position == Place{})
        return;
    // No mark has this id.
    constexpr int positionId = 0;
    Location location;
    Navigator& navigator = bench_.session.navigator();
    // Destroying this object ends the connection, which refers to a local variable.
    const QObject whileLooking;
    QObject::connect(&navigator, &Navigator::located, &whileLooking, [&](int id, const Location& found) {
        if (id == positionId)
            location = found;
    });
    navigator.locate(positionId, run_.position, SearchTree::capacity);
    waitWithinTimeLimit();
    savedPosition_ = location.position;
    if (location.kind == Location::Kind::NotYet)
        savedPosition_.node = std::max<NodeId>(run_.position.numbers.node, bench_.session.tree().size());
}

void ExportBench::waitWithinTimeLimit() {
    job_.showProgress([this] {
        const Progress& progress = bench_.session.progress();
        return progressText(progress.counts, progress.improvements);
    });
    bool hasPressedStop = false;
    bench_.waitUntilAtRest([&] {
        if (job_.stop().isRaised() && bench_.isBusy() && !hasPressedStop) {
            hasPressedStop = true;
            ranOutOfTime_ = true;
            bench_.session.stop();
        }
        return false;
    });
    job_.clearProgress();
}

bool ExportBench::reach(NodeId node, std::string_view option) {
    const Session& session = bench_.session;
    if (node >= session.tree().size() && !ranOutOfTime_) {
        bench_.session.navigator().explore({.nodes = node + 1LL});
        waitWithinTimeLimit();
    }
    const NodeId size = session.tree().size();
    if (size == 0)
        throw Stopped();
    if (node >= size && session.progress().isComplete)
        throw InputError(fmt::format("--{} is {}, but the tree's nodes run from 0 to {}", option, node, size - 1));
    if (node >= size)
        unreachedNodes_.insert(node);
    return node < size;
}

void ExportBench::require(NodeId node) {
    if (!reach(node, "node"))
        throw std::runtime_error(
            fmt::format("a limit stopped the search after {}, so it did not reach node {} and there is no figure",
                        countText(bench_.session.progress().counts.nodes, "node"), groupedText(node)));
}

void ExportBench::replay(Position position) {
    bench_.session.goTo(position);
    waitForReplay();
}

void ExportBench::waitForReplay() {
    // A search that has used up its time must still be able to replay the step that is to be drawn.
    if (job_.stop().isRaised())
        job_.liftTimeLimit();
    bench_.waitUntilAtRest([this] {
        if (bench_.isBusy())
            job_.stop().throwIfRaised();
        return false;
    });
}

} // namespace quarbor
