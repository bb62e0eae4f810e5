#pragma once

#include "session/player.h"
#include "window/documents.h"
#include "window/workspaces.h"

#include <QFrame>
#include <QMenuBar>

namespace quarbor {

/// The toolbar: the model chooser, a button for each workspace, and the controls that step, play and search.
class TransportBar final : public QFrame {
public:
    TransportBar(Workbench& bench, Documents& documents, Workspaces& workspaces, QMenuBar& menus);

private:
    void resizeEvent(QResizeEvent* event) override;
    void addModelChooser(Documents& documents, const Workspaces& workspaces);
    void addWorkspaces(Workspaces& workspaces);
    void addStepping();
    void addStepSizeAndSpeed();
    void addSearching();
    QAbstractButton* addButton(const char* name, const QString& title, const QString& tooltip,
                               const std::function<void()>& act);

    Session& session_;
    Player& player_;
    QMenuBar& menus_;
    /// Holds the speed slider and the search buttons. It moves to the menu bar's corner when this row is too narrow.
    QWidget* extras_ = new QWidget;
    /// The layout that the constructor adds the next control to: first the bar's own, and then that of `extras_`.
    QHBoxLayout* row_;
};

} // namespace quarbor
