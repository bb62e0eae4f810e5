#pragma once

#include "panes/figure_pane.h"

#include <QAction>

namespace quarbor {

class BoardEditor;

class BoardPane final : public FigurePane {
public:
    explicit BoardPane(const PaneSetup& setup);

    /// Checkable.
    QAction* editAction() const { return edit_; }

private:
    void refresh() override;
    void showMenu(const Target& target, QPoint where);

    QAction* edit_ = new QAction(tr("&Edit on the board"), this);
    BoardEditor* editor_;
    QLabel* hint_ = makeHint();
};

} // namespace quarbor
