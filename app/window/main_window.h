#pragma once

#include "lessons/lesson_player.h"
#include "session/player.h"
#include "window/documents.h"
#include "window/presenter.h"
#include "window/workspaces.h"

#include <QMainWindow>

namespace quarbor {

class ExportDialog;

class MainWindow final : public QMainWindow {
public:
    explicit MainWindow(Setup setup);
    ~MainWindow() override;

    Session& session() { return session_; }
    Debugger& debugger() { return debugger_; }
    Player& player() { return player_; }
    Documents& documents() { return documents_; }
    Workspaces& workspaces() { return *workspaces_; }

    Presenter& presenter() { return presenter_; }
    LessonPlayer& lessons() { return lessons_; }

    SavedRun currentRun();
    void restore(const SavedRun& run);

    void setDark(bool isDark);
    /// Opens the export dialog on the pane's figure, or else on the main one of the workspace.
    void exportFigure(const Pane* pane = nullptr);
    void copyFigure();

private:
    ExportDialog* makeExportDialog(const Pane* pane);
    void showTitle();
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

    Session session_;
    Debugger debugger_;
    Player player_;
    Documents documents_;
    Presenter presenter_;
    LessonPlayer lessons_;
    Workspaces* workspaces_ = nullptr;
    bool mayClose_ = false;
};

} // namespace quarbor
