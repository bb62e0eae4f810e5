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

private:
    void refresh() override;
    void addViewActions();
    void visit(NodeId node);
    void showMenu(const Target& target, QPoint where);

    TreeCanvas* canvas_;
    IcicleCanvas* icicle_;
    QAction* showsIcicle_ = nullptr;
    bool wasLarge_ = false;
    QList<QAction*> viewActions_;
};

} // namespace quarbor
