#include "panes/figure_pane.h"

#include "base/assign.h"
#include "glossary/term_marks.h"

#include <QProgressBar>

namespace quarbor {

namespace {

/// Whether the figure is laid out to fill its canvas, instead of having a size of its own.
bool fillsItsCanvas(const FigureEntry& entry) {
    return entry.plot != nullptr || entry.inRoom != nullptr;
}

} // namespace

FigurePane::FigurePane(const PaneSetup& setup)
    : Pane(setup), entry_(*findFigure(setup.row.name)),
      canvas_(new FigureCanvas(
          session_, [this] { return entry_.onScreen(bench_, QSizeF(canvas_->size()) - QSizeF(8, 8)); },
          fillsItsCanvas(entry_) ? FigureCanvas::Follows::Size : FigureCanvas::Follows::Moment)) {
    canvas_->setObjectName(objectName() + "Canvas");
    canvas_->setAccessibleName(windowTitle());
    note_->setObjectName(objectName() + "Note");
    body().addWidget(canvas_, 1);
    body().addWidget(note_);
    note_->hide();
    explainTermsIn(note_);
    if (entry_.study)
        addRunButton(*entry_.study);
    if (entry_.plot != nullptr)
        connect(canvas_, &Canvas::clicked, this, [this](const Target& target) {
            if (target.node != none)
                session_.goTo({target.node, Position::end});
        });
    refreshOn(&bench_, fillsItsCanvas(entry_) ? &Workbench::changed : &Workbench::settingsChanged);
}

void FigurePane::addRunButton(Study study) {
    const Experiment& experiment = bench_.costLab.experiment(study);
    auto* progress = new QProgressBar;
    progress->setTextVisible(false);
    progress->setFixedWidth(60);
    header().addWidget(progress);
    progress->hide();
    QAbstractButton* run = addButton(tr("Run"), tr("Start or stop the measurements"), [this, study, &experiment] {
        if (experiment.isRunning())
            bench_.costLab.stop(study);
        else
            row().measure(bench_);
    });
    run->setObjectName(objectName() + "Run");
    run->setProperty("role", "primaryPill");
    const auto enable = [this, run] { run->setEnabled(!entry_.lacksFilters(bench_)); };
    connect(&session_, &Session::setupChanged, run, enable);
    enable();
    connect(&experiment, &Experiment::progressed, this, [run, progress, &experiment] {
        run->setText(experiment.isRunning() ? tr("Stop") : tr("Run"));
        progress->setRange(0, experiment.count());
        progress->setValue(experiment.done());
        progress->setVisible(experiment.isRunning());
    });
}

void FigurePane::refresh() {
    const Plot plot = entry_.plot != nullptr ? entry_.plot(bench_) : Plot();
    if (entry_.plot == nullptr || assignIfDifferent(drawnPlot_, plot))
        canvas_->refresh();
    const bool applies = !entry_.lacksFilters(bench_);
    if (entry_.subtitle != nullptr)
        setSubtitle(applies ? entry_.subtitle(bench_) : QString(), true);
    note_->setText(applies && entry_.note != nullptr ? entry_.note(bench_) : QString());
    note_->setVisible(!note_->text().isEmpty());
}

Pane* makeFigurePane(const PaneSetup& setup) {
    auto* pane = new FigurePane(setup);
    pane->addExportButton();
    return pane;
}

} // namespace quarbor
