#include "workbench/workbench.h"

// How the state of a workbench becomes a saved run, and how it comes back from one.
namespace quarbor {

SavedRun Workbench::savedRun() const {
    const auto stepOf = [&](const Track& track) {
        return session.track() == &track ? std::optional(track.currentStep()) : std::nullopt;
    };
    return {session.setup().model,
            settings(),
            debugger.breakpoints(),
            session.marks().all(),
            session.place(),
            stepOf(walkLab),
            stepOf(gateLab.options().isShown ? static_cast<const Track&>(gateLab) : circuitLab),
            comparison.extent(),
            comparison.version(),
            arrangement};
}

void Workbench::restore(const SavedRun& run) {
    session.open(run.setup(), run.position);
    session.marks().restore(run.marks);
    for (const Breakpoint& breakpoint : run.breakpoints)
        debugger.toggle(breakpoint);
    setUpSimulations(run.settings, run.walkStep.value_or(0), run.circuitStep.value_or(0));
    store.edit([&](Settings& all) { all.view.draggedSpots = run.settings.view.draggedSpots; });
    if (run.secondModel)
        comparison.setVersion(run.secondModel);
    if (!run.settings.second.isEmpty() || run.secondModel) {
        store.edit([&](Settings& all) { all.second = run.settings.second; });
        comparison.restoreExtent(run.twoRuns);
    }
}

} // namespace quarbor
