#include "panes/objective_pane.h"

#include "model/wording.h"

#include <qcustomplot.h>

namespace quarbor {
namespace {

enum Series : std::uint8_t { BestSoFar, Solutions, Now };

} // namespace

ObjectivePane::ObjectivePane(Session& session)
    : Pane(session, QStringLiteral("objective"), tr("Objective")), plot_(new QCustomPlot) {
    plot_->setObjectName(QStringLiteral("objectivePlot"));
    plot_->setAccessibleName(tr("Objective against nodes"));
    plot_->setToolTip(tr("Click a solution to go to it"));
    plot_->setMinimumHeight(90);
    plot_->addGraph()->setLineStyle(QCPGraph::lsStepLeft);
    plot_->addGraph()->setLineStyle(QCPGraph::lsNone);
    plot_->addGraph();
    for (QCPAxis* axis : {plot_->xAxis, plot_->yAxis}) {
        const auto wholeNumbers = QSharedPointer<QCPAxisTickerFixed>::create();
        wholeNumbers->setScaleStrategy(QCPAxisTickerFixed::ssMultiples);
        wholeNumbers->setTickCount(3);
        axis->setTicker(wholeNumbers);
        axis->setNumberFormat(QStringLiteral("f"));
        axis->setNumberPrecision(0);
        axis->setSubTicks(false);
        axis->setTickLabelFont(figureFont(11));
        axis->setLabelFont(figureFont(11));
        axis->setLabelPadding(axis == plot_->xAxis ? 0 : 6);
    }
    plot_->xAxis->setLabel(tr("node"));
    plot_->xAxis->grid()->setVisible(false);
    hint_->setAlignment(Qt::AlignCenter);
    body().addWidget(plot_, 1);
    body().addWidget(hint_, 1);
    connect(plot_, &QCustomPlot::mouseRelease, this,
            [this](const QMouseEvent* event) { goToNearest(event->position().x()); });
    refreshOn(&session, &Session::progressChanged);
    refreshOn(&session, &Session::momentChanged);
    refreshOn(&session, &Session::themeChanged);
}

void ObjectivePane::goToNearest(double pixelX) {
    const std::vector<Improvement>& improvements = session_.progress().improvements;
    const auto distance = [&](const Improvement& each) {
        return std::abs(plot_->xAxis->coordToPixel(each.node) - pixelX);
    };
    if (!improvements.empty())
        session_.goTo({std::ranges::min(improvements, {}, distance).node, Position::end});
}

void ObjectivePane::dress() {
    const Theme& theme = session_.theme();
    plot_->setBackground(theme.paper);
    for (QCPAxis* axis : {plot_->xAxis, plot_->yAxis}) {
        axis->setBasePen({theme.faint});
        axis->setTickPen({theme.faint});
        axis->setTickLabelColor(theme.muted);
        axis->setLabelColor(theme.muted);
        axis->grid()->setPen({theme.border});
        axis->grid()->setZeroLinePen({theme.border});
    }
    plot_->graph(BestSoFar)->setPen(QPen(theme.blue, 2));
    plot_->graph(Solutions)->setScatterStyle({QCPScatterStyle::ssDiamond, theme.green, theme.green, 10});
    plot_->graph(Now)->setPen(QPen(theme.orange, 2, Qt::DashLine));
}

void ObjectivePane::refresh() {
    const Progress& progress = session_.progress();
    const std::optional<Objective>& objective = session_.model().objective;
    const bool hasPoints = objective && !progress.improvements.empty();
    plot_->setVisible(hasPoints);
    hint_->setVisible(!hasPoints);
    hint_->setText(objective ? tr("No solution yet. Press S for the first, or A for the best.")
                             : tr("This model has no objective. The Optimisation examples have one."));
    setSubtitle({});
    if (!hasPoints)
        return;
    const QString best = qtText(groupedText(progress.improvements.back().objective));
    setSubtitle((progress.isComplete ? tr("%1 is optimal") : tr("best so far: %1")).arg(best));
    QVector<double> nodes;
    QVector<double> values;
    for (const auto& [node, value] : progress.improvements) {
        nodes.append(node);
        values.append(static_cast<double>(value));
    }
    const auto lastNode = static_cast<double>(progress.counts.nodes - 1);
    const auto [low, high] = std::minmax(values.front(), values.back());
    const double margin = std::max(1.0, 0.12 * (high - low));
    const double now = session_.moment().story().node;
    plot_->graph(Solutions)->setData(nodes, values, true);
    plot_->graph(BestSoFar)->setData(nodes + QVector{lastNode}, values + QVector{values.back()}, true);
    plot_->graph(Now)->setData({now, now}, {low - margin, high + margin}, true);
    plot_->xAxis->setRange(0, std::max(1.0, lastNode * 1.04));
    plot_->yAxis->setRange(low - margin, high + margin);
    plot_->yAxis->setLabel(qtText(session_.model().variables[objective->variable].label));
    dress();
    plot_->replot(QCustomPlot::rpQueuedReplot);
}

} // namespace quarbor
