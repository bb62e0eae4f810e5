#include "panes/search/board_pane.h"

#include "authored/wording.h"
#include "boards/array_board.h"
#include "boards/shape_boards.h"
#include "dialogs/target_menu.h"
#include "io/model_writer.h"
#include "options/schema.h"
#include "panes/search/answer_editor.h"
#include "panes/search/board_editor.h"
#include "trace/textbook_sentences.h"

namespace quarbor {
namespace {

/// An arc is named by its two variables, because it stands for all the constraints between them.
QString subjectOfStep(const Model& model, const Moment& moment) {
    if (const Check* check = moment.story().checkAt(moment.index()); check != nullptr && check->arc.to != none)
        return QObject::tr("the arc %1").arg(qtText(arcText(model, check->arc)));
    return moment.constraint() == none ? QString() : qtText(model.constraints[moment.constraint()].label);
}

} // namespace

BoardPane::BoardPane(const PaneSetup& setup)
    : FigurePane(setup), editor_(new BoardEditor(session_, *canvas_)),
      answerEditor_(new AnswerEditor(session_, bench_.answerLab, *canvas_)) {
    addChoosers();
    body().addWidget(hint_);
    refreshOn(&session_.appearance(), &Appearance::stagingChanged);
    QAbstractButton* pill =
        addButton(tr("Edit"), tr("Change the problem on the board (E)"), [this] { edit_->trigger(); });
    pill->setCheckable(true);
    edit_->setCheckable(true);
    connect(edit_, &QAction::enabledChanged, pill, &QWidget::setVisible);
    connect(edit_, &QAction::toggled, this, [this, pill](bool isOn) {
        pill->setChecked(isOn);
        if (isOn) {
            bench_.answerLab.setTyping(false);
            emit revealRequested(objectName());
        }
        editor_->setOn(isOn);
        requestRefresh();
    });
    connect(&bench_, &Workbench::settingsChanged, this, [this, shown = std::tuple(false, false, QString())]() mutable {
        // These settings change the board's shape, so the user's pan and zoom would no longer suit it.
        const std::tuple now(bench_.view().boardAsGrid, bench_.view().showsHelpers, bench_.view().boardArray);
        if (shown != now) {
            shown = now;
            canvas_->fit();
        }
        fillChoosers();
    });
    connect(&bench_.answerLab, &AnswerLab::typingChanged, this, [this](bool isTyping) {
        if (!isTyping)
            return;
        edit_->setChecked(false);
        emit revealRequested(objectName());
        // This is queued, so that the board takes the focus after the panes have been rearranged.
        QMetaObject::invokeMethod(canvas_, qOverload<>(&QWidget::setFocus), Qt::QueuedConnection);
    });
    connect(&session_.selection(), &Selection::highlightChanged, this, [this, blamed = std::vector<VarId>()]() mutable {
        if (blamed != session_.selection().highlight().blamed) {
            blamed = session_.selection().highlight().blamed;
            requestRefresh();
        }
    });
    refreshOn(&bench_.answerLab, &AnswerLab::changed);
    connect(canvas_, &Canvas::clicked, this, [this](const Target& target) {
        if (editor_->isOn())
            editor_->click(target);
        else if (bench_.answerLab.isTyping())
            answerEditor_->click(target);
        else
            askIfRemoved(session_, debugger_, target);
    });
    connect(canvas_, &Canvas::menuRequested, this, &BoardPane::showMenu);
    const auto adoptModel = [this] {
        edit_->setChecked(false);
        edit_->setEnabled(isEditable(session_.model()));
        fillChoosers();
    };
    connect(&session_, &Session::opened, this, adoptModel);
    connect(&session_, &Session::setupChanged, this, &BoardPane::fillChoosers);
    refreshOn(&session_, &Session::momentChanged);
    adoptModel();
}

void BoardPane::addChoosers() {
    for (const auto& [box, name] : {std::pair(arrays_, "boardArray"), {slices_, "boardSlice"}}) {
        box->setObjectName(name);
        box->setProperty("role", "field");
        box->setAccessibleName(settingNamed(name).help);
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        box->setMaximumWidth(170);
        header().addWidget(box);
    }
    connect(arrays_, &QComboBox::activated, this, [this](int place) {
        const QString name = arrays_->itemData(place).toString();
        bench_.set("boardSlice", "0");
        bench_.set("boardArray", name);
        bench_.set("helpers", "off");
        bench_.set("grid", place > 0 ? "off" : "on");
        canvas_->setFocus();
    });
    connect(slices_, &QComboBox::activated, this, [this](int slice) {
        bench_.set("boardSlice", QString::number(slice));
        canvas_->setFocus();
    });
    fillChoosers();
}

void BoardPane::fillChoosers() {
    const Scene scene = boardScene(bench_);
    const bool isGrid = bench_.view().boardAsGrid || scene.showsHelpers;
    const bool isShape = !isGrid && showsShape(scene);
    const std::optional<CellTable> shown = isGrid || isShape ? std::nullopt : boardArray(*scene.model, scene.array);
    arrays_->clear();
    arrays_->addItem(tr("All variables"));
    if (const std::optional<ShapeChoice> shape = shapeChoiceOf(scene.model)) {
        arrays_->addItem(shape->title, qtText(shape->word));
        arrays_->setCurrentIndex(isShape ? 1 : 0);
    }
    for (const CellTable& array : boardArrays(*scene.model)) {
        arrays_->addItem(qtText(array.name), qtText(array.name));
        if (shown && array.name == shown->name)
            arrays_->setCurrentIndex(arrays_->count() - 1);
    }
    slices_->clear();
    slices_->addItems(QStringList(tr("Follow the step")) + (shown ? sliceNames(*shown) : QStringList()));
    slices_->setCurrentIndex(scene.slice);
    for (QComboBox* box : {arrays_, slices_})
        box->setVisible(box->count() > 1);
}

void BoardPane::refresh() {
    FigurePane::refresh();
    setSubtitle(subjectOfStep(session_.model(), session_.moment()));
    const bool isMap =
        std::holds_alternative<TravellingSalesman>(session_.model().family) && !bench_.view().boardAsGrid;
    const std::string clash = clashText(session_.model());
    if (bench_.answerLab.isTyping())
        hint_->setText(answerEditor_->hint());
    else if (!clash.empty())
        hint_->setText(qtText(clash));
    else if (editor_->isOn())
        hint_->setText(editor_->hint());
    else if (session_.appearance().staging().isProjected())
        hint_->clear();
    else if (std::holds_alternative<Sudoku>(session_.model().family) && session_.moment().position() == Position{} &&
             !session_.model().description.empty())
        hint_->setText(qtText(session_.model().description)); // It says how an ambiguous file was read.
    else if (const auto* shaped = dynamic_cast<const ShapeBoard*>(&canvas_->figure()))
        hint_->setText(shaped->hint());
    else if (isMap)
        hint_->setText(tr("Point at a city to see where the tour can go next. A right click offers more."));
    else
        hint_->setText(tr("Click a missing value to ask why it is gone. Ctrl+click selects variables, and a right "
                          "click offers more."));
    hint_->setVisible(!hint_->text().isEmpty());
}

void BoardPane::showMenu(const Target& target, QPoint where) {
    QMenu* menu = makePopup(this, session_);
    addDebugActions(*menu, session_, debugger_, target);
    menu->addSeparator();
    addSelectionActions(*menu, session_, target);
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
