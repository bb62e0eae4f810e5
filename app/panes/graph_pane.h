#pragma once

#include "panes/pane.h"
#include "widgets/figure_canvas.h"
#include "widgets/pill_bar.h"

namespace quarbor {

/// The running constraint's graph, under a row of its stages.
class GraphPane final : public Pane {
public:
    GraphPane(Session& session, Debugger& debugger);

    Canvas& canvas() { return *canvas_; }

private:
    void refresh() override;
    void showStages(int focus);

    PillBar* stages_ = new PillBar;
    FigureCanvas* canvas_;
    /// Where each pill leads.
    std::vector<int> stepOfStage_;
};

} // namespace quarbor
