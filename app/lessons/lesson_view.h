#pragma once

#include "panes/layout.h"
#include "storage/saved_run.h"

// What a lesson keeps of the window. A saved run holds most of it. The controls that only change how a pane draws are
// no part of a run, so a lesson keeps those beside it.
namespace quarbor {

struct LessonView {
    SavedRun run;
    /// The search goes on to this many nodes, since the tree may have been searched beyond the step on show.
    int searchedNodes = 0;
};

/// The workbench as it is now, with these panes, and without the lecturer's own bookmarks and breakpoints.
std::shared_ptr<const LessonView> viewOf(const Workbench& bench, const Layout& panes);

/// The panes that could be seen when the run was saved, without the tabs behind them. It is empty if there was no
/// window.
Layout panesOnShowIn(const SavedRun& run);

/// The values of the controls that a saved run leaves out, by name. One that is not listed has its default.
using Controls = QMap<QString, QString>;

Controls controlsOf(const Settings& settings);
void applyControls(Settings& settings, const Controls& controls);
/// Notes an assignment, written "CONTROL=VALUE". Throws InputError, also if a saved run would hold that control.
void turnControl(Controls& controls, const QString& assignment);
/// Leaves out the controls that go back to their defaults whenever a model is opened.
Controls withoutChoicesForOneModel(Controls controls);

} // namespace quarbor
