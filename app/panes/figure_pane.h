#pragma once

#include "panes/pane.h"
#include "widgets/figure_canvas.h"

namespace quarbor {

/// Shows the figure that the registry has under the pane's name, with its subtitle, its note and its Run button.
class FigurePane : public Pane {
public:
    explicit FigurePane(const PaneSetup& setup);

    FigureCanvas& canvas() { return *canvas_; }

protected:
    void refresh() override;

    const FigureEntry& entry_;
    FigureCanvas* canvas_;

private:
    void addRunButton(Study study);

    QLabel* note_ = makeHint();
    /// The plot on show. Drawing one is slow and most do not change from step to step, so an equal one is not redrawn.
    Plot drawnPlot_;
};

} // namespace quarbor
