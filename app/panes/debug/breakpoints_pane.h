#pragma once

#include "panes/pane.h"

#include <QListWidget>

namespace quarbor {

class BreakpointsPane final : public Pane {
public:
    explicit BreakpointsPane(const PaneSetup& setup);

private:
    void refresh() override;

    QListWidget* list_ = new QListWidget;
    QLabel* hint_;
    QAbstractButton* remove_;
};

} // namespace quarbor
