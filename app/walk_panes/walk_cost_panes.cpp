#include "panes/plot_pane.h"
#include "plots/walk_plots.h"
#include "walk_panes/walk_panes.h"
#include "widgets/fields.h"

namespace quarbor {
namespace {

using Measurements = std::vector<Experiment::Measurement>;

/// Measures searches of the current model, with the options of the Quantum search workspace.
template <class Key>
class ModelCostPane : public PlotPane {
protected:
    ModelCostPane(Session& session, WalkLab& lab, const QString& name, const QString& title)
        : PlotPane(session, name, title), lab_(lab),
          seeds_(makeNumberField("walkSeeds", tr("seeds"), 1, 99, tr("Runs for each point"))) {
        seeds_->setValue(3);
        controls().addWidget(seeds_);
        controls().addStretch();
        addRunButton([this] {
            costs_.clear();
            return plan();
        });
        connect(&session, &Session::setupChanged, this, [this] {
            experiment_->stop();
            costs_.clear();
            setSubtitle({});
            requestRefresh();
        });
    }

    virtual Measurements plan() = 0;

    Experiment::Measurement measurementOf(Key key, const QuantumJob& job) {
        return [this, key, job, seeds = seeds_->value()](const StopSignal& stop) -> std::function<void()> {
            try {
                const std::optional<SearchCost> cost = measureSearch(job, seeds, stop);
                return cost ? [this, key, found = *cost] { costs_[key] = found; } : std::function<void()>();
            } catch (const TreeTooLarge& error) {
                return [this, why = QString::fromUtf8(error.what())] {
                    session_.tell(tr("%1, so a search is left out.").arg(why));
                };
            }
        };
    }

    WalkLab& lab_;
    std::map<Key, SearchCost> costs_;

private:
    QSpinBox* seeds_;
};

class SearchCostsPane final : public ModelCostPane<TreeAlgorithm> {
public:
    SearchCostsPane(Session& session, WalkLab& lab)
        : ModelCostPane(session, lab, QStringLiteral("searchCosts"), tr("Five searches")) {
        body().addWidget(note_);
    }

    Plot plot() const override { return searchesPlot(costs_); }

private:
    Measurements plan() override {
        Measurements measurements;
        QuantumJob job = lab_.job();
        for (int algorithm = 0; algorithm < countOf(choicesOf<TreeAlgorithm>()); ++algorithm) {
            job.options.algorithm = static_cast<TreeAlgorithm>(algorithm);
            measurements.push_back(measurementOf(job.options.algorithm, job));
        }
        options_ = tr("χ = %1 with %2 boundaries; depth %3.")
                       .arg(job.options.chunkSize)
                       .arg(job.options.estimatesBoundaries ? tr("estimated") : tr("exact, free"))
                       .arg(job.options.depthLimit);
        return measurements;
    }

    void refresh() override {
        PlotPane::refresh();
        const auto losses = std::ranges::count_if(costs_, [](const auto& entry) {
            const SearchCost& cost = entry.second;
            return cost.classicalNodes && cost.calls.mean > static_cast<double>(*cost.classicalNodes);
        });
        note_->setText(
            costs_.empty()
                ? QString()
                : tr("%1 of %2 cost more than classical search here. %3").arg(losses).arg(costs_.size()).arg(options_));
    }

    QLabel* note_ = makeHint();
    QString options_;
};

class ChunkCostsPane final : public ModelCostPane<int> {
public:
    ChunkCostsPane(Session& session, WalkLab& lab)
        : ModelCostPane(session, lab, QStringLiteral("chunkCosts"), tr("Chunk size")),
          shown_(makeChoiceField("chunkMeasure", {tr("Walk calls"), tr("Precision")}, tr("What to plot against χ"))) {
        controls().insertWidget(0, shown_);
        refreshOn(shown_, &QComboBox::currentIndexChanged);
    }

    Plot plot() const override {
        return shown_->currentIndex() == 0 ? chunkCallsPlot(costs_) : chunkPrecisionPlot(costs_);
    }

private:
    Measurements plan() override {
        constexpr int largest = 512;
        Measurements measurements;
        QuantumJob job = lab_.job();
        job.options.algorithm = TreeAlgorithm::Chunky;
        for (job.options.chunkSize = 2; job.options.chunkSize <= largest; job.options.chunkSize *= 2)
            measurements.push_back(measurementOf(job.options.chunkSize, job));
        setSubtitle(job.options.estimatesBoundaries ? tr("estimated boundaries") : tr("exact boundaries, not charged"));
        return measurements;
    }

    QComboBox* shown_;
};

class GrowthPane final : public PlotPane {
public:
    explicit GrowthPane(Session& session) : PlotPane(session, QStringLiteral("growth"), tr("Tree size")) {
        addRunButton([this] { return plan(); });
    }

    Plot plot() const override { return growthPlot(costs_); }

private:
    Measurements plan() {
        constexpr int deepest = 16;
        constexpr int seeds = 5;
        costs_.clear();
        Measurements measurements;
        for (int depth = 2; depth <= deepest; ++depth) {
            measurements.emplace_back([this, depth, error = session_.options().quantum.error](const StopSignal& stop) {
                const std::optional<DetectionCost> cost = measureDetection(depth, seeds, error, stop);
                return cost ? [this, found = *cost] { costs_.push_back(found); } : std::function<void()>();
            });
        }
        return measurements;
    }

    void refresh() override {
        PlotPane::refresh();
        setSubtitle(costs_.size() < 3 ? QString()
                                      : tr("slope %1; theory 1").arg(growthAgainstTheory(costs_), 0, 'f', 2));
    }

    std::vector<DetectionCost> costs_;
};

} // namespace

Pane* makeSearchCostsPane(Session& session, WalkLab& lab) {
    return new SearchCostsPane(session, lab);
}

Pane* makeChunkCostsPane(Session& session, WalkLab& lab) {
    return new ChunkCostsPane(session, lab);
}

Pane* makeGrowthPane(Session& session) {
    return new GrowthPane(session);
}

} // namespace quarbor
