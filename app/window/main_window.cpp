#include "window/main_window.h"

#include "dialogs/export_dialog.h"
#include "lessons/lesson_panel.h"
#include "widgets/controls.h"
#include "widgets/style.h"
#include "window/menus.h"
#include "window/timeline_bar.h"
#include "window/transport_bar.h"

#include <QCloseEvent>
#include <QDialog>
#include <QMimeData>
#include <QScreen>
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

/// With the words that ask `quarbor export` for each.
std::vector<Exportable> figuresOf(const Pane& pane) {
    std::vector<Exportable> figures = pane.exportables();
    for (int place = 0; place < countOf(figures); ++place) {
        QStringList words{"--pane", pane.objectName()};
        if (place > 0)
            words << "--figure" << QString::number(place + 1);
        for (const QString& setting : settingsOf(pane))
            words << "--set" << setting;
        if (pane.hasMeasured())
            words << "--measure";
        figures[place].words = words + figures[place].words;
    }
    return figures;
}

} // namespace

MainWindow::MainWindow(Setup setup)
    : session_(std::move(setup)), debugger_(session_), player_(session_, debugger_), documents_(*this, session_),
      presenter_(*this), lessons_(*this) {
    setDark(QSettings().value("dark").toBool());
    setAcceptDrops(true);
    workspaces_ = new Workspaces(session_, debugger_, documents_.draft());

    auto* timeline = new TimelineBar(session_, debugger_);
    auto* transport = new TransportBar(session_, player_, documents_, *workspaces_);
    auto* middle = new QHBoxLayout;
    middle->addWidget(new LessonPanel(lessons_));
    middle->addWidget(workspaces_, 1);
    auto* inside = new QVBoxLayout;
    inside->setContentsMargins(10, 10, 10, 5);
    inside->setSpacing(8);
    inside->addLayout(middle, 1);
    inside->addWidget(timeline);
    auto* desk = new QFrame;
    desk->setObjectName(QStringLiteral("desk"));
    auto* column = new QVBoxLayout(desk);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(transport);
    column->addLayout(inside, 1);
    setCentralWidget(desk);
    // Crowded panes must not push the window off the screen, or out of full screen.
    setMinimumSize(960, 560);
    addMenus(*this);

    connect(workspaces_, &Workspaces::switched, timeline,
            [=, this] { timeline->setShowsStep(!workspaces_->stagesOnlyCosts()); });
    connect(&presenter_, &Presenter::toggled, this, [=, this](bool isOn) {
        transport->setVisible(!isOn);
        timeline->setLarge(isOn);
        applyTheme(session_.theme(), isOn);
    });
    connect(&documents_, &Documents::changed, this, &MainWindow::showTitle);
    connect(&session_, &Session::setupChanged, this, &MainWindow::showTitle);
    connect(&debugger_, &Debugger::bookmarksChanged, this, &MainWindow::showTitle);
    connect(&documents_, &Documents::created, this, [this] { workspaces_->board().editAction()->setChecked(true); });
    for (const Pane* pane : workspaces_->findChildren<Pane*>())
        connect(pane, &Pane::exportRequested, this, &MainWindow::exportFigure);
    showTitle();
    if (!restoreGeometry(QSettings().value("geometry").toByteArray()))
        resize(QSize(1600, 900).boundedTo(screen()->availableSize()));
    workspaces_->board().canvas().setFocus();
}

/// The panes refer to the session, so they must go before it does.
MainWindow::~MainWindow() {
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    delete takeCentralWidget();
}

SavedRun MainWindow::currentRun() {
    const WalkLab& walk = workspaces_->walkLab();
    const CircuitLab& circuit = workspaces_->circuitLab();
    const auto stepOf = [&](const Track& track) {
        return session_.track() == &track ? std::optional(track.place()) : std::nullopt;
    };
    return {
        session_.setup(), debugger_.breakpoints(), debugger_.bookmarks(), session_.moment().position(), walk.settings(),
        stepOf(walk),     circuit.options(),       stepOf(circuit)};
}

void MainWindow::restore(const SavedRun& run) {
    session_.open(run.setup, run.position);
    for (const Breakpoint& breakpoint : run.breakpoints)
        debugger_.toggle(breakpoint);
    for (const Bookmark& bookmark : run.bookmarks)
        debugger_.setBookmark(bookmark);
    workspaces_->walkLab().restore(run.walk, run.walkStep.value_or(0));
    workspaces_->circuitLab().restore(run.circuit, run.circuitStep.value_or(0));
    if (run.walkStep || run.circuitStep)
        workspaces_->switchTo(run.walkStep ? Workspaces::Kind::QuantumSearch : Workspaces::Kind::Circuit);
    else if (workspaces_->current() > Workspaces::Kind::Filtering)
        workspaces_->switchTo(Workspaces::Kind::Filtering);
}

void MainWindow::setDark(bool isDark) {
    const Theme theme = isDark ? Theme::dark() : Theme::light();
    QSettings().setValue("dark", isDark);
    applyTheme(theme, presenter_.isOn());
    session_.setTheme(theme);
}

ExportDialog* MainWindow::makeExportDialog(const Pane* pane) {
    using enum Workspaces::Kind;
    player_.setPlaying(false);
    const Workspaces::Kind kind = workspaces_->current();
    const bool showsSearch = kind == Search || kind == Filtering || kind == Compare;
    int view =
        kind == Filtering && session_.moment().step().call != none ? ExportDialog::GraphView : ExportDialog::TreeView;
    std::vector<Exportable> ofPanes;
    for (const Pane* each : workspaces_->panes()) {
        const std::vector<Exportable> offered =
            each->visibleRegion().isEmpty() ? std::vector<Exportable>() : figuresOf(*each);
        if (!offered.empty() && (each == pane || (pane == nullptr && !showsSearch && ofPanes.empty())))
            view = ExportDialog::FirstOfPanes + countOf(ofPanes);
        ofPanes.insert(ofPanes.end(), offered.begin(), offered.end());
    }
    return new ExportDialog(
        this, session_,
        {currentRun(), workspaces_->tree().canvas().folding(), workspaces_->board().exportable(), std::move(ofPanes)},
        view);
}

void MainWindow::exportFigure(const Pane* pane) {
    makeExportDialog(pane)->open();
}

void MainWindow::copyFigure() {
    std::unique_ptr<ExportDialog>(makeExportDialog(nullptr))->copyFigure();
}

void MainWindow::showTitle() {
    setWindowTitle(tr("%1%2 – Quarbor")
                       .arg(qtText(session_.model().name), documents_.hasUnsavedEdits() ? tr(" (edited)") : QString()));
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!mayClose_ && documents_.hasUnsavedEdits()) {
        event->ignore();
        documents_.confirmLeaving([this] {
            mayClose_ = true;
            close();
        });
        return;
    }
    presenter_.setOn(false);
    workspaces_->saveArrangement();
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
