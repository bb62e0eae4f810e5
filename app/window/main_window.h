#pragma once

#include "lessons/lesson_player.h"
#include "panes/search/board_pane.h"
#include "panes/search/tree_pane.h"
#include "window/documents.h"
#include "window/last_visit.h"
#include "window/presenter.h"
#include "window/recovery.h"
#include "window/workspaces.h"

#include <QMainWindow>

// The main window shows one Workbench. From top to bottom it has the menus, the TransportBar, the panes of the current
// workspace with a lesson's card beside them, and the TimelineBar.
//
// MainWindow only makes these parts and connects them. Workspaces decides which panes are on show, and PaneArea tiles
// them. Documents opens files, Saving saves them and asks before work would be lost, and Recovery keeps a copy of
// unsaved work. LastVisit returns to where the user left off, and StartBar greets a newcomer. Questions to the user do
// not block, so what should happen after one is passed along as a callback, usually named `then`.
namespace quarbor {

class ExportDialog;
class StartBar;
class LessonEditor;

class MainWindow final : public QMainWindow {
public:
    explicit MainWindow(Setup setup);
    ~MainWindow() override;

    Workbench& bench() { return bench_; }
    Session& session() { return bench_.session; }
    Debugger& debugger() { return bench_.debugger; }
    Player& player() { return bench_.player; }
    Documents& documents() { return documents_; }
    Recovery& recovery() { return recovery_; }
    LastVisit& lastVisit() { return lastVisit_; }
    StartBar& startBar() { return *startBar_; }
    Workspaces& workspaces() { return *workspaces_; }
    BoardPane& board() { return static_cast<BoardPane&>(workspaces_->pane("board")); }
    TreePane& tree() { return static_cast<TreePane&>(workspaces_->pane("tree")); }
    Presenter& presenter() { return presenter_; }
    LessonPlayer& lessons() { return lessons_; }
    LessonEditor& lessonEditor() { return *lessonEditor_; }

    /// Restores a saved run, with the workspace and the panes that were on show when it was saved.
    void restore(const SavedRun& run);

    void listenForSolver();
    void setAnimates(bool animates);
    void setDark(bool isDark);
    /// Opens the export dialog on the pane's figure, or else on the main one of the workspace.
    void exportFigure(const Pane* pane = nullptr);
    void copyFigure();

private:
    ExportDialog* makeExportDialog(const Pane* pane);
    /// Gives everything that the window can do a menu entry and a key. It is in menus.cpp.
    void addMenus();
    void restoreSize();
    void showTitle();
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

    Workbench bench_;
    LessonPlayer lessons_;
    Documents documents_;
    Recovery recovery_;
    Presenter presenter_;
    LastVisit lastVisit_{*this};
    Workspaces* workspaces_ = nullptr;
    StartBar* startBar_ = nullptr;
    LessonEditor* lessonEditor_ = nullptr;
    bool mayClose_ = false;
};

} // namespace quarbor
