#include "figures/table_entries.h"
#include "panes/figure_pane.h"
#include "widgets/controls.h"
#include "widgets/number_table.h"

namespace quarbor {
namespace {

/// Quantum against classical queries for the current run, as a plot and as a ledger.
class QueriesPane final : public FigurePane {
public:
    explicit QueriesPane(const PaneSetup& setup) : FigurePane(setup), table_(new NumberTable("ledger", tr("Ledger"))) {
        table_->setMaximumHeight(176);
        body().addWidget(span_);
        body().addWidget(table_, 1);
        addExportButton();
    }

private:
    void refresh() override {
        FigurePane::refresh();
        table_->setTable(filterLedgerTable(bench_));
        const bool runsFilters = session_.options().inference == Inference::Filters;
        table_->setVisible(runsFilters);
        span_->setEnabled(runsFilters);
    }

    NumberTable* table_;
    QWidget* span_ = makeControl(bench_, "ledgerSpan");
};

} // namespace

Pane* makeQueriesPane(const PaneSetup& setup) {
    return new QueriesPane(setup);
}

} // namespace quarbor
