#include "lessons/lesson_view.h"

#include "io/input_error.h"
#include "options/schema.h"
#include "workbench/workbench.h"

namespace quarbor {
namespace {

/// A saved run holds the choice of a quantum search too, though under the keys of two other rows.
bool isLeftOutOfRuns(const Setting& setting) {
    return setting.key.isEmpty() && !setting.controls.isEmpty() && setting.name != u"search";
}

/// The tab of the cell that the window shows, or an empty name if it hides them all.
QString tabOnShow(const Layout::Cell& cell, const Setup& setup) {
    if (cell.tabs == QStringList{cell.front})
        return cell.front;
    QStringList suited = cell.tabs;
    suited.removeIf(
        [&](const QString& name) { return paneNamed(name).suits != nullptr && !paneNamed(name).suits(setup); });
    return suited.contains(cell.front) ? cell.front : suited.value(0);
}

} // namespace

std::shared_ptr<const LessonView> viewOf(const Workbench& bench, const Layout& panes) {
    const Progress& progress = bench.session.progress();
    // A search learns that it is complete only when it is asked for one node more than the tree has.
    LessonView view{bench.savedRun(), static_cast<int>(progress.counts.nodes) + (progress.isComplete ? 1 : 0)};
    view.run.breakpoints.clear();
    std::erase_if(view.run.marks, [](const Mark& mark) { return mark.isBookmark(); });
    view.run.arrangement = {{}, panes.text()};
    return std::make_shared<LessonView>(std::move(view));
}

Layout panesOnShowIn(const SavedRun& run) {
    const Layout saved = Layout::parse(run.arrangement.panes);
    Layout shown;
    for (const Layout::Column& column : saved.columns) {
        Layout::Column kept{{}, column.share};
        for (const Layout::Cell& cell : column.cells)
            if (const QString tab = tabOnShow(cell, run.setup()); !tab.isEmpty())
                kept.cells << Layout::Cell{{tab}, tab, cell.share};
        if (!kept.cells.isEmpty())
            shown.columns << kept;
    }
    // A student's screen may have no room for a window beside the main one, so a floating pane gets a column.
    for (const QString& name : saved.floating)
        shown.columns << Layout::Column{{Layout::Cell{{name}, name}}, shown.columns.value(0).share};
    return shown;
}

Controls controlsOf(const Settings& settings) {
    const Settings defaults;
    Controls controls;
    for (const Setting& setting : schema())
        if (isLeftOutOfRuns(setting) && setting.get(settings) != setting.get(defaults))
            controls[setting.controls.front()] = setting.get(settings);
    return controls;
}

void applyControls(Settings& settings, const Controls& controls) {
    const Settings defaults;
    for (const Setting& setting : schema())
        if (isLeftOutOfRuns(setting))
            setting.field.set(settings, controls.value(setting.controls.front(), setting.get(defaults)));
}

void turnControl(Controls& controls, const QString& assignment) {
    const QString name = assignment.section(u'=', 0, 0);
    if (!isLeftOutOfRuns(settingNamed(name)))
        throw InputError(name.toStdString() + " changes the search or the simulation, so turn it with the move 'set'");
    Settings settings;
    applyControls(settings, controls);
    setControl(settings, name, assignment.section(u'=', 1));
    controls = controlsOf(settings);
}

Controls withoutChoicesForOneModel(Controls controls) {
    for (const char* name : {"helpers", "grid", "boardArray", "boardSlice"})
        controls.remove(name);
    return controls;
}

} // namespace quarbor
