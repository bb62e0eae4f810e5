#include "code/code_figure.h"
#include "model/wording.h"
#include "panes/pseudocode_view.h"
#include "walk_panes/walk_panes.h"
#include "widgets/number_table.h"
#include "widgets/pill_bar.h"

namespace quarbor {
namespace {

class WalkStepsPane final : public Pane {
public:
    WalkStepsPane(Session& session, WalkLab& lab)
        : Pane(session, QStringLiteral("walkSteps"), tr("Steps")), lab_(lab), code_(new PseudocodeView(session)),
          ledger_(new NumberTable("walkLedger", tr("Ledger"))) {
        auto* pages = new PillBar({tr("Pseudocode"), tr("Ledger")});
        pages->setObjectName(QStringLiteral("walkPage"));
        code_->setObjectName(QStringLiteral("walkPseudocode"));
        header().addWidget(pages);
        body().addWidget(code_);
        body().addWidget(ledger_);
        ledger_->hide();
        connect(pages, &PillBar::chosen, this, [this](int page) {
            code_->setVisible(page == 0);
            ledger_->setVisible(page == 1);
        });
        refreshOn(&lab, &Track::changed);
    }

    std::vector<Exportable> exportables() const override {
        if (lab_.current() == nullptr)
            return {};
        return {lab_.exportable(tr("Pseudocode"), "pseudocode",
                                [](const QuantumScene&, const CodeView& code) { return makeCodeFigure(code); })};
    }

private:
    void refresh() override {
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
        add(tr("Most bits of phase"), now.maxPhaseBits, all.maxPhaseBits);
        if (const std::optional<std::int64_t> nodes = lab_.run().classicalNodes)
            rows.append({tr("Classical nodes"), {}, qtText(groupedText(*nodes))});
        QStringList notes;
        if (all.cutEstimates > 0)
            notes.append(tr("%1 ran on a subtree that the simulator had cut short.")
                             .arg(qtText(countText(all.cutEstimates, "size estimate"))));
        ledger_->setRows(rows, notes);
    }

    WalkLab& lab_;
    PseudocodeView* code_;
    NumberTable* ledger_;
};

} // namespace

Pane* makeWalkStepsPane(Session& session, WalkLab& lab) {
    return new WalkStepsPane(session, lab);
}

} // namespace quarbor
