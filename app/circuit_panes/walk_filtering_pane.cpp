#include "circuit_panes/circuit_panes.h"
#include "model/wording.h"
#include "panes/plot_pane.h"
#include "plots/circuit_plots.h"
#include "widgets/controls.h"
#include "widgets/fields.h"

namespace quarbor {
namespace {

class WalkFilteringPane final : public PlotPane {
public:
    WalkFilteringPane(Session& session, const WalkLab& lab)
        : PlotPane(session, QStringLiteral("walkFiltering"), tr("Filtering in the walk")),
          page_(makeChoiceField("walkFilteringPage", {tr("Tree size"), tr("Worst case"), tr("Fixed point")},
                                tr("What to plot"))),
          rounds_(makeNumberField("propagationRounds", tr("rounds"), 0, 99,
                                  tr("Rounds of propagation at each node, in every view"))),
          chunkSize_(makeNumberField("worstCaseChunk", tr("χ"), 1, mostCostedNodes, tr("The chunk size χ"))),
          length_(makeNumberField("listLength", tr("items"), 2, 256, tr("The length of the list that is searched"))) {
        constexpr int sudokuDomain = 9;
        markAsSavedWithRun(*rounds_);
        rounds_->setSpecialValueText(tr("to fixpoint"));
        chunkSize_->setValue(lab.settings().search.chunkSize);
        length_->setValue(sudokuDomain);
        for (QWidget* field : std::initializer_list<QWidget*>{page_, rounds_, chunkSize_, length_})
            controls().addWidget(field);
        controls().addStretch();
        body().addWidget(note_);
        note_->setObjectName(QStringLiteral("walkFilteringNote"));
        addRunButton([this] { return plan(); });
        connect(rounds_, &QSpinBox::valueChanged, this, [this](int rounds) {
            SearchOptions options = session_.options();
            if (std::exchange(options.propagationRounds, rounds) != rounds)
                session_.changeOptions(std::move(options), tr("change the rounds of propagation"));
        });
        connect(&session, &Session::setupChanged, this, [this] {
            experiment_->stop();
            clear();
            requestRefresh();
        });
        refreshOn(page_, &QComboBox::currentIndexChanged);
        refreshOn(chunkSize_, &QSpinBox::valueChanged);
        refreshOn(length_, &QSpinBox::valueChanged);
    }

    Plot plot() const override {
        if (page() == Page::TreeSize)
            return roundsPlot(sizes_);
        return page() == Page::WorstCase ? worstCasePlot(costs_, chunkSize_->value())
                                         : amplificationPlot(length_->value(), errorPerSearch());
    }

private:
    enum class Page : std::uint8_t { TreeSize, WorstCase, FixedPoint };

    Page page() const { return static_cast<Page>(page_->currentIndex()); }
    double error() const { return session_.options().quantum.error; }
    bool hasSearches() const { return !costs_.nodes.empty() && costs_.worst().searches > 0; }
    double errorPerSearch() const { return hasSearches() ? costs_.errorPerSearch(error()) : error(); }

    void clear() {
        sizes_.clear();
        costs_ = {};
    }

    std::vector<Experiment::Measurement> plan() {
        clear();
        const Setup setup = session_.setup();
        std::vector<Experiment::Measurement> measurements{[this, setup](const StopSignal& stop) {
            const std::optional<FilteringCosts> costs = measureFilteringCosts(setup.model, setup.options, stop);
            return costs ? [this, found = *costs] { costs_ = found; } : std::function<void()>();
        }};
        for (int rounds = 0; rounds <= mostRoundsPlotted; ++rounds) {
            measurements.emplace_back([this, setup, rounds](const StopSignal& stop) {
                const std::optional<TreeSize> size = treeSizeWith(rounds, setup.model, setup.options, stop);
                return size ? [this, rounds, found = *size] { sizes_[rounds] = found; } : std::function<void()>();
            });
        }
        return measurements;
    }

    QString note() const {
        if (page() == Page::WorstCase && !costs_.nodes.empty() && !costs_.isWholeTree)
            return tr("Only the first %1.").arg(qtText(countText(mostCostedNodes, "node")));
        if (page() == Page::WorstCase && hasSearches() && costs_.nodes[0].queries == costs_.worst().queries)
            return tr("The root is the worst node, and it is in every chunk.");
        if (page() != Page::FixedPoint)
            return {};
        if (!hasSearches())
            return tr("For an error of %1. With quantum filters, Run shares it among the searches.").arg(error());
        return tr("Each search may err with %1 = %2 / (%3 × 4 filterings × %4).")
            .arg(errorPerSearch(), 0, 'g', 2)
            .arg(error())
            .arg(qtText(countText(costs_.walkCalls(error()), "walk call")),
                 qtText(countText(costs_.worst().searches, "search", "searches")));
    }

    void refresh() override {
        PlotPane::refresh();
        rounds_->setValue(session_.options().propagationRounds);
        chunkSize_->setVisible(page() == Page::WorstCase);
        length_->setVisible(page() == Page::FixedPoint);
        note_->setText(note());
        note_->setVisible(!note_->text().isEmpty());
    }

    QComboBox* page_;
    QSpinBox* rounds_;
    QSpinBox* chunkSize_;
    QSpinBox* length_;
    QLabel* note_ = makeHint();
    std::map<int, TreeSize> sizes_;
    FilteringCosts costs_;
};

} // namespace

Pane* makeWalkFilteringPane(Session& session, const WalkLab& lab) {
    return new WalkFilteringPane(session, lab);
}

} // namespace quarbor
