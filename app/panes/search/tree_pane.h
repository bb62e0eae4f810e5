#pragma once

#include "panes/pane.h"
#include "widgets/icicle_canvas.h"
#include "widgets/tree_canvas.h"

namespace quarbor {

/// The search tree, with an icicle overview below it once the tree is too large to draw whole.
class TreePane final : public Pane {
public:
    explicit TreePane(const PaneSetup& setup);

    TreeCanvas& canvas() { return *canvas_; }
    IcicleCanvas& icicle() { return *icicle_; }
    /// The actions that change how the tree is drawn. Both the View menu and the tree's context menu list them.
    const QList<QAction*>& viewActions() const { return viewActions_; }
    /// The actions that put a note or a highlight on the current node.
    const QList<QAction*>& annotationActions() const { return annotationActions_; }

private:
    void addAnnotationActions();
    QString annotationTitle(NodeId node, Annotation::Kind kind) const;
    /// Asks for a note, or switches a highlight.
    void changeAnnotation(NodeId node, Annotation::Kind kind);
    void refresh() override;
    void addViewActions();
    void visit(NodeId node);
    void showMenu(const Target& target, QPoint where);

    TreeCanvas* canvas_;
    IcicleCanvas* icicle_;
    QAction* showsIcicle_ = nullptr;
    bool wasLarge_ = false;
    QList<QAction*> viewActions_, annotationActions_;
};

} // namespace quarbor
