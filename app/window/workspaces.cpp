#include "window/workspaces.h"

#include <QSettings>

namespace quarbor {
namespace {

const WorkspaceRow& rowOf(Workspace workspace) {
    return workspaceTable()[static_cast<std::size_t>(workspace)];
}

Workspace homeOf(const Layout& layout) {
    switch (layout.steps()) {
    case Steps::None: return Workspace::Costs;
    case Steps::OfWalk: return Workspace::QuantumSearch;
    case Steps::OfCircuit: return Workspace::Circuit;
    case Steps::OfSearch: break;
    }
    if (layout.has("compare"))
        return Workspace::TwoRuns;
    return layout.has("graph") || layout.has("grover") ? Workspace::Filtering : Workspace::Search;
}

} // namespace

Workspaces::Workspaces(Workbench& bench, SourceDraft& draft)
    : PaneArea(bench, draft), bench_(bench),
      current_(static_cast<Workspace>(
          std::clamp(QSettings().value("workspace", 1).toInt(), 0, countOf(workspaceTable()) - 1))) {
    // Earlier versions kept Qt's dock states here, in which one workspace's panes could leak into another's.
    QSettings().remove("arrangement");
    for (const Pane* each : panes()) {
        connect(each, &Pane::revealRequested, this, &Workspaces::reveal);
        connect(each, &Pane::quantumSearchRequested, this, &Workspaces::searchQuantumlyFrom);
    }
    connect(this, &PaneArea::rearranged, this, [this] {
        if (!beforeStage_)
            QSettings().setValue(settingsKey(), layoutOnShow().text());
    });
    connect(&bench.debugger, &Debugger::asked, this, &Workspaces::revealWhy);
    connect(&bench.session, &Session::setupChanged, this, &Workspaces::followFilterMode);
    connect(&bench.session, &Session::setupChanged, this, &Workspaces::takeFirstLook);
    connect(&bench.session, &Session::opened, this, &Workspaces::followRecording);
    load();
    enter(rowOf(current_).steps);
    followRecording();
}

/// Most panes have nothing to show of another solver's tree.
void Workspaces::followRecording() {
    if (recordingOf(bench_.session.model()) == nullptr || beforeStage_)
        return;
    switchTo(Workspace::Search);
    reveal("solver");
    reveal("tree");
}

QString Workspaces::settingsKey() const {
    return QStringLiteral("layouts/%1-%2").arg(isWide_ ? "wide" : "narrow").arg(static_cast<int>(current_));
}

void Workspaces::load() {
    const Layout kept = Layout::parse(QSettings().value(settingsKey()).toString());
    showLayout(kept.columns.isEmpty() ? Layout::parse(isWide_ ? rowOf(current_).wide : rowOf(current_).narrow) : kept,
               false);
}

/// A projector gets layouts of its own, and leaves those of the desk alone.
void Workspaces::resizeEvent(QResizeEvent* event) {
    const bool isWide = window()->width() >= WorkspaceRow::wideWindow;
    if (std::exchange(isWide_, isWide) != isWide && !beforeStage_) {
        load();
        if (current_ == Workspace::Search)
            followRecording();
        wasQuantum_.reset();
        followFilterMode();
    }
    PaneArea::resizeEvent(event);
}

void Workspaces::enter(Steps steps) {
    bench_.follow(steps, layoutOnShow().has("compare"));
    takeFirstLook();
    followFilterMode();
    const QList<Canvas*> canvases =
        (current_ == Workspace::Search && pane("tree").isVisible() ? &pane("tree") : static_cast<QWidget*>(this))
            ->findChildren<Canvas*>();
    if (const auto first = std::ranges::find_if(canvases, &QWidget::isVisible); first != canvases.end())
        (*first)->setFocus();
    emit switched();
}

void Workspaces::switchTo(Workspace workspace, bool afresh) {
    if (workspace == current_ && !beforeStage_ && !afresh)
        return;
    current_ = workspace;
    beforeStage_.reset();
    QSettings().setValue("workspace", static_cast<int>(current_));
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
    current_ = homeOf(layout);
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
    bringToFront(name);
}

void Workspaces::revealWhy() {
    constexpr double roomyShare = 80;
    if (recordingOf(bench_.session.model()) != nullptr) {
        reveal("solver");
        return;
    }
    if (pane("why").isVisible() || layoutOnShow().floating.contains("why"))
        return;
    reveal("why");
    rearrange([&](Layout& layout) { layout.cellOf("why")->share = std::max(layout.cellOf("why")->share, roomyShare); });
}

/// Grover comes to the front with quantum filtering, and gives its place back without it.
void Workspaces::followFilterMode() {
    const bool isQuantum = bench_.session.options().quantum.mode != FilterMode::Classical;
    if (current_ != Workspace::Filtering || beforeStage_ || std::exchange(wasQuantum_, isQuantum) == isQuantum)
        return;
    Layout layout = layoutOnShow();
    if (const Layout::Cell* cell = layout.cellOf("grover"); cell != nullptr && (isQuantum || cell->front == u"grover"))
        reveal(isQuantum ? "grover" : cell->tabs.front());
}

void Workspaces::takeFirstLook() {
    constexpr int quickSize = 2048;
    CostLab& lab = bench_.costLab;
    if (current_ != Workspace::Costs || beforeStage_) {
        for (const Study study : std::exchange(firstLooks_, {}))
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
        firstLooks_.push_back(study);
    }
}

} // namespace quarbor
