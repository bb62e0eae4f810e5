#include "window/workspaces.h"

#include "circuit_panes/circuit_panes.h"
#include "io/input_error.h"
#include "io/text.h"
#include "panes/breakpoints_pane.h"
#include "panes/constraints_pane.h"
#include "panes/objective_pane.h"
#include "panes/source_pane.h"
#include "panes/strategy_pane.h"
#include "panes/why_pane.h"
#include "quantum_panes/filter_panes.h"
#include "walk_panes/walk_panes.h"

#include <QSettings>

#include <numeric>

namespace quarbor {
namespace {

/// Raise it when the set of panes changes, so that an old arrangement is not applied to it.
constexpr int arrangementVersion = 1;

} // namespace

Workspaces::Workspaces(Session& session, Debugger& debugger, SourceDraft& draft)
    : session_(session), walkLab_(new WalkLab(session)), circuitLab_(new CircuitLab(session)),
      board_(new BoardPane(session, debugger)), graph_(new GraphPane(session, debugger)),
      tree_(new TreePane(session, debugger)), algorithm_(new AlgorithmPane(session, debugger)),
      strategy_(new StrategyPane(session)), why_(new WhyPane(session)),
      constraints_(new ConstraintsPane(session, debugger)), breakpoints_(new BreakpointsPane(session, debugger)),
      objective_(new ObjectivePane(session)), grover_(makeGroverPane(session, debugger)),
      queries_(makeQueriesPane(session)), errors_(makeErrorsPane(session)), scaling_(makeScalingPane(session)),
      theory_(makeTheoryPane(session)),
      quantumTree_(makeQuantumTreePane(session, *walkLab_, [this] { switchTo(Kind::Circuit); })),
      walkSteps_(makeWalkStepsPane(session, *walkLab_)), phases_(makePhasePane(session, *walkLab_)),
      spectrum_(makeSpectrumPane(session, *walkLab_)), searchCosts_(makeSearchCostsPane(session, *walkLab_)),
      chunkCosts_(makeChunkCostsPane(session, *walkLab_)), growth_(makeGrowthPane(session)),
      circuit_(makeCircuitPane(session, *circuitLab_, [this] { switchTo(Kind::QuantumSearch); })),
      superposition_(makeSuperpositionPane(session, *circuitLab_)), litTree_(makeLitTreePane(session, *circuitLab_)),
      walkFiltering_(makeWalkFilteringPane(session, *walkLab_)), resources_(makeResourcesPane(session, *walkLab_)),
      source_(makeSourcePane(session, draft)), compare_(new ComparePane(session)) {
    setObjectName(QStringLiteral("docks"));
    setWindowFlags(Qt::Widget);
    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setContextMenuPolicy(Qt::NoContextMenu);
    for (QDockWidget* pane : panes()) {
        addDockWidget(Qt::LeftDockWidgetArea, pane);
        pane->hide();
    }
    // Children are deleted in the order in which they were added, and the panes must go first.
    walkLab_->setParent(this);
    circuitLab_->setParent(this);
    connect(tree_, &TreePane::quantumSearchRequested, this, &Workspaces::searchQuantumlyFrom);
    current_ = static_cast<Kind>(std::clamp(QSettings().value("workspace", 1).toInt(), 0, countOf(titles()) - 1));
    connect(&session, &Session::opened, this, &Workspaces::showPanesThatApply);
    connect(&session, &Session::explained, this, [this] { revealRoomily(*why_); });
    connect(&session, &Session::setupChanged, this, &Workspaces::followFilterMode);
}

QStringList Workspaces::titles() {
    return {tr("Search"), tr("Filtering"), tr("Quantum search"), tr("Costs"), tr("Circuit"), tr("Compare two runs")};
}

QList<Pane*> Workspaces::panes() const {
    return {board_,       graph_,         tree_,    algorithm_,     strategy_,    why_,        constraints_,
            breakpoints_, objective_,     grover_,  queries_,       errors_,      scaling_,    theory_,
            quantumTree_, walkSteps_,     phases_,  spectrum_,      searchCosts_, chunkCosts_, growth_,
            circuit_,     superposition_, litTree_, walkFiltering_, resources_,   source_,     compare_};
}

Pane& Workspaces::paneNamed(const QString& name) const {
    std::vector<std::string> names;
    for (Pane* pane : panes()) {
        if (pane->objectName() == name)
            return *pane;
        names.push_back(pane->objectName().toStdString());
    }
    throw InputError("there is no pane " + inQuotes(name.toStdString()) +
                     suggestion(name.toStdString(), {names.begin(), names.end()}));
}

bool Workspaces::isBusy() const {
    return session_.isBusy() || std::ranges::any_of(panes(), &Pane::isBusy);
}

QList<Canvas*> Workspaces::canvasesInHand() {
    QList<Canvas*> visible;
    for (Canvas* canvas : findChildren<Canvas*>())
        if (!canvas->visibleRegion().isEmpty())
            visible.append(canvas);
    for (const auto isInHand : {&QWidget::underMouse, &QWidget::hasFocus})
        if (const auto found = std::ranges::find_if(visible, isInHand); found != visible.end())
            return {*found};
    return visible;
}

/// Sizes mean nothing until the window has its own.
void Workspaces::showEvent(QShowEvent* /*event*/) {
    if (!std::exchange(isArranged_, true)) {
        restoreArrangement();
        followFilterMode();
    }
}

QString Workspaces::settingsKey() const {
    return QStringLiteral("arrangement/%1").arg(static_cast<int>(current_));
}

void Workspaces::saveArrangement() {
    if (beforeStage_)
        return;
    QSettings settings;
    settings.setValue(settingsKey(), saveState(arrangementVersion));
    settings.setValue("workspace", static_cast<int>(current_));
}

void Workspaces::restoreArrangement() {
    beforeStage_.reset();
    // A pane that a remembered arrangement does not mention would stay where it is.
    compare_->hide();
    if (!restoreState(QSettings().value(settingsKey()).toByteArray(), arrangementVersion))
        resetCurrent();
    showPanesThatApply();
    chooseTrack();
}

/// The workspace whose timeline these panes need.
Workspaces::Kind Workspaces::homeOf(const QList<Pane*>& chosen) const {
    const auto hasAny = [&](const QList<Pane*>& group) {
        return std::ranges::find_first_of(chosen, group) != chosen.end();
    };
    if (hasAny({circuit_, superposition_, litTree_}))
        return Kind::Circuit;
    if (hasAny({quantumTree_, walkSteps_, phases_, spectrum_}))
        return Kind::QuantumSearch;
    if (hasAny({compare_}))
        return Kind::Compare;
    if (hasAny({graph_, grover_}))
        return Kind::Filtering;
    return hasAny({board_, tree_, algorithm_, why_, constraints_, breakpoints_, strategy_, source_, objective_})
               ? Kind::Search
               : Kind::Costs;
}

void Workspaces::stage(const Columns& columns, QList<int> widths) {
    saveArrangement();
    beforeStage_ = beforeStage_.value_or(current_);
    isArranged_ = true;
    QList<Pane*> chosen;
    QList<QList<QList<QDockWidget*>>> places;
    for (const QList<Pane*>& column : columns) {
        chosen += column;
        places.emplace_back();
        for (Pane* pane : column)
            places.back().append({pane});
    }
    widths.resize(columns.size(), 1);
    const int total = std::accumulate(widths.begin(), widths.end(), 0);
    for (int& share : widths)
        share = share * 100 / total;
    current_ = homeOf(chosen);
    arrange(places, widths);
    for (const QList<Pane*>& column : columns)
        resizeDocks({column.begin(), column.end()}, QList<int>(column.size(), height() / countOf(column)),
                    Qt::Vertical);
    chooseTrack();
    if (auto* canvas = chosen.front()->findChild<Canvas*>())
        canvas->setFocus();
    emit switched();
}

void Workspaces::unstage() {
    if (beforeStage_)
        switchTo(*beforeStage_);
}

void Workspaces::chooseTrack() {
    if (current_ == Kind::Circuit)
        session_.setTrack(circuitLab_);
    else
        session_.setTrack(current_ == Kind::QuantumSearch ? walkLab_ : nullptr);
}

void Workspaces::searchQuantumlyFrom(NodeId node) {
    walkLab_->startFrom(node);
    switchTo(Kind::QuantumSearch);
}

void Workspaces::switchTo(Kind kind) {
    if (kind == current_ && !beforeStage_)
        return;
    saveArrangement();
    const Kind left = std::exchange(current_, kind);
    restoreArrangement();
    // Costs has tabs for both kinds of quantum work, and opens on those of the one just seen.
    if (kind == Kind::Costs && left != Kind::Search && left != Kind::Compare)
        for (Pane* pane : left == Kind::Filtering ? QList{queries_, scaling_, errors_, theory_}
                                                  : QList{searchCosts_, growth_, chunkCosts_, resources_})
            pane->raise();
    if (const QList<Canvas*> canvases = canvasesInHand(); kind == Kind::Search || !canvases.isEmpty())
        (kind == Kind::Search ? &tree_->canvas() : canvases.front())->setFocus();
    emit switched();
}

/// Each column is a stack of places, and each place a group of tabs.
void Workspaces::arrange(const QList<QList<QList<QDockWidget*>>>& columns, const QList<int>& widths) {
    for (QDockWidget* pane : panes()) {
        pane->setFloating(false);
        removeDockWidget(pane);
    }
    QList<QDockWidget*> tops;
    for (const auto& column : columns) {
        tops.append(column.front().front());
        addDockWidget(Qt::LeftDockWidgetArea, tops.back(), Qt::Horizontal);
        tops.back()->show();
    }
    for (const auto& column : columns) {
        for (int place = 1; place < column.size(); ++place) {
            splitDockWidget(column[place - 1].front(), column[place].front(), Qt::Vertical);
            column[place].front()->show();
        }
        for (const auto& tabs : column) {
            for (int tab = 1; tab < tabs.size(); ++tab) {
                tabifyDockWidget(tabs[tab - 1], tabs[tab]);
                tabs[tab]->show();
            }
            tabs.front()->raise();
        }
    }
    QList<int> pixels;
    for (const int percent : widths)
        pixels.append(width() * percent / 100);
    resizeDocks(tops, pixels, Qt::Horizontal);
}

void Workspaces::resetCurrent() {
    beforeStage_.reset();
    const auto share = [&](QDockWidget* upper, QDockWidget* lower, int percent) {
        resizeDocks({upper, lower}, {height() * percent / 100, height() * (100 - percent) / 100}, Qt::Vertical);
    };
    if (current_ == Kind::Search) {
        arrange({{{board_}, {objective_}},
                 {{tree_, graph_, source_}},
                 {{strategy_, constraints_, breakpoints_}, {algorithm_, why_}}},
                {30, 46, 24});
        share(board_, objective_, 64);
        share(strategy_, algorithm_, 48);
    } else if (current_ == Kind::Costs) {
        arrange({{{queries_, searchCosts_}},
                 {{scaling_, growth_}, {errors_, chunkCosts_}},
                 {{theory_, resources_, walkFiltering_}}},
                {29, 38, 33});
        share(scaling_, errors_, 52);
    } else if (current_ == Kind::Compare) {
        arrange({{{compare_}}}, {100});
    } else if (current_ == Kind::Circuit) {
        arrange({{{circuit_}, {superposition_}}, {{litTree_}, {walkFiltering_}}}, {66, 34});
        share(circuit_, superposition_, 62);
        share(litTree_, walkFiltering_, 46);
    } else if (current_ == Kind::QuantumSearch) {
        arrange({{{quantumTree_}}, {{phases_, spectrum_, board_, chunkCosts_}, {walkSteps_}}}, {68, 32});
        share(phases_, walkSteps_, 60);
    } else {
        arrange({{{board_}},
                 {{graph_, source_}},
                 {{algorithm_, constraints_, breakpoints_, strategy_}, {tree_, why_, grover_, errors_, objective_}}},
                {36, 34, 30});
        share(algorithm_, tree_, 55);
    }
    showPanesThatApply();
}

void Workspaces::showPanesThatApply() {
    if (beforeStage_)
        return;
    objective_->setVisible(session_.model().objective.has_value() && current_ <= Kind::Filtering);
    source_->setVisible(std::holds_alternative<FlatModel>(session_.model().family) && current_ <= Kind::Filtering);
}

void Workspaces::reveal(QDockWidget& pane) {
    if (dockWidgetArea(&pane) == Qt::NoDockWidgetArea && !pane.isFloating())
        addDockWidget(Qt::LeftDockWidgetArea, &pane, Qt::Horizontal);
    pane.show();
    pane.raise();
}

void Workspaces::revealRoomily(QDockWidget& pane) {
    reveal(pane);
    layout()->activate();
    // Qt takes the room only from panes that are named, so name the others of the column too.
    QList<QDockWidget*> column;
    for (QDockWidget* other : panes())
        if (other != &pane && other->x() == pane.x() && !other->isFloating() && !other->visibleRegion().isEmpty())
            column.append(other);
    const int roomy = height() * 16 / 25;
    if (column.isEmpty() || pane.height() >= roomy - 40)
        return;
    resizeDocks(column + QList{&pane}, QList<int>(column.size(), (height() - roomy) / countOf(column)) + QList{roomy},
                Qt::Vertical);
}

void Workspaces::followFilterMode() {
    const FilterMode mode = session_.options().quantum.mode;
    if (std::exchange(shownMode_, mode) == FilterMode::Classical && mode != FilterMode::Classical &&
        current_ == Kind::Filtering && !beforeStage_)
        revealRoomily(*grover_);
}

} // namespace quarbor
