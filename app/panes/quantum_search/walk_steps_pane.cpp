#include "model/wording.h"
#include "panes/pane.h"
#include "widgets/number_table.h"
#include "widgets/pseudocode_view.h"

namespace quarbor {
namespace {

class WalkStepsPane final : public Pane {
public:
    explicit WalkStepsPane(const PaneSetup& setup)
        : Pane(setup), lab_(bench_.walkLab), code_(new PseudocodeView(session_)),
          ledger_(new NumberTable("walkLedger", tr("Ledger"))) {
        code_->setObjectName(QStringLiteral("walkPseudocode"));
        body().addWidget(code_, 1);
        body().addWidget(ledger_, 1);
        refreshOn(&bench_, &Workbench::settingsChanged);
        refreshOn(&lab_, &Track::changed);
    }

private:
    void refresh() override {
        code_->setVisible(!bench_.view().showsWalkLedger);
        ledger_->setVisible(bench_.view().showsWalkLedger);
        if (lab_.current() == nullptr) {
            code_->setCode({});
            ledger_->setRows({});
            return;
        }
        code_->setCode(lab_.code());
        const WalkLedger& now = lab_.current()->ledger;
        const WalkLedger& all = lab_.run().ledger;
        QList<QStringList> rows{{{}, tr("so far"), tr("in all")}};
        const auto add = [&](const QString& name, std::int64_t soFar, std::int64_t inAll) {
            if (inAll > 0)
                rows.append({name, qtText(groupedText(soFar)), qtText(groupedText(inAll))});
        };
        add(tr("Walk calls"), now.walkCalls(), all.walkCalls());
        const QStringList purposes{tr("· detection"), tr("· descent"), tr("· resistance"), tr("· size estimation")};
        for (int purpose = 0; purpose < purposes.size(); ++purpose)
            add(purposes[purpose], now.calls[purpose], all.calls[purpose]);
        add(tr("Grover queries"), now.groverQueries, all.groverQueries);
        add(tr("Classical checks"), now.leafChecks, all.leafChecks);
        add(tr("Filter queries"), now.filters.queries, all.filters.queries);
        add(tr("· worst node"), now.worstFiltering.queries, all.worstFiltering.queries);
        add(tr("QRAM loads"), now.filters.qramLoads, all.filters.qramLoads);
        add(tr("Reads to certify"), now.filters.classicalReads, all.filters.classicalReads);
        add(tr("Most bits of phase"), now.maxPhaseBits, all.maxPhaseBits);
        if (const std::optional<std::int64_t> nodes = lab_.run().classicalNodes)
            rows.append({tr("Classical nodes"), {}, qtText(groupedText(*nodes))});
        if (lab_.run().filterCalls.calls > 0)
            rows.append({tr("Classical queries"), {}, qtText(groupedText(lab_.run().classicalFilters.best))});
        QStringList notes;
        for (const std::string& note : caveatsOf(lab_.run()))
            notes.append(qtText(note));
        ledger_->setRows(rows, notes);
    }

    WalkLab& lab_;
    PseudocodeView* code_;
    NumberTable* ledger_;
};

} // namespace

Pane* makeWalkStepsPane(const PaneSetup& setup) {
    return new WalkStepsPane(setup);
}

} // namespace quarbor
