#pragma once

#include "paint/caption.h"
#include "tree/tree_painter.h"
#include "widgets/canvas.h"

#include <QTimer>

namespace quarbor {

/// The search tree as it grows. It is painted directly, never as an item for each node.
class TreeCanvas final : public Canvas {
public:
    enum class Relative : std::uint8_t { Parent, FirstChild, PreviousSibling, NextSibling };

    explicit TreeCanvas(Session& session);

    void fit() override;
    void zoom(double factor, QPointF about) override;
    Target targetAt(QPointF position) const override;
    QPointF focalPoint() const override { return positionOf(session_.moment().story().node); }
    Fitness fitness() const override;
    /// Where the node, or the triangle that hides it, is drawn.
    QPointF positionOf(NodeId node) const;

    const TreeFolding& folding() const { return folding_; }
    bool isCollapsed(NodeId node) const;
    /// Whether the tree has too many nodes to draw them all, so that some subtrees are summarised as triangles.
    bool isLarge() const { return session_.tree().size() > folding_.budget; }
    void toggleCollapsed(NodeId node);
    void setCollapsesFailed(bool collapses);
    void expandAll();
    void setShowsLabels(bool shows);
    void setColouring(TreeColouring colouring);
    /// Takes the timeline to a relative of the current node.
    void goTo(Relative relative);

private:
    /// The view that the user chose: the fit that it started from, and how far it has been zoomed since.
    struct UserView {
        TreeProjection fitted;
        double zoom = 1;
        QPointF origin;
    };

    /// The tree's layout, which is computed when it is first needed after a change.
    const TreeLayout& drawing() const;
    void invalidate() { layOutAround(std::max<NodeId>(folding_.revealed, 0)); }
    void layOutAround(NodeId anchor);
    void recentreIfNothingInView();
    bool openTrianglesInView(QPointF about);
    void followMoment();
    Caption noteCaption() const;
    /// The nodes on show at which the user chose the decision.
    std::vector<NodeId> nodesChosenByHand() const;
    Legend legend() const;
    double legendScale(const Legend& keys) const;
    /// The height below the deepest level, for its marks, the notes and the legend.
    double footHeight() const;
    TreeProjection projection() const;
    TreeProjection fittedProjection() const;
    /// The user's view. If there is none yet, it starts as the fitted one.
    UserView& userView();
    TreeCursor treeCursor() const;

    bool isAnimated() const override { return session_.moment().backtrack() != nullptr; }
    void pan(QPointF by) override;
    void paintContent(QPainter& painter) override;
    void paintAboveLegend(Surface& surface, const TreePainter& tree, double legendTop) const;
    QString tooltipFor(const Target& target) const override;
    void keyPressEvent(QKeyEvent* event) override;

    TreeFolding folding_;
    /// The triangles that were opened by zooming in, and their ancestors. Fitting closes them again.
    std::set<NodeId> zoomedOpen_;
    /// The zoom that has been asked for and not yet applied, because it is too small to open a level.
    double pendingZoom_ = 1;
    bool showsLabels_ = true;
    mutable std::optional<TreeLayout> layout_;
    TreeColouring colouring_ = TreeColouring::Outcome;
    /// Computed together with `layout_`.
    mutable TreeColours colours_;
    std::optional<UserView> userView_;
    /// Fires shortly after the user has stopped panning and zooming.
    QTimer idleTimer_;
    /// The point of the canvas that the user last zoomed about, or its centre after a pan.
    QPointF lookedAt_;
};

} // namespace quarbor
