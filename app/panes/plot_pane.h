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
    bool isBusy() const override { return experiment_ != nullptr && experiment_->isRunning(); }
    void measure() override { experiment_ != nullptr ? experiment_->start(plan_()) : Pane::measure(); }
    void stopMeasuring() override {
        if (experiment_ != nullptr)
            experiment_->stop();
    }
    bool hasMeasured() const override { return experiment_ != nullptr && experiment_->done() > 0 && !plot().isEmpty(); }

protected:
    void refresh() override { canvas_->refresh(); }
    QHBoxLayout& controls() { return *controls_; }
    /// Adds a button that starts the measurements and, while they run, shows progress and stops them.
    void addRunButton(const std::function<std::vector<Experiment::Measurement>()>& plan);

    FigureCanvas* canvas_;
    Experiment* experiment_ = nullptr;

private:
    std::function<std::vector<Experiment::Measurement>()> plan_;
    QHBoxLayout* controls_ = new QHBoxLayout;
};

} // namespace quarbor
