#include "panes/search/board_pane.h"

#include "dialogs/target_menu.h"
#include "io/model_writer.h"
#include "model/wording.h"

namespace quarbor {

BoardPane::BoardPane(const PaneSetup& setup) : FigurePane(setup), editor_(new BoardEditor(session_, *canvas_)) {
    body().addWidget(hint_);
    QAbstractButton* pill =
        addButton(tr("Edit"), tr("Change the problem on the board (E)"), [this] { edit_->trigger(); });
    pill->setCheckable(true);
    edit_->setCheckable(true);
    connect(edit_, &QAction::enabledChanged, pill, &QWidget::setVisible);
    connect(edit_, &QAction::toggled, this, [this, pill](bool isOn) {
        pill->setChecked(isOn);
        if (isOn)
            emit revealRequested(objectName());
        editor_->setOn(isOn);
        requestRefresh();
    });
    connect(&bench_, &Workbench::settingsChanged, this, [this, shown = std::pair(false, false)]() mutable {
        if (const std::pair now(bench_.view().boardAsGrid, bench_.view().showsHelpers);
            std::exchange(shown, now) != now)
            canvas_->fit();
    });
    connect(canvas_, &Canvas::clicked, this, [this](const Target& target) {
        if (editor_->isOn())
            editor_->click(target);
        else
            askIfRemoved(session_, debugger_, target);
    });
    connect(canvas_, &Canvas::menuRequested, this, &BoardPane::showMenu);
    const auto adoptModel = [this] {
        edit_->setChecked(false);
        edit_->setEnabled(isEditable(session_.model()));
    };
    connect(&session_, &Session::opened, this, adoptModel);
    refreshOn(&session_, &Session::momentChanged);
    adoptModel();
}

void BoardPane::refresh() {
    FigurePane::refresh();
    const ConstraintId constraint = session_.moment().constraint();
    setSubtitle(constraint == none ? QString() : qtText(session_.model().constraints[constraint].label));
    const bool isMap =
        std::holds_alternative<TravellingSalesman>(session_.model().family) && !bench_.view().boardAsGrid;
    const std::string clash = clashText(session_.model());
    if (!clash.empty())
        hint_->setText(qtText(clash));
    else if (editor_->isOn())
        hint_->setText(editor_->hint());
    else if (std::holds_alternative<Sudoku>(session_.model().family) && session_.moment().position() == Position{} &&
             !session_.model().description.empty())
        hint_->setText(qtText(session_.model().description)); // It says what the reader had to choose.
    else if (isMap)
        hint_->setText(
            tr("Point at a city to see its possible legs. Right-click it to ask why, to branch or to break."));
    else
        hint_->setText(
            tr("Click a missing value to ask why it is gone. Right-click to branch or to set a breakpoint."));
}

void BoardPane::showMenu(const Target& target, QPoint where) {
    QMenu* menu = makePopup(this, session_);
    addDebugActions(*menu, session_, debugger_, target);
    menu->addSeparator();
    editor_->addActions(*menu, target);
    menu->addSeparator();
    menu->addAction(tr("Fit"), canvas_, &Canvas::fit);
    menu->popup(where);
}

Pane* makeBoardPane(const PaneSetup& setup) {
    return new BoardPane(setup);
}

} // namespace quarbor
