#include "window/main_window.h"

#include "dialogs/export_dialog.h"
#include "glossary/model_names.h"
#include "widgets/style.h"
#include "window/lesson_editor.h"
#include "window/lesson_panel.h"
#include "window/start_bar.h"
#include "window/timeline_bar.h"
#include "window/transport_bar.h"

#include <QCloseEvent>
#include <QDialog>
#include <QMenuBar>
#include <QMimeData>
#include <QSettings>

namespace quarbor {
namespace {

QStringList droppedFiles(const QDropEvent& event) {
    QStringList paths;
    for (const QUrl& url : event.mimeData()->urls())
        if (url.isLocalFile())
            paths.append(url.toLocalFile());
    return paths;
}

} // namespace

MainWindow::MainWindow(Setup setup)
    : bench_(std::move(setup)), lessons_(bench_), documents_(*this, bench_.session),
      recovery_(*this, bench_, documents_), presenter_(*this) {
    setDark(QSettings().value("dark").toBool());
    setAnimates(QSettings().value("animates", true).toBool());
    setAcceptDrops(true);
    new ModelNames(session(), *this);
    workspaces_ = new Workspaces(bench_, documents_.draft());

    auto* timeline = new TimelineBar(session(), debugger());
    auto* transport = new TransportBar(bench_, documents_, *workspaces_, *menuBar());
    auto* middle = new QHBoxLayout;
    middle->addWidget(new LessonPanel(lessons_));
    lessonEditor_ = new LessonEditor(*this);
    middle->addWidget(lessonEditor_);
    middle->addWidget(workspaces_, 1);
    auto* inside = new QVBoxLayout;
    inside->setContentsMargins(10, 10, 10, 5);
    inside->setSpacing(8);
    inside->addLayout(middle, 1);
    inside->addWidget(timeline);
    auto* desk = new QFrame;
    desk->setObjectName(QStringLiteral("desk"));
    startBar_ = new StartBar(*this, *desk);
    inside->insertWidget(0, startBar_);
    auto* column = new QVBoxLayout(desk);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(transport);
    column->addLayout(inside, 1);
    setCentralWidget(desk);
    // Crowded panes must not push the window off the screen, or out of full screen.
    setMinimumSize(960, 560);
    addMenus();

    connect(workspaces_, &Workspaces::switched, timeline,
            [=, this] { timeline->setShowsStep(!workspaces_->stagesOnlyCosts()); });
    connect(&presenter_, &Presenter::toggled, this, [=, this](bool isOn) {
        Staging staging = session().appearance().staging();
        staging.isPresenting = isOn;
        session().appearance().setStaging(staging);
        transport->setVisible(!isOn);
        timeline->setLarge(isOn);
        applyTheme(session().appearance().theme(), isOn);
    });
    lessons_.setGuard([this](const std::function<void()>& goOn) { documents_.saving().confirmLeaving(goOn); });
    connect(&lessons_, &LessonPlayer::pageOpening, workspaces_, &Workspaces::prepareStage);
    connect(&lessons_, &LessonPlayer::pageOpened, &documents_, &Documents::adoptOpenModel);
    connect(&lessons_, &LessonPlayer::pageOpened, this,
            [this] { bench_.openFiles.set(OpenFiles::Role::Lesson, lessons_.lesson().files); });
    connect(&lessons_, &LessonPlayer::staged, workspaces_, &Workspaces::stage);
    connect(&lessons_, &LessonPlayer::changed, workspaces_, &Workspaces::refit);
    connect(&lessons_, &LessonPlayer::closed, workspaces_, &Workspaces::unstage);
    connect(&bench_, &Workbench::settingsChanged, this, &MainWindow::showTitle);
    connect(&documents_, &Documents::changed, this, &MainWindow::showTitle);
    connect(&documents_, &Documents::changed, timeline, [=, this] { timeline->setVisible(!documents_.isMending()); });
    connect(&documents_.draft(), &SourceDraft::edited, this, &MainWindow::showTitle);
    connect(&documents_.draft(), &SourceDraft::replaced, this, &MainWindow::showTitle);
    connect(&session().marks(), &Marks::changed, this, &MainWindow::showTitle);
    connect(&session().appearance(), &Appearance::stagingChanged, this, &MainWindow::showTitle);
    connect(&documents_, &Documents::created, this, [this] { board().editAction()->setChecked(true); });
    for (const Pane* pane : workspaces_->panes())
        connect(pane, &Pane::exportRequested, this, &MainWindow::exportFigure);
    showTitle();
    restoreSize();
    board().canvas().setFocus();
}

/// The panes refer to the session, so they must go before it does.
MainWindow::~MainWindow() {
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    delete takeCentralWidget();
}

void MainWindow::restoreSize() {
    if (!restoreGeometry(QSettings().value("geometry").toByteArray()))
        resize(1600, 900);
    // The frame is not known until the window is shown, so on a small screen the window manager gets to decide.
    if (const QSize fitted = fittedToScreen(*this, size()); fitted != size()) {
        resize(fitted);
        setWindowState(Qt::WindowMaximized);
    }
}

void MainWindow::restore(const SavedRun& run) {
    using enum Workspace;
    bench_.follow(Steps::OfSearch, false);
    bench_.restore(run);
    // If the run names no workspace, it gets one that can show its step.
    Workspace wanted = Filtering;
    if (run.twoRuns)
        wanted = TwoRuns;
    else if (run.walkStep)
        wanted = QuantumSearch;
    else if (run.circuitStep)
        wanted = Circuit;
    else if (workspaces_->current() == Search || workspaces_->current() == Debug)
        wanted = workspaces_->current();
    if (!workspaces_->arrange(run.arrangement))
        workspaces_->switchTo(wanted, true);
}

void MainWindow::listenForSolver() {
    workspaces_->switchTo(Workspace::Search);
    workspaces_->reveal("solver");
    // Another program may have taken the usual port, so port 0, which means any free port, is tried next. The Solver
    // pane shows which one is in use.
    for (const int port : {Listener::usualPort, 0}) {
        try {
            if (!bench_.listener.isListening())
                bench_.listener.start(port);
        } catch (const InputError& error) {
            session().tell(qtText(error.what()));
        }
    }
}

void MainWindow::setAnimates(bool animates) {
    QSettings().setValue("animates", animates);
    Staging staging = session().appearance().staging();
    staging.animates = animates;
    session().appearance().setStaging(staging);
}

void MainWindow::setDark(bool isDark) {
    const Theme theme = isDark ? Theme::dark() : Theme::light();
    QSettings().setValue("dark", isDark);
    applyTheme(theme, presenter_.isOn());
    session().appearance().setTheme(theme);
}

ExportDialog* MainWindow::makeExportDialog(const Pane* pane) {
    using enum Workspace;
    player().setPlaying(false);
    const Workspace kind = workspaces_->current();
    const bool showsSearch = kind != QuantumSearch && kind != Costs && kind != Circuit && kind != Grover;
    const bool showsFilter =
        kind == Filtering && session().moment().step().call != none && workspaces_->pane("graph").isVisible();
    int view = showsFilter ? ExportDialog::GraphView : ExportDialog::TreeView;
    if (pane == nullptr && kind == Filtering && workspaces_->pane("network").isVisible())
        pane = &workspaces_->pane("network");
    std::vector<Exportable> ofPanes;
    for (const Pane* each : workspaces_->panes()) {
        // The dialog always offers these three.
        if (!each->isVisible() || QStringList{"board", "graph", "tree"}.contains(each->objectName()))
            continue;
        const std::vector<Exportable> offered = each->row().exportables(bench_);
        if (!offered.empty() && (each == pane || (pane == nullptr && !showsSearch && ofPanes.empty())))
            view = ExportDialog::FirstOfPanes + countOf(ofPanes);
        ofPanes.insert(ofPanes.end(), offered.begin(), offered.end());
    }
    return new ExportDialog(this, bench_,
                            {bench_.savedRun(), tree().canvas().folding(), std::move(ofPanes), bench_.openFiles}, view);
}

void MainWindow::exportFigure(const Pane* pane) {
    makeExportDialog(pane)->open();
}

void MainWindow::copyFigure() {
    std::unique_ptr<ExportDialog>(makeExportDialog(nullptr))->copyFigure();
}

void MainWindow::showTitle() {
    workspaces_->pane("source").setUnsaved(documents_.draft().isEdited());
    setWindowTitle(
        tr("%1%2 – Quarbor").arg(session().shownName(), documents_.hasUnsavedEdits() ? tr(" (edited)") : QString()));
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!mayClose_ && (documents_.hasUnsavedEdits() || !bench_.listener.unsavedRuns().isEmpty())) {
        event->ignore();
        documents_.saving().confirmQuitting([this] {
            mayClose_ = true;
            close();
        });
        return;
    }
    recovery_.finish();
    presenter_.setOn(false);
    lastVisit_.finish();
    QSettings().setValue("geometry", saveGeometry());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(!droppedFiles(*event).isEmpty());
}

void MainWindow::dropEvent(QDropEvent* event) {
    if (const QStringList paths = droppedFiles(*event); !paths.isEmpty())
        documents_.openFiles(paths);
    event->accept();
}

} // namespace quarbor
