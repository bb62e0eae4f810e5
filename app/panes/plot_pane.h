#pragma once

#include "panes/pane.h"
#include "session/experiment.h"
#include "widgets/figure_canvas.h"

namespace quarbor {

/// A pane whose body is a row of controls over one plot.
class PlotPane : public Pane {
public:
    PlotPane(Session& session, const QString& name, const QString& title);

    std::vector<Exportable> exportables() const override {
        return {Exportable::ofPlot(windowTitle(), objectName(), plot())};
    }
    virtual Plot plot() const = 0;

protected:
    void refresh() override { canvas_->refresh(); }
    QHBoxLayout& controls() { return *controls_; }
    /// Adds a button that starts the measurements and, while they run, shows progress and stops them.
    void addRunButton(const std::function<std::vector<Experiment::Measurement>()>& plan);

    FigureCanvas* canvas_;
    Experiment* experiment_ = nullptr;

private:
    QHBoxLayout* controls_ = new QHBoxLayout;
};

} // namespace quarbor
