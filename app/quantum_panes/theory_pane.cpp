#include "panes/plot_pane.h"
#include "plots/filter_plots.h"
#include "quantum/matching_bounds.h"
#include "quantum_panes/filter_panes.h"
#include "widgets/fields.h"
#include "widgets/pill_bar.h"

#include <cmath>

namespace quarbor {
namespace {

class TheoryPane final : public PlotPane {
public:
    explicit TheoryPane(Session& session)
        : PlotPane(session, QStringLiteral("theory"), tr("Theory")),
          page_(new PillBar({tr("Bounds"), tr("Which wins")})),
          density_(
              makeNumberChoice("theoryDensity", tr("|E| = n^%1"), {1, 1.25, 1.5, 2}, 1.5, tr("The number of edges"))),
          values_(
              makeNumberChoice("theoryValues", tr("|V| = 10^%1"), {2, 3, 4, 6, 9, 12}, 6, tr("The number of values"))),
          logs_(makePill(tr("log² factor"), tr("Count the factor log²|V| of Dörn's time bound"), true)) {
        for (QWidget* field : std::initializer_list<QWidget*>{page_, density_, values_, logs_})
            controls().addWidget(field);
        page_->setObjectName(QStringLiteral("theoryPage"));
        logs_->setObjectName(QStringLiteral("theoryLogs"));
        QStringList formulas;
        for (const MatchingBound& bound : matchingBounds())
            formulas.append(QStringLiteral("%1: %2").arg(qtText(bound.name), qtText(bound.formula)));
        page_->setToolTip(tooltipText(formulas.join(u'\n')));
        setSubtitle(tr("bounds on matching; not measured"));
        refreshOn(page_, &PillBar::chosen);
        refreshOn(density_, &QComboBox::currentIndexChanged);
        refreshOn(values_, &QComboBox::currentIndexChanged);
        refreshOn(logs_, &QAbstractButton::toggled);
    }

    Plot plot() const override {
        return page_->current() == 0
                   ? matchingBoundsPlot(density_->currentData().toDouble(), logs_->isChecked())
                   : matchingRegimePlot(std::pow(10, values_->currentData().toDouble()), logs_->isChecked());
    }

private:
    void refresh() override {
        PlotPane::refresh();
        density_->setVisible(page_->current() == 0);
        values_->setVisible(page_->current() == 1);
    }

    PillBar* page_;
    QComboBox* density_;
    QComboBox* values_;
    QAbstractButton* logs_;
};

} // namespace

Pane* makeTheoryPane(Session& session) {
    return new TheoryPane(session);
}

} // namespace quarbor
