#pragma once

#include "session/player.h"
#include "window/documents.h"
#include "window/workspaces.h"

#include <QFrame>

namespace quarbor {

/// The top row: the model, the workspaces, and the transport.
class TransportBar final : public QFrame {
public:
    TransportBar(Session& session, Player& player, Documents& documents, Workspaces& workspaces);

private:
    void addModelChooser(Documents& documents);
    void addWorkspaces(Workspaces& workspaces);
    void addStepping();
    void addPace();
    void addSearching();
    QAbstractButton* addButton(const char* name, const QString& title, const QString& tooltip,
                               const std::function<void()>& act);

    Session& session_;
    Player& player_;
    QHBoxLayout* row_;
};

} // namespace quarbor
