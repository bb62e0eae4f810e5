#include "panes/plot_pane.h"

#include <QProgressBar>

namespace quarbor {

PlotPane::PlotPane(Session& session, const QString& name, const QString& title)
    : Pane(session, name, title),
      canvas_(new FigureCanvas(
          session,
          [this] {
              // Type grows with a large pane, as it does in the other drawings.
              const QSizeF room = QSizeF(canvas_->size()) - QSizeF(8, 8);
              return makePlotFigure(plot(), room / std::max(1.0, std::min(room.width() / 560, room.height() / 280)));
          },
          FigureCanvas::Follows::Size)) {
    canvas_->setObjectName(name + QStringLiteral("Plot"));
    canvas_->setAccessibleName(title);
    controls_->setSpacing(5);
    body().addLayout(controls_);
    body().addWidget(canvas_, 1);
    addExportButton();
    connect(canvas_, &Canvas::clicked, this, [this](const Target& target) {
        if (target.node != none)
            session_.goTo({target.node, Position::end});
    });
}

void PlotPane::addRunButton(const std::function<std::vector<Experiment::Measurement>()>& plan) {
    plan_ = plan;
    experiment_ = new Experiment;
    experiment_->setParent(this);
    QAbstractButton* run = makePill(tr("Run"), tr("Start or stop the measurements"));
    run->setObjectName(objectName() + QStringLiteral("Run"));
    run->setProperty("role", "primaryPill");
    auto* progress = new QProgressBar;
    progress->setTextVisible(false);
    progress->setFixedWidth(60);
    progress->hide();
    header().insertWidget(2, progress);
    header().insertWidget(3, run);
    connect(run, &QAbstractButton::clicked, this, [this] {
        if (experiment_->isRunning())
            experiment_->stop();
        else
            measure();
    });
    connect(experiment_, &Experiment::progressed, this, [=, this] {
        run->setText(experiment_->isRunning() ? tr("Stop") : tr("Run"));
        progress->setRange(0, experiment_->count());
        progress->setValue(experiment_->done());
        progress->setVisible(experiment_->isRunning());
        requestRefresh();
    });
    connect(experiment_, &Experiment::refused, &session_, &Session::tell);
    connect(&session_, &Session::stopRequested, experiment_, &Experiment::stop);
}

} // namespace quarbor
