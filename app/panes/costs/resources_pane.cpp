#include "figures/estimate_table.h"
#include "figures/table_entries.h"
#include "panes/pane.h"
#include "widgets/controls.h"
#include "widgets/number_table.h"

namespace quarbor {
namespace {

/// The qubits and the QRAM that a walk on this model would need, and the chunk size that suits a machine.
class ResourcesPane final : public Pane {
public:
    explicit ResourcesPane(const PaneSetup& setup)
        : Pane(setup), table_(new NumberTable("resourceTable", windowTitle())) {
        advice_->setObjectName(QStringLiteral("chunkAdvice"));
        header().addWidget(page_);
        addExportButton();
        paperControls_->setLayout(new FlowLayout);
        for (const char* control : {"maxDepth", "maxChildren", "phaseBits"})
            paperControls_->layout()->addWidget(makeControl(bench_, control));
        paperControls_->layout()->addWidget(useChunk_);
        body().addWidget(paperControls_);
        body().addWidget(table_, 1);
        body().addWidget(advice_);
        connect(useChunk_, &QAbstractButton::clicked, this, [this] {
            const auto size =
                static_cast<int>(std::min<std::int64_t>(recommendedChunk().value_or(1), mostSimulatedNodes / 2));
            bench_.walkLab.searchInChunks(size);
            session_.tell(tr("Chunky search now has χ = %1 (Ctrl+3).").arg(size));
        });
        refreshOn(&session_, &Session::trackChanged);
        refreshOn(page_, &PillBar::chosen);
        refreshOn(&bench_, &Workbench::settingsChanged);
        refreshOn(&session_, &Session::progressChanged);
    }

private:
    std::optional<std::int64_t> recommendedChunk() const {
        return largestChunkFor(bench_.view().phaseBits, resourceBounds(bench_).depth);
    }

    /// While the Circuit workspace shows real gates, the page of qubits shows their counts, with the paper's registers
    /// as one column. Returns whether it does.
    bool showGateCountsIfWanted() {
        const GateLab& lab = bench_.gateLab;
        const bool showsGates = session_.track() == &lab && page_->current() == 0;
        paperControls_->setVisible(!showsGates);
        advice_->setVisible(!showsGates);
        if (!showsGates)
            return false;
        const TextTable table = lab.compiled()
                                    ? gateTable(lab.compiled()->walk, lab.compiled()->depths)
                                    : TextTable{{}, {tr("This appears once the circuit has been compiled.")}};
        table_->setTable(table);
        return true;
    }

    void refresh() override {
        if (showGateCountsIfWanted())
            return;
        table_->setTable(resourcePage(bench_, page_->current()));
        advice_->setText(chunkAdvice(bench_.view().phaseBits, resourceBounds(bench_).depth));
        useChunk_->setEnabled(recommendedChunk().has_value());
    }

    PillBar* page_ = new PillBar({tr("Qubits"), tr("QRAM"), tr("Schemes")});
    QAbstractButton* useChunk_ =
        makePill(tr("Search in such chunks"), tr("Give chunky search the chunk size that is named below the table"));
    QWidget* paperControls_ = new QWidget;
    NumberTable* table_;
    QLabel* advice_ = makeHint();
};

} // namespace

Pane* makeResourcesPane(const PaneSetup& setup) {
    return new ResourcesPane(setup);
}

} // namespace quarbor
