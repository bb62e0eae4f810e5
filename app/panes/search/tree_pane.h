#pragma once

#include "panes/pane.h"
#include "widgets/icicle_canvas.h"
#include "widgets/tree_canvas.h"

namespace quarbor {

class TreePane final : public Pane {
public:
    explicit TreePane(const PaneSetup& setup);

    TreeCanvas& canvas() { return *canvas_; }
    IcicleCanvas& icicle() { return *icicle_; }
    /// For the View menu, and for the tree's own menu.
    const QList<QAction*>& viewActions() const { return viewActions_; }
    /// For the current node.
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
