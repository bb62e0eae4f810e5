#include "figures/estimate_table.h"
#include "panes/figure_pane.h"
#include "widgets/number_table.h"

namespace quarbor {
namespace {

/// When the walk would pay on the open model: the times as a plot, and each figure with its assumption.
class EstimatePane final : public FigurePane {
public:
    explicit EstimatePane(const PaneSetup& setup)
        : FigurePane(setup), table_(new NumberTable("estimateTable", windowTitle())) {
        body().addWidget(table_, 1);
        addExportButton();
    }

private:
    void refresh() override {
        FigurePane::refresh();
        const std::optional<Estimate>& estimate = bench_.costLab.results().estimate;
        const bool showsTable = estimate && !bench_.view().estimateShowsPlot;
        canvas_->setVisible(!showsTable);
        table_->setVisible(showsTable);
        const TextTable table = estimate ? estimateTable(*estimate, bench_.view().machines()) : TextTable();
        table_->setTable(table);
    }

    NumberTable* table_;
};

} // namespace

Pane* makeEstimatePane(const PaneSetup& setup) {
    return new EstimatePane(setup);
}

} // namespace quarbor
