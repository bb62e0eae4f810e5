#include "window/diagnosis_menu.h"

#include "dialogs/debug_dialogs.h"
#include "window/main_window.h"

namespace quarbor {

void addDiagnosisActions(QMenu& menu, MainWindow& window) {
    Workbench& bench = window.bench();
    Workspaces& workspaces = window.workspaces();
    const auto add = [&](const QString& title, const char* key, const char* pane, const std::function<void()>& act) {
        menu.addAction(title, QKeySequence(QString::fromLatin1(key)), &window, [&workspaces, pane, act] {
            if (!workspaces.layoutOnShow().has(pane))
                workspaces.switchTo(Workspace::Debug);
            workspaces.reveal(pane);
            act();
        });
    };
    add(QObject::tr("Why is there &no solution?"), "Shift+W", "conflict", [&bench] { bench.conflictLab.explain(); });
    add(QObject::tr("Chec&k an answer from a file…"), "Ctrl+K", "answer",
        [&window] { askForAnswerFile(&window, window.bench()); });
    add(QObject::tr("T&ype an answer on the board"), "T", "answer", [&bench] { bench.answerLab.setTyping(true); });
    add(QObject::tr("Which constraints &join some variables?"), "J", "joins", [&bench, &workspaces] {
        workspaces.reveal("board");
        workspaces.reveal("joins");
        emit bench.joinLab.namesRequested();
    });
    add(QObject::tr("&Profile"), "R", "profile", [] {});
    add(QObject::tr("&Repeated subtrees"), "Shift+R", "repeats", [] {});
    menu.addAction(QObject::tr("Compare &two runs"), &window,
                   [&workspaces] { workspaces.switchTo(Workspace::TwoRuns); });
    menu.addAction(QObject::tr("Compare with the model before the r&eload"), Qt::Key_D, &window, [&bench, &workspaces] {
        if (!bench.comparison.earlierVersion()) {
            bench.session.tell(QObject::tr("The model has not been reloaded with a change yet."));
            return;
        }
        bench.comparison.setVersion(bench.comparison.earlierVersion());
        workspaces.switchTo(Workspace::TwoRuns);
    });
}

} // namespace quarbor
