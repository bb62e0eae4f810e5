#pragma once

#include "panes/board_editor.h"
#include "panes/pane.h"

namespace quarbor {

class BoardPane final : public Pane {
public:
    BoardPane(Session& session, Debugger& debugger);

    Canvas& canvas() { return *canvas_; }
    /// As it is on show.
    Exportable exportable() const;
    /// Checkable.
    QAction* editAction() const { return edit_; }
    QAction* gridAction() const { return grid_; }

private:
    void refresh() override;
    void adoptModel();
    void showMenu(const Target& target, QPoint where);

    Debugger& debugger_;
    QAction* edit_ = new QAction(tr("&Edit on the board"), this);
    QAction* grid_ = new QAction(tr("Board as a &grid"), this);
    QAction* helpers_ = new QAction(this);
    FigureCanvas* canvas_;
    BoardEditor* editor_;
    QLabel* hint_ = makeHint();
};

} // namespace quarbor
