#pragma once

#include "session/debugger.h"

#include <QListWidget>

namespace quarbor {

/// The constraint that is running and those that wait, in order. Activating one runs it next.
class QueueView final : public QListWidget {
public:
    QueueView(Session& session, Debugger& debugger);

    /// Returns how many are waiting.
    int refresh();

private:
    static ConstraintId constraintOf(const QListWidgetItem* item);
    void leaveEvent(QEvent* event) override;

    Session& session_;
};

} // namespace quarbor
