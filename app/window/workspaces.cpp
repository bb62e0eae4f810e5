#include "window/workspaces.h"

#include "panes/breakpoints_pane.h"
#include "panes/constraints_pane.h"
#include "panes/objective_pane.h"
#include "panes/strategy_pane.h"
#include "panes/why_pane.h"
#include "quantum_panes/filter_panes.h"

#include <QSettings>

namespace quarbor {
namespace {

/// Raise it when the set of panes changes, so that an old arrangement is not applied to it.
constexpr int arrangementVersion = 1;

} // namespace

Workspaces::Workspaces(Session& session, Debugger& debugger)
    : session_(session), board_(new BoardPane(session, debugger)), graph_(new GraphPane(session, debugger)),
      tree_(new TreePane(session, debugger)), algorithm_(new AlgorithmPane(session, debugger)),
      strategy_(new StrategyPane(session)), why_(new WhyPane(session)),
      constraints_(new ConstraintsPane(session, debugger)), breakpoints_(new BreakpointsPane(session, debugger)),
      objective_(new ObjectivePane(session)), grover_(makeGroverPane(session, debugger)),
      queries_(makeQueriesPane(session)), errors_(makeErrorsPane(session)), scaling_(makeScalingPane(session)),
      theory_(makeTheoryPane(session)) {
    setObjectName(QStringLiteral("docks"));
    setWindowFlags(Qt::Widget);
    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setContextMenuPolicy(Qt::NoContextMenu);
    for (QDockWidget* pane : panes()) {
        addDockWidget(Qt::LeftDockWidgetArea, pane);
        pane->hide();
    }
    current_ = static_cast<Kind>(std::clamp(QSettings().value("workspace", 1).toInt(), 0, countOf(titles()) - 1));
    connect(&session, &Session::opened, this, &Workspaces::showObjectiveIfAny);
    connect(&session, &Session::explained, this, [this] { revealRoomily(*why_); });
    connect(&session, &Session::setupChanged, this, &Workspaces::followFilterMode);
}

QStringList Workspaces::titles() {
    return {tr("Search"), tr("Filtering"), tr("Costs")};
}

QList<QDockWidget*> Workspaces::panes() const {
    return {board_,       graph_,     tree_,   algorithm_, strategy_, why_,     constraints_,
            breakpoints_, objective_, grover_, queries_,   errors_,   scaling_, theory_};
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
    QSettings settings;
    settings.setValue(settingsKey(), saveState(arrangementVersion));
    settings.setValue("workspace", static_cast<int>(current_));
}

void Workspaces::restoreArrangement() {
    if (!restoreState(QSettings().value(settingsKey()).toByteArray(), arrangementVersion))
        resetCurrent();
    showObjectiveIfAny();
}

void Workspaces::switchTo(Kind kind) {
    if (kind == current_)
        return;
    saveArrangement();
    current_ = kind;
    restoreArrangement();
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
    const auto share = [&](QDockWidget* upper, QDockWidget* lower, int percent) {
        resizeDocks({upper, lower}, {height() * percent / 100, height() * (100 - percent) / 100}, Qt::Vertical);
    };
    if (current_ == Kind::Search) {
        arrange({{{board_}, {objective_}},
                 {{tree_, graph_}},
                 {{strategy_, constraints_, breakpoints_}, {algorithm_, why_}}},
                {30, 46, 24});
        share(board_, objective_, 64);
        share(strategy_, algorithm_, 48);
    } else if (current_ == Kind::Costs) {
        arrange({{{queries_}}, {{scaling_}, {errors_}}, {{theory_}}}, {30, 40, 30});
        share(scaling_, errors_, 56);
    } else {
        arrange({{{board_}},
                 {{graph_}},
                 {{algorithm_, constraints_, breakpoints_, strategy_}, {tree_, why_, grover_, errors_, objective_}}},
                {36, 34, 30});
        share(algorithm_, tree_, 55);
    }
    showObjectiveIfAny();
}

void Workspaces::showObjectiveIfAny() {
    objective_->setVisible(session_.model().objective.has_value() && current_ <= Kind::Filtering);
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
        current_ == Kind::Filtering)
        revealRoomily(*grover_);
}

} // namespace quarbor
