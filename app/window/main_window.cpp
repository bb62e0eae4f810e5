#include "window/main_window.h"

#include "dialogs/export_dialog.h"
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

} // namespace

MainWindow::MainWindow(Setup setup)
    : session_(std::move(setup)), debugger_(session_), player_(session_, debugger_), documents_(*this, session_) {
    setDark(QSettings().value("dark").toBool());
    setAcceptDrops(true);
    workspaces_ = new Workspaces(session_, debugger_, documents_.draft());

    auto* inside = new QVBoxLayout;
    inside->setContentsMargins(10, 10, 10, 5);
    inside->setSpacing(8);
    inside->addWidget(workspaces_, 1);
    inside->addWidget(new TimelineBar(session_, debugger_));
    auto* desk = new QFrame;
    desk->setObjectName(QStringLiteral("desk"));
    auto* column = new QVBoxLayout(desk);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(new TransportBar(session_, player_, documents_, *workspaces_));
    column->addLayout(inside, 1);
    setCentralWidget(desk);
    addMenus(*this);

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
    const WalkLab& lab = workspaces_->walkLab();
    return {session_.setup(),      debugger_.breakpoints(),
            debugger_.bookmarks(), session_.moment().position(),
            lab.settings(),        session_.track() == &lab ? std::optional(lab.place()) : std::nullopt};
}

void MainWindow::restore(const SavedRun& run) {
    session_.open(run.setup, run.position);
    for (const Breakpoint& breakpoint : run.breakpoints)
        debugger_.toggle(breakpoint);
    for (const Bookmark& bookmark : run.bookmarks)
        debugger_.setBookmark(bookmark);
    workspaces_->walkLab().restore(run.walk, run.walkStep.value_or(0));
    if (run.walkStep)
        workspaces_->switchTo(Workspaces::Kind::QuantumSearch);
    else if (workspaces_->current() > Workspaces::Kind::Filtering)
        workspaces_->switchTo(Workspaces::Kind::Filtering);
}

void MainWindow::setDark(bool isDark) {
    const Theme theme = isDark ? Theme::dark() : Theme::light();
    QSettings().setValue("dark", isDark);
    applyTheme(theme);
    session_.setTheme(theme);
}

void MainWindow::exportFigure(const Pane* pane) {
    player_.setPlaying(false);
    const bool showsSearch =
        workspaces_->current() == Workspaces::Kind::Search || workspaces_->current() == Workspaces::Kind::Filtering;
    const bool isInFilter =
        workspaces_->current() == Workspaces::Kind::Filtering && session_.moment().step().call != none;
    int view = isInFilter ? ExportDialog::graphView : ExportDialog::treeView;
    std::vector<Exportable> extras;
    for (const QDockWidget* dock : workspaces_->panes()) {
        const auto* each = static_cast<const Pane*>(dock);
        const std::vector<Exportable> offered =
            each->visibleRegion().isEmpty() ? std::vector<Exportable>() : each->exportables();
        if (offered.empty())
            continue;
        if (each == pane || (pane == nullptr && !showsSearch && extras.empty()))
            view = ExportDialog::firstExtra + countOf(extras);
        extras.insert(extras.end(), offered.begin(), offered.end());
    }
    (new ExportDialog(this, session_, std::move(extras), view, workspaces_->tree().canvas().folding(),
                      workspaces_->board().gridAction()->isChecked()))
        ->open();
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
