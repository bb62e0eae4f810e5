#include "figures/table_entries.h"
#include "panes/pane.h"
#include "widgets/number_table.h"
#include "widgets/pseudocode_view.h"

namespace quarbor {
namespace {

/// The pseudocode of the walk or the quantum search with its current line, or the ledger of its costs.
class WalkStepsPane final : public Pane {
public:
    explicit WalkStepsPane(const PaneSetup& setup)
        : Pane(setup), lab_(bench_.walkLab), code_(new PseudocodeView(session_)),
          ledger_(new NumberTable("walkLedger", tr("Ledger"))) {
        code_->setObjectName(QStringLiteral("walkPseudocode"));
        body().addWidget(code_, 1);
        body().addWidget(ledger_, 1);
        addExportButton();
        refreshOn(&bench_, &Workbench::settingsChanged);
        refreshOn(&lab_, &Track::changed);
    }

private:
    void refresh() override {
        code_->setVisible(!bench_.view().showsWalkLedger);
        ledger_->setVisible(bench_.view().showsWalkLedger);
        if (lab_.current() == nullptr) {
            code_->setCode({});
            ledger_->setTable({});
            return;
        }
        code_->setCode(lab_.code());
        ledger_->setTable(walkLedgerTable(lab_));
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
