#pragma once

#include "panes/pane.h"

#include <QListWidget>

namespace quarbor {

class BreakpointsPane final : public Pane {
public:
    BreakpointsPane(Session& session, Debugger& debugger);

private:
    void refresh() override;

    Debugger& debugger_;
    QListWidget* list_ = new QListWidget;
    QLabel* hint_;
    QAbstractButton* remove_;
};

} // namespace quarbor
