#include "panes/board_pane.h"

#include "exporting/search_figures.h"
#include "io/model_writer.h"
#include "model/wording.h"
#include "panes/target_menu.h"

namespace quarbor {
namespace {

QAbstractButton* pillFor(QAction* action, const QString& title, const QString& tooltip) {
    QAbstractButton* pill = makePill(title, tooltip, true);
    action->setCheckable(true);
    QObject::connect(pill, &QAbstractButton::clicked, action, &QAction::trigger);
    QObject::connect(action, &QAction::toggled, pill, &QAbstractButton::setChecked);
    QObject::connect(action, &QAction::enabledChanged, pill, &QWidget::setVisible);
    return pill;
}

} // namespace

BoardPane::BoardPane(Session& session, Debugger& debugger)
    : Pane(session, QStringLiteral("board"), tr("Board")), debugger_(debugger),
      canvas_(new FigureCanvas(session,
                               [this] {
                                   Scene scene = session_.scene();
                                   scene.showsHelpers = helpers_->isChecked();
                                   return makeBoard(scene, grid_->isChecked());
                               })),
      editor_(new BoardEditor(session, *canvas_)) {
    canvas_->setObjectName(QStringLiteral("boardCanvas"));
    canvas_->setAccessibleName(tr("Board"));
    header().addWidget(
        pillFor(helpers_, tr("Helpers"), tr("Also show the variables that were introduced to state the model")));
    header().addWidget(pillFor(grid_, tr("Grid"), tr("Show a row of values for each variable")));
    header().addWidget(pillFor(edit_, tr("Edit"), tr("Change the problem on the board (E)")));
    body().addWidget(canvas_, 1);
    body().addWidget(hint_);

    for (QAction* action : {grid_, helpers_})
        connect(action, &QAction::toggled, this, [this] {
            canvas_->refresh();
            canvas_->fit();
            requestRefresh();
        });
    connect(edit_, &QAction::toggled, this, [this](bool isOn) {
        editor_->setOn(isOn);
        requestRefresh();
    });
    connect(canvas_, &Canvas::clicked, this, [this](const Target& target) {
        if (editor_->isOn())
            editor_->click(target);
        else
            askIfRemoved(session_, debugger_, target);
    });
    connect(canvas_, &Canvas::menuRequested, this, &BoardPane::showMenu);
    connect(&session, &Session::opened, this, &BoardPane::adoptModel);
    refreshOn(&session, &Session::momentChanged);
    adoptModel();
}

Exportable BoardPane::exportable() const {
    Scene scene = session_.scene();
    scene.showsHelpers = helpers_->isChecked();
    return boardExportable(scene, grid_->isChecked());
}

void BoardPane::adoptModel() {
    edit_->setChecked(false);
    grid_->setChecked(false);
    helpers_->setChecked(false);
    helpers_->setEnabled(std::ranges::any_of(session_.model().variables, &Variable::isIntroduced));
    edit_->setEnabled(isEditable(session_.model()));
    grid_->setEnabled(!std::holds_alternative<std::monostate>(session_.model().family));
}

void BoardPane::refresh() {
    const ConstraintId constraint = session_.moment().constraint();
    setSubtitle(constraint == none ? QString() : qtText(session_.model().constraints[constraint].label));
    const bool isMap = std::holds_alternative<TravellingSalesman>(session_.model().family) && !grid_->isChecked();
    const std::string clash = clashText(session_.model());
    if (!clash.empty())
        hint_->setText(qtText(clash));
    else if (editor_->isOn())
        hint_->setText(editor_->hint());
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

} // namespace quarbor
