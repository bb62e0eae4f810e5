#include "window/presenter.h"

#include "base/assign.h"
#include "dialogs/form_dialog.h"
#include "io/input_error.h"
#include "window/main_window.h"

#include <QCheckBox>
#include <QMenuBar>

namespace quarbor {

void Presenter::setOn(bool isOn) {
    if (!assignIfDifferent(isOn_, isOn))
        return;
    if (isOn)
        stateBeforePresenting_ = window_.windowState();
    if (!isOn && hasStagedPanes_) {
        hasStagedPanes_ = false;
        window_.workspaces().unstage();
    }
    // The menu bar is given no height instead of being hidden, because hiding it would disable its shortcuts.
    window_.menuBar()->setMaximumHeight(isOn ? 0 : QWIDGETSIZE_MAX);
    window_.setWindowState(isOn ? stateBeforePresenting_ | Qt::WindowFullScreen : stateBeforePresenting_);
    emit toggled(isOn);
    window_.session().tell(isOn ? tr("Page Down goes on, Page Up goes back, and Esc ends the presentation.")
                                : QString());
}

void Presenter::choosePanes() {
    constexpr int columns = 3;
    auto* dialog = new FormDialog(&window_, tr("Present these panes"), tr("Present"));
    auto* grid = new QGridLayout;
    const QList<Pane*> panes = window_.workspaces().panes();
    QList<QCheckBox*> boxes;
    const int rows = (countOf(panes) + columns - 1) / columns;
    for (const Pane* pane : panes) {
        auto* box = new QCheckBox(pane->windowTitle());
        box->setChecked(pane->isVisible());
        grid->addWidget(box, countOf(boxes) % rows, countOf(boxes) / rows);
        boxes.append(box);
    }
    dialog->form().addRow(grid);
    dialog->addNote(tr("Your own layout comes back when the presentation ends."));
    dialog->onAccept([=, this] {
        QStringList chosen;
        for (int place = 0; place < panes.size(); ++place)
            if (boxes[place]->isChecked())
                chosen.append(panes[place]->objectName());
        if (chosen.isEmpty() || chosen.size() > 2LL * columns)
            throw InputError("Choose from one to six panes.");
        // The first three panes get a column each, and the others go below them from right to left.
        QList<QStringList> arranged(std::min<qsizetype>(columns, chosen.size()));
        for (int place = 0; place < chosen.size(); ++place)
            arranged[place < columns ? place : (2 * columns) - 1 - place].append(chosen[place]);
        setOn(true);
        window_.workspaces().stage(Layout::ofColumns(arranged));
        hasStagedPanes_ = true;
    });
    boxes.front()->setFocus();
    dialog->open();
}

} // namespace quarbor
