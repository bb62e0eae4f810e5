#include "panes/plot_pane.h"
#include "plots/filter_plots.h"
#include "quantum_panes/filter_panes.h"
#include "widgets/fields.h"

namespace quarbor {
namespace {

class ScalingPane final : public PlotPane {
public:
    explicit ScalingPane(Session& session)
        : PlotPane(session, QStringLiteral("scaling"), tr("Scaling")),
          routine_(makeChoiceField("scalingRoutine",
                                   {tr("Matching"), tr("SCCs"), tr("Edge removal"), tr("Whole filter")},
                                   tr("The routine to measure"))),
          density_(makeNumberChoice("scalingDensity", tr("density %1"), {1, 0.5, 0.1, 0.01}, 1,
                                    tr("The chance of each edge"))),
          largest_(makeNumberChoice("scalingSize", tr("n to %1"), {128, 512, 2048, 8192}, 8192,
                                    tr("The largest graph; 8,192 at density 1 takes 1.7 GB"))),
          seeds_(makeNumberField("scalingSeeds", tr("seeds"), 1, 99, tr("Runs for each size"))),
          ratio_(makePill(tr("Ratio"), tr("Divide by the classical count"), true)) {
        routine_->setCurrentIndex(static_cast<int>(ScalingRoutine::Filter));
        seeds_->setValue(3);
        ratio_->setObjectName(QStringLiteral("scalingRatio"));
        ratio_->setChecked(true);
        for (QWidget* field : std::initializer_list<QWidget*>{routine_, density_, largest_, seeds_})
            controls().addWidget(field);
        controls().addStretch();
        header().insertWidget(2, ratio_);
        addRunButton([this] { return plan(); });
        refreshOn(ratio_, &QAbstractButton::toggled);
    }

    Plot plot() const override { return scalingPlot(rows_, ratio_->isChecked()); }

private:
    std::vector<Experiment::Measurement> plan() {
        const ScalingExperiment experiment{static_cast<ScalingRoutine>(routine_->currentIndex()),
                                           density_->currentData().toDouble(), seeds_->value(),
                                           session_.options().quantum.error, session_.options().seed};
        measured_ = tr("%1, %2").arg(routine_->currentText(), density_->currentText());
        rows_.clear();
        std::vector<Experiment::Measurement> measurements;
        for (int size = 9; size <= largest_->currentData().toInt(); size = size == 9 ? 16 : 2 * size) {
            measurements.emplace_back([this, experiment, size](const StopSignal& stop) {
                return [this, row = measureScaling(experiment, size, stop)] { rows_.push_back(row); };
            });
        }
        return measurements;
    }

    void refresh() override {
        PlotPane::refresh();
        const bool neverWins =
            !rows_.empty() && !experiment_->isRunning() && rows_.back().quantum.mean > rows_.back().classical.mean;
        setSubtitle(neverWins ? tr("%1: quantum still loses").arg(measured_) : measured_);
    }

    QComboBox* routine_;
    QComboBox* density_;
    QComboBox* largest_;
    QSpinBox* seeds_;
    QAbstractButton* ratio_;
    QString measured_;
    std::vector<ScalingRow> rows_;
};

} // namespace

Pane* makeScalingPane(Session& session) {
    return new ScalingPane(session);
}

} // namespace quarbor
