#pragma once

#include "circuit_panes/circuit_lab.h"
#include "compare/compare_pane.h"
#include "panes/algorithm_pane.h"
#include "panes/board_pane.h"
#include "panes/graph_pane.h"
#include "panes/tree_pane.h"
#include "session/source_draft.h"
#include "walk_panes/walk_lab.h"

#include <QMainWindow>

namespace quarbor {

/// The panes, and their arrangement in each workspace. Arrangements are remembered between runs.
class Workspaces final : public QMainWindow {
    Q_OBJECT

public:
    /// The circuit is a second arrangement of the Quantum search workspace, and two runs are one of Search.
    enum class Kind : std::uint8_t { Search, Filtering, QuantumSearch, Costs, Circuit, Compare };
    using Columns = QList<QList<Pane*>>;

    Workspaces(Session& session, Debugger& debugger, SourceDraft& draft);

    static QStringList titles();
    Kind current() const { return current_; }
    void switchTo(Kind kind);
    void searchQuantumlyFrom(NodeId node);
    void resetCurrent();
    void saveArrangement();
    /// Shows just these panes, for a lesson or a presentation, without touching the remembered arrangements.
    /// The widths are in proportion, and equal if left out.
    void stage(const Columns& columns, QList<int> widths = {});
    void unstage();
    /// The staged panes are plots alone, so the step's sentence would only distract.
    bool stagesOnlyCosts() const { return beforeStage_ && current_ == Kind::Costs; }
    /// Shows the pane, in front of any that share its place.
    void reveal(QDockWidget& pane);

    BoardPane& board() { return *board_; }
    GraphPane& graph() { return *graph_; }
    TreePane& tree() { return *tree_; }
    AlgorithmPane& algorithm() { return *algorithm_; }
    WalkLab& walkLab() { return *walkLab_; }
    CircuitLab& circuitLab() { return *circuitLab_; }
    Comparison& comparison() { return compare_->comparison(); }
    QList<Pane*> panes() const;
    /// Throws InputError.
    Pane& paneNamed(const QString& name) const;
    /// The session or some pane has work under way.
    bool isBusy() const;
    /// The drawings that can be seen, the one under the pointer or with the focus alone if there is one.
    QList<Canvas*> canvasesInHand();

signals:
    void switched();

private:
    void showEvent(QShowEvent* event) override;
    void restoreArrangement();
    void chooseTrack();
    Kind homeOf(const QList<Pane*>& chosen) const;
    void arrange(const QList<QList<QList<QDockWidget*>>>& columns, const QList<int>& widths);
    void showPanesThatApply();
    void revealRoomily(QDockWidget& pane);
    void followFilterMode();
    QString settingsKey() const;

    Session& session_;
    WalkLab* walkLab_;
    CircuitLab* circuitLab_;
    BoardPane* board_;
    GraphPane* graph_;
    TreePane* tree_;
    AlgorithmPane* algorithm_;
    Pane* strategy_;
    Pane* why_;
    Pane* constraints_;
    Pane* breakpoints_;
    Pane* objective_;
    Pane* grover_;
    Pane* queries_;
    Pane* errors_;
    Pane* scaling_;
    Pane* theory_;
    Pane* quantumTree_;
    Pane* walkSteps_;
    Pane* phases_;
    Pane* spectrum_;
    Pane* searchCosts_;
    Pane* chunkCosts_;
    Pane* growth_;
    Pane* circuit_;
    Pane* superposition_;
    Pane* litTree_;
    Pane* walkFiltering_;
    Pane* resources_;
    Pane* source_;
    ComparePane* compare_;
    FilterMode shownMode_ = FilterMode::Classical;
    Kind current_ = Kind::Filtering;
    bool isArranged_ = false;
    /// Set while panes are staged: the workspace to go back to.
    std::optional<Kind> beforeStage_;
};

} // namespace quarbor
