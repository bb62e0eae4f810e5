#pragma once

#include "panes/pane.h"

class QCustomPlot;

namespace quarbor {

/// The objective of each improving solution against the node at which it was found.
class ObjectivePane final : public Pane {
public:
    explicit ObjectivePane(Session& session);

private:
    void refresh() override;
    void dress();
    void goToNearest(double pixelX);

    QCustomPlot* plot_;
    QLabel* hint_ = makeHint();
};

} // namespace quarbor
