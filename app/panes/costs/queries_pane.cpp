#include "model/wording.h"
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
        body().addWidget(makeControl(bench_, "ledgerSpan"));
        body().addWidget(table_, 1);
        addExportButton();
    }

private:
    FilterLedger ledger() const {
        if (bench_.view().ledgerSpan == ViewOptions::LedgerSpan::Search)
            return session_.progress().ledger;
        FilterLedger sum;
        const Moment& moment = session_.moment();
        for (int call = 0; call < countOf(moment.story().calls); ++call)
            if (bench_.view().ledgerSpan == ViewOptions::LedgerSpan::Node || call == moment.step().call)
                sum += moment.story().calls[call].ledger;
        return sum;
    }

    void refresh() override {
        FigurePane::refresh();
        const auto text = [](std::int64_t number) { return qtText(groupedText(number)); };
        const auto row = [&](const QString& name, const QueryCounts& counts) {
            return QStringList{name, text(counts.list), text(counts.matrix), text(counts.best), text(counts.classical)};
        };
        const FilterLedger shown = ledger();
        table_->setRows(
            {{tr("Queries"), tr("List"), tr("Matrix"), tr("Best classical"), tr("Textbook")},
             row(tr("Matching"), shown[Routine::Matching]),
             row(tr("Components"), shown[Routine::Scc]),
             row(tr("Edge removal"), shown[Routine::Remove]),
             row(tr("All"), shown.total())},
            {tr("Quantum calls: %1. Wrong: %2. Fallbacks: %3. Classical reads to check and fall back: %4.")
                 .arg(text(shown.calls), text(shown.wrongCalls), text(shown.fallbacks), text(shown.checkQueries)),
             tr("QRAM: %1 entries loaded, %2 updated.").arg(text(shown.qramLoads), text(shown.qramUpdates))});
    }

    NumberTable* table_;
};

} // namespace

Pane* makeQueriesPane(const PaneSetup& setup) {
    return new QueriesPane(setup);
}

} // namespace quarbor
