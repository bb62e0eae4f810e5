#pragma once

#include "session/player.h"
#include "window/documents.h"
#include "window/workspaces.h"

#include <QFrame>
#include <QMenuBar>

namespace quarbor {

/// The top row: the model, the workspaces, and the transport.
class TransportBar final : public QFrame {
public:
    TransportBar(Workbench& bench, Documents& documents, Workspaces& workspaces, QMenuBar& menus);

private:
    void resizeEvent(QResizeEvent* event) override;
    void addModelChooser(Documents& documents);
    void addWorkspaces(Workspaces& workspaces);
    void addStepping();
    void addPace();
    void addSearching();
    QAbstractButton* addButton(const char* name, const QString& title, const QString& tooltip,
                               const std::function<void()>& act);

    Session& session_;
    Player& player_;
    QMenuBar& menus_;
    /// The speed and the long searches. They move beside the menus when this row has no room for them.
    QWidget* extras_ = new QWidget;
    /// Where the next control goes.
    QHBoxLayout* row_;
};

} // namespace quarbor
