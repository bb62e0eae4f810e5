#include "panes/plot_pane.h"
#include "plots/filter_plots.h"
#include "quantum_panes/filter_panes.h"
#include "widgets/fields.h"

namespace quarbor {
namespace {

class ErrorsPane final : public PlotPane {
public:
    explicit ErrorsPane(Session& session)
        : PlotPane(session, QStringLiteral("errors"), tr("Failure rate")),
          seeds_(makeNumberField("errorSeeds", tr("seeds"), 1, 9999, tr("Runs for each point"))) {
        seeds_->setValue(20);
        header().insertWidget(2, seeds_);
        addRunButton([this] { return plan(); });
        connect(&session, &Session::opened, this, [this] {
            experiment_->stop();
            rates_.clear();
            requestRefresh();
        });
    }

    Plot plot() const override { return errorRatePlot(rates_, measured_); }

private:
    std::vector<Experiment::Measurement> plan() {
        SearchOptions options = session_.options();
        if (options.quantum.mode == FilterMode::Classical)
            options.quantum.mode = FilterMode::Heuristic;
        measured_ = options.quantum;
        rates_.clear();
        std::vector<Experiment::Measurement> measurements;
        for (const int rounds : {1, 2, 4, 8, 12, 16, 24, 32, 0}) {
            options.quantum.rounds = rounds == 0 ? std::nullopt : std::optional(rounds);
            measurements.emplace_back(
                [this, model = session_.setup().model, options, runs = seeds_->value()](const StopSignal& stop) {
                    const std::optional<ErrorRates> rates = measureErrorRates(model, options, runs, stop);
                    return rates ? [this, found = *rates] { rates_.push_back(found); } : std::function<void()>();
                });
        }
        return measurements;
    }

    void refresh() override {
        PlotPane::refresh();
        setSubtitle(rates_.empty() ? QString()
                                   : tr("%1, ε %2").arg(qtText(choiceOf(measured_.mode).word)).arg(measured_.error));
    }

    QSpinBox* seeds_;
    QuantumFilterOptions measured_;
    std::vector<ErrorRates> rates_;
};

} // namespace

Pane* makeErrorsPane(Session& session) {
    return new ErrorsPane(session);
}

} // namespace quarbor
