#pragma once

#include "window/pane_area.h"

namespace quarbor {

/// Decides which layout is on show: each workspace's own, which is remembered, or one that is staged for a while.
class Workspaces final : public PaneArea {
    Q_OBJECT

public:
    Workspaces(Workbench& bench, SourceDraft& draft);

    Workspace current() const { return current_; }
    /// Shows the workspace's remembered layout. If it is on show already, nothing happens unless `afresh` is set.
    void switchTo(Workspace workspace, bool afresh = false);
    /// Shows what a saved run had on show. Returns false if that names no workspace.
    bool arrange(const Arrangement& arrangement);
    void resetCurrent();
    void searchQuantumlyFrom(NodeId node);
    /// Shows just these panes, for a lesson or a presentation, without touching the remembered layouts.
    void stage(const Layout& layout);
    /// From here on, nothing touches the remembered layouts until unstage().
    void prepareStage();
    void unstage();
    /// Whether panes are staged and none of them shows steps, so that the step's sentence would only distract.
    bool stagesOnlyCosts() const { return beforeStage_ && layoutOnShow().steps() == Steps::None; }
    /// Shows the pane, in front of any that share its place.
    void reveal(const QString& name);

signals:
    void switched();

private:
    void resizeEvent(QResizeEvent* event) override;
    QString settingsKey() const;
    /// Shows the layout that is stored for the current workspace, or else its default one.
    void load();
    void noteArrangement();
    /// Finishes a change of layout: makes the timeline follow these steps, gives a canvas the focus, and emits
    /// switched().
    void enter(Steps steps);
    void revealWhy();
    void showSolverPanesIfNeeded();
    void followFilterMode();
    void offerNetworkInPlaceOfPicture();
    /// In the Costs workspace, starts the measurements that have no results yet. Elsewhere, stops those that it
    /// started.
    void startDefaultStudies();

    Workbench& bench_;
    Workspace current_ = Workspace::Filtering;
    bool isWide_ = true;
    /// Whether filtering was quantum when followFilterMode() last acted. If it is empty, the next call acts anyway.
    std::optional<bool> wasQuantum_;
    /// Set while panes are staged: the workspace to go back to.
    std::optional<Workspace> beforeStage_;
    /// The studies that were started unasked, so that Costs has something to show.
    std::vector<Study> autoStartedStudies_;
};

} // namespace quarbor
