#pragma once

#include "session/debugger.h"

#include <QLineEdit>
#include <QListView>

namespace quarbor {

/// The sentences of the current node, to filter and to click. Enter searches on through the later nodes.
class LogView final : public QWidget {
public:
    LogView(Session& session, Debugger& debugger);

    void refresh();

private:
    class Steps;

    Session& session_;
    QLineEdit* search_ = new QLineEdit;
    QListView* list_ = new QListView;
    Steps* steps_;
};

} // namespace quarbor
