#include "window/workspaces.h"

#include <QSettings>

namespace quarbor {
namespace {

const WorkspaceRow& rowOf(Workspace workspace) {
    return workspaceTable()[static_cast<std::size_t>(workspace)];
}

std::optional<Workspace> workspaceNamed(const QString& name) {
    const auto found = std::ranges::find(workspaceTable(), name, &WorkspaceRow::name);
    return found == workspaceTable().end() ? std::nullopt
                                           : std::optional(static_cast<Workspace>(found - workspaceTable().begin()));
}

/// Settings that were stored with a workspace's number get its name instead.
void migrateStoredLayouts() {
    static const QStringList byNumber{"search", "filtering", "quantum-search", "costs", "circuit", "two-runs", "debug"};
    QSettings settings;
    settings.remove("arrangement");
    for (int number = 0; number < countOf(byNumber); ++number) {
        if (settings.value("workspace").toString() == QString::number(number))
            settings.setValue("workspace", byNumber[number]);
        for (const QString prefix : {"layouts/wide-", "layouts/narrow-"}) {
            if (const QString old = prefix + QString::number(number); settings.contains(old)) {
                settings.setValue(prefix + byNumber[number], settings.value(old));
                settings.remove(old);
            }
        }
    }
}

/// The workspace that a staged layout is most like, which the toolbar then shows as the current one.
Workspace workspaceFor(const Layout& layout) {
    switch (layout.steps()) {
    case Steps::None: return Workspace::Costs;
    case Steps::OfWalk: return Workspace::QuantumSearch;
    case Steps::OfCircuit: return Workspace::Circuit;
    case Steps::OfGrover: return Workspace::Grover;
    case Steps::OfSearch: break;
    }
    if (layout.has("compare"))
        return Workspace::TwoRuns;
    return layout.has("graph") || layout.has("grover") || layout.has("network") ? Workspace::Filtering
                                                                                : Workspace::Search;
}

} // namespace

Workspaces::Workspaces(Workbench& bench, SourceDraft& draft) : PaneArea(bench, draft), bench_(bench) {
    migrateStoredLayouts();
    current_ = workspaceNamed(QSettings().value("workspace").toString()).value_or(current_);
    for (const Pane* each : panes()) {
        connect(each, &Pane::revealRequested, this, &Workspaces::reveal);
        connect(each, &Pane::quantumSearchRequested, this, &Workspaces::searchQuantumlyFrom);
    }
    connect(this, &PaneArea::rearranged, this, [this] {
        if (!beforeStage_)
            QSettings().setValue(settingsKey(), layoutOnShow().text());
        noteArrangement();
    });
    connect(&bench.debugger, &Debugger::asked, this, &Workspaces::revealWhy);
    connect(&bench.session, &Session::setupChanged, this, &Workspaces::followFilterMode);
    connect(&bench.session, &Session::setupChanged, this, &Workspaces::offerNetworkInPlaceOfPicture);
    connect(&bench.session, &Session::setupChanged, this, &Workspaces::startDefaultStudies);
    connect(&bench.session, &Session::opened, this, &Workspaces::showSolverPanesIfNeeded);
    // That workspace shows nothing of a model, so it would seem that nothing had been opened.
    connect(&bench.session, &Session::opened, this, [this] {
        if (current_ == Workspace::Grover && !beforeStage_)
            switchTo(Workspace::Search);
    });
    load();
    enter(rowOf(current_).steps);
    showSolverPanesIfNeeded();
}

/// Most panes have nothing to show of another solver's tree, so opening one switches to the panes that do.
void Workspaces::showSolverPanesIfNeeded() {
    if (!bench_.session.abilities().hasNodeDetails || beforeStage_)
        return;
    switchTo(Workspace::Search);
    reveal("solver");
    reveal("tree");
}

QString Workspaces::settingsKey() const {
    return QStringLiteral("layouts/%1-%2").arg(isWide_ ? "wide" : "narrow").arg(rowOf(current_).name);
}

void Workspaces::load() {
    const Layout kept = Layout::parse(QSettings().value(settingsKey()).toString());
    showLayout(kept.columns.isEmpty() ? Layout::parse(isWide_ ? rowOf(current_).wide : rowOf(current_).narrow) : kept,
               false);
    offerNetworkInPlaceOfPicture();
    noteArrangement();
}

/// Without filters the constraint's picture is hidden. If it was in front, or the layout has no network, the network
/// takes its place.
void Workspaces::offerNetworkInPlaceOfPicture() {
    Layout layout = layoutOnShow();
    Layout::Cell* const cell = layout.cellOf("graph");
    if (beforeStage_ || cell == nullptr || bench_.session.options().inference == Inference::Filters)
        return;
    if (!layout.has("network"))
        cell->tabs.insert(cell->tabs.indexOf("graph") + 1, "network");
    if (cell->front == u"graph" && cell->tabs.contains("network"))
        cell->front = "network";
    if (layout.text() != layoutOnShow().text()) {
        showLayout(layout, false);
        noteArrangement();
    }
}

void Workspaces::noteArrangement() {
    bench_.arrangement = {rowOf(current_).name, layoutOnShow().text()};
}

bool Workspaces::arrange(const Arrangement& arrangement) {
    const std::optional<Workspace> workspace = workspaceNamed(arrangement.workspace);
    if (!workspace)
        return false;
    switchTo(*workspace, true);
    if (const Layout layout = Layout::parse(arrangement.panes); !layout.columns.isEmpty()) {
        showLayout(layout, false);
        enter(rowOf(current_).steps);
    }
    return true;
}

/// Wide and narrow windows have separate layouts, so that arranging the panes for a projector does not disturb those
/// for a large screen.
void Workspaces::resizeEvent(QResizeEvent* event) {
    const bool wasWide = isWide_;
    isWide_ = window()->width() >= WorkspaceRow::wideWindow;
    if (isWide_ != wasWide && !beforeStage_) {
        const QString filled = filledPane();
        load();
        if (current_ == Workspace::Search)
            showSolverPanesIfNeeded();
        wasQuantum_.reset();
        followFilterMode();
        fillWith(filled);
    }
    PaneArea::resizeEvent(event);
}

void Workspaces::enter(Steps steps) {
    bench_.follow(steps, layoutOnShow().has("compare"));
    startDefaultStudies();
    followFilterMode();
    const QList<Canvas*> canvases =
        (current_ == Workspace::Search && pane("tree").isVisible() ? &pane("tree") : static_cast<QWidget*>(this))
            ->findChildren<Canvas*>();
    if (const auto first = std::ranges::find_if(canvases, &QWidget::isVisible); first != canvases.end())
        (*first)->setFocus();
    else
        setFocus(); // Qt might otherwise pass the focus to the source, where the timeline's keys would be typed.
    noteArrangement();
    emit switched();
}

void Workspaces::switchTo(Workspace workspace, bool afresh) {
    if (workspace == current_ && !beforeStage_ && !afresh) {
        fillWith({});
        return;
    }
    current_ = workspace;
    beforeStage_.reset();
    QSettings().setValue("workspace", rowOf(current_).name);
    load();
    enter(rowOf(current_).steps);
}

void Workspaces::resetCurrent() {
    unstage();
    QSettings().remove(settingsKey());
    load();
}

void Workspaces::prepareStage() {
    beforeStage_ = beforeStage_.value_or(current_);
}

void Workspaces::stage(const Layout& layout) {
    prepareStage();
    current_ = workspaceFor(layout);
    showLayout(layout, true);
    enter(layout.steps());
}

void Workspaces::unstage() {
    if (beforeStage_)
        switchTo(*beforeStage_);
}

void Workspaces::searchQuantumlyFrom(NodeId node) {
    bench_.walkLab.startFrom(node);
    switchTo(Workspace::QuantumSearch);
}

void Workspaces::reveal(const QString& name) {
    if (!layoutOnShow().has(name) && (name == u"compare" || (current_ == Workspace::TwoRuns && !beforeStage_)))
        switchTo(name == u"compare" ? Workspace::TwoRuns : Workspace::Debug);
    // The other workspaces have no place that is large enough for four trees.
    if (name == u"inferences" && !layoutOnShow().has(name) && !beforeStage_)
        switchTo(Workspace::Search);
    bringToFront(name);
    noteArrangement();
}

void Workspaces::revealWhy() {
    constexpr double roomyShare = 80;
    if (bench_.session.abilities().hasNodeDetails) {
        reveal("solver");
        return;
    }
    // Two runs has its own place for the answer.
    if (pane("why").isVisible() || pane("compare").isVisible())
        return;
    fillWith({});
    if (pane("why").isVisible() || layoutOnShow().floating.contains("why"))
        return;
    reveal("why");
    rearrange([&](Layout& layout) { layout.cellOf("why")->share = std::max(layout.cellOf("why")->share, roomyShare); });
}

/// Brings the Grover pane to the front when filtering becomes quantum, and the first tab of its cell when that ends.
void Workspaces::followFilterMode() {
    const bool isQuantum = usesQuantumFilters(bench_.session.options());
    if (current_ != Workspace::Filtering || beforeStage_ || wasQuantum_ == isQuantum)
        return;
    wasQuantum_ = isQuantum;
    Layout layout = layoutOnShow();
    if (const Layout::Cell* cell = layout.cellOf("grover"); cell != nullptr && (isQuantum || cell->front == u"grover"))
        reveal(isQuantum ? "grover" : cell->tabs.front());
}

void Workspaces::startDefaultStudies() {
    constexpr int quickSize = 2048;
    CostLab& lab = bench_.costLab;
    if (current_ != Workspace::Costs || beforeStage_) {
        for (const Study study : std::exchange(autoStartedStudies_, {}))
            lab.stop(study);
        return;
    }
    for (const Study study : {Study::Scaling, Study::Searches}) {
        const Experiment& experiment = lab.experiment(study);
        if (experiment.isRunning() || (experiment.done() > 0 && !experiment.wasStopped()))
            continue;
        if (study == Study::Scaling && bench_.view().scalingSize > quickSize)
            bench_.set("scalingSize", QString::number(quickSize));
        lab.run(study, bench_.settings());
        autoStartedStudies_.push_back(study);
    }
}

} // namespace quarbor
