#pragma once

#include "panes/pane.h"
#include "widgets/pill_bar.h"

#include <QTreeView>

namespace quarbor {

/// Each constraint with its calls, removals and failures, and a switch.
class ConstraintsPane final : public Pane {
public:
    explicit ConstraintsPane(const PaneSetup& setup);

private:
    class Counts;

    void refresh() override;
    void leaveEvent(QEvent* event) override;

    PillBar* span_;
    QTreeView* table_ = new QTreeView;
    Counts* counts_;
};

} // namespace quarbor
