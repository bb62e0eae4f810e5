#include "model/wording.h"
#include "panes/plot_pane.h"
#include "plots/filter_plots.h"
#include "quantum_panes/filter_controls.h"
#include "quantum_panes/filter_panes.h"
#include "widgets/number_table.h"

namespace quarbor {
namespace {

class QueriesPane final : public PlotPane {
public:
    explicit QueriesPane(Session& session)
        : PlotPane(session, QStringLiteral("queries"), tr("This run")),
          span_(new PillBar({tr("Search"), tr("Node"), tr("Call")})), table_(new NumberTable("ledger", tr("Ledger"))) {
        controls().addWidget(new FilterControls(session));
        span_->setObjectName(QStringLiteral("ledgerSpan"));
        table_->setFixedHeight(176);
        body().addWidget(span_);
        body().addWidget(table_);
        refreshOn(span_, &PillBar::chosen);
        refreshOn(&session, &Session::progressChanged);
        refreshOn(&session, &Session::momentChanged);
    }

    Plot plot() const override {
        return queryHistoryPlot(session_.progress().queryHistory, session_.moment().story().node);
    }

private:
    FilterLedger ledger() const {
        if (span_->current() == 0)
            return session_.progress().ledger;
        FilterLedger sum;
        const Moment& moment = session_.moment();
        for (int call = 0; call < countOf(moment.story().calls); ++call)
            if (span_->current() == 1 || call == moment.step().call)
                sum += moment.story().calls[call].ledger;
        return sum;
    }

    void refresh() override {
        PlotPane::refresh();
        const auto text = [](std::int64_t number) { return qtText(groupedText(number)); };
        const auto row = [&](const QString& name, const QueryCounts& counts) {
            return QStringList{name, text(counts.list), text(counts.matrix), text(counts.classical)};
        };
        const FilterLedger shown = ledger();
        table_->setRows(
            {{tr("Queries"), tr("List"), tr("Matrix"), tr("Classical")},
             row(tr("Matching"), shown[Routine::Matching]),
             row(tr("SCCs"), shown[Routine::Scc]),
             row(tr("Edge removal"), shown[Routine::Remove]),
             row(tr("All"), shown.total())},
            {tr("Quantum calls: %1. Wrong: %2. Fallbacks: %3. Classical reads to check and fall back: %4.")
                 .arg(text(shown.calls), text(shown.wrongCalls), text(shown.fallbacks), text(shown.checkQueries)),
             tr("QRAM: %1 entries loaded, %2 updated.").arg(text(shown.qramLoads), text(shown.qramUpdates))});
        const QueryCounts total = session_.progress().ledger.total();
        const double ratio = static_cast<double>(total.list) / static_cast<double>(total.classical);
        setSubtitle(total.classical == 0
                        ? QString()
                        : (ratio > 1 ? tr("quantum loses: %1 × the queries") : tr("quantum wins: %1 × the queries"))
                              .arg(briefNumber(ratio)));
    }

    PillBar* span_;
    NumberTable* table_;
};

} // namespace

Pane* makeQueriesPane(Session& session) {
    return new QueriesPane(session);
}

} // namespace quarbor
