#include "panes/search/board_editor.h"

#include "authored/wording.h"
#include "dialogs/form_dialog.h"
#include "dialogs/target_menu.h"
#include "io/model_writer.h"
#include "session/edits.h"
#include "widgets/plain_text.h"

#include <QKeyEvent>

namespace quarbor {
namespace {

bool isEditingKey(const QKeyEvent& key) {
    static constexpr std::array keys{Qt::Key_Left,   Qt::Key_Right,     Qt::Key_Up,     Qt::Key_Down,
                                     Qt::Key_Delete, Qt::Key_Backspace, Qt::Key_Return, Qt::Key_Enter,
                                     Qt::Key_Period, Qt::Key_Space,     Qt::Key_Comma};
    const bool isPlain = !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
    return isPlain && (std::ranges::count(keys, key.key()) > 0 || (key.key() >= Qt::Key_0 && key.key() <= Qt::Key_9));
}

/// Whether the problem restricts the variable by a clue, a duty, a fixture or pencil marks, which could be cleared.
bool isNarrowed(const Model& model, VarId x) {
    const auto* sudoku = std::get_if<Sudoku>(&model.family);
    return model.variables[x].given || (sudoku != nullptr && sudoku->candidates(x) != sudoku->allValues());
}

} // namespace

BoardEditor::BoardEditor(Session& session, FigureCanvas& canvas)
    : QObject(&canvas), session_(session), canvas_(canvas) {
    canvas.installEventFilter(this);
    connect(&session, &Session::opened, this, [this] { moveCursor(0); });
    // A reload keeps the cursor, but the file may now hold a smaller puzzle.
    connect(&session, &Session::setupChanged, this, [this] {
        if (cursor_ >= countOf(session_.model().variables))
            moveCursor(0);
    });
}

void BoardEditor::setOn(bool isOn) {
    isOn_ = isOn;
    moveCursor(cursor_);
    if (isOn)
        canvas_.setFocus();
}

void BoardEditor::click(const Target& target) {
    if (target.variable == none) {
        if (target.constraint != none && target.value)
            editBounds(target.constraint, *target.value);
        return;
    }
    moveCursor(target.variable);
    if (std::holds_alternative<Sudoku>(session_.model().family))
        return;
    QMenu* menu = makePopup(&canvas_, session_);
    addActions(*menu, target);
    menu->popup(QCursor::pos());
}

void BoardEditor::addActions(QMenu& menu, const Target& target) {
    const Model& model = session_.model();
    if (!isEditable(model))
        return;
    if (target.variable == none) {
        if (target.constraint != none && target.value)
            menu.addAction(
                tr("Change this count…"), this,
                [this, constraint = target.constraint, shift = *target.value] { editBounds(constraint, shift); });
        return;
    }
    const VarId x = target.variable;
    QMenu* values = isOn_ && menu.isEmpty()
                        ? &menu
                        : menu.addMenu(menuText(tr("Set %1 in the model to").arg(qtText(model.variables[x].label))));
    for (const Value value : givableValues(model, x))
        values->addAction(menuText(qtText(valueText(model, x, value))), this, [=, this] { setGiven(x, value); });
    values->addSeparator();
    values->addAction(tr("Leave it open"), this, [=, this] { setGiven(x, std::nullopt); })
        ->setEnabled(isNarrowed(model, x));
}

QString BoardEditor::hint() const {
    if (std::holds_alternative<Sudoku>(session_.model().family))
        return columnCount() > 9
                   ? tr("Type the clues in order. Space ends a number, 0 leaves a blank, and Return ends a row.")
                   : tr("Type the clues in order. 0 or Space leaves a blank, Return ends a row, and Backspace goes "
                        "back.");
    return std::holds_alternative<Roster>(session_.model().family)
               ? tr("Click a cell to fix a duty, or a count to change it. Ctrl+Z undoes.")
               : tr("Click a cell to fix a match. Ctrl+Z undoes.");
}

bool BoardEditor::eventFilter(QObject* /*watched*/, QEvent* event) {
    const bool isKey = event->type() == QEvent::KeyPress || event->type() == QEvent::ShortcutOverride;
    if (!isOn_ || !isKey || !isEditingKey(*static_cast<QKeyEvent*>(event)))
        return false;
    // Accepting a ShortcutOverride stops the arrows from triggering the menus' shortcuts, which step the timeline.
    event->accept();
    return event->type() == QEvent::ShortcutOverride || handleKey(*static_cast<QKeyEvent*>(event));
}

bool BoardEditor::handleKey(const QKeyEvent& key) {
    const bool isSudoku = std::holds_alternative<Sudoku>(session_.model().family);
    switch (key.key()) {
    case Qt::Key_Left: moveCursor(cursor_ - 1); break;
    case Qt::Key_Right: moveCursor(cursor_ + 1); break;
    case Qt::Key_Up: moveCursor(cursor_ - columnCount()); break;
    case Qt::Key_Down: moveCursor(cursor_ + columnCount()); break;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        // After a full row the cursor is in the next one already.
        if (isSudoku)
            moveCursor(hasJustWrapped_ ? cursor_ : VarId(((cursor_ / columnCount()) + 1) * columnCount()));
        else
            click({cursor_});
        break;
    case Qt::Key_Backspace:
        moveCursor(session_.model().variables[cursor_].given ? cursor_ : VarId(cursor_ - 1));
        [[fallthrough]];
    case Qt::Key_Delete:
        setGiven(cursor_, std::nullopt);
        typed_ = 0;
        break;
    case Qt::Key_Space:
    case Qt::Key_Comma:
    case Qt::Key_Period:
        // These keys end a number. A period also leaves a blank, and so does Space unless numbers can have two digits.
        if (typed_ > 0)
            moveOn();
        if (key.key() == Qt::Key_Period ||
            (key.key() == Qt::Key_Space && givableValues(session_.model(), cursor_).back() < 10)) {
            setGiven(cursor_, std::nullopt);
            moveOn();
        }
        break;
    default: type(key.key() - Qt::Key_0); break;
    }
    return true;
}

void BoardEditor::type(Value digit) {
    const std::vector<Value> allowed = givableValues(session_.model(), cursor_);
    // Values count from 1. In a puzzle whose symbols start at 0, the typed number n therefore means the value n + 1.
    const Value shift = valueText(session_.model(), cursor_, 1) == "0" ? 1 : 0;
    if (typed_ > 0 && (typed_ * 10) + digit + shift > allowed.back()) {
        moveOn();
        type(digit);
        return;
    }
    const Value number = (typed_ * 10) + digit;
    const Value value = number + shift;
    const bool isAllowed = std::ranges::binary_search(allowed, value);
    if (isAllowed || value == 0)
        setGiven(cursor_, isAllowed ? std::optional(value) : std::nullopt);
    if (number > 0 && (number * 10) + shift <= allowed.back())
        typed_ = number;
    else if (isAllowed || value == 0)
        moveOn();
    else
        session_.tell(tr("%1 cannot be %2.").arg(qtText(session_.model().variables[cursor_].label)).arg(number));
}

void BoardEditor::moveOn() {
    moveCursor(cursor_ + 1);
    hasJustWrapped_ = cursor_ % columnCount() == 0;
}

void BoardEditor::moveCursor(VarId variable) {
    if (variable >= 0 && variable < countOf(session_.model().variables))
        cursor_ = variable;
    typed_ = 0;
    hasJustWrapped_ = false;
    canvas_.setMarked(isOn_ ? cursor_ : none);
}

void BoardEditor::setGiven(VarId variable, std::optional<Value> value) {
    const Model& model = session_.model();
    if (!value && !isNarrowed(model, variable))
        return;
    const QString description = value
                                    ? tr("set %1").arg(qtText(comparisonText(model, variable, Relation::Equal, *value)))
                                    : tr("clear %1").arg(qtText(model.variables[variable].label));
    session_.changeModel(withGiven(model, variable, value), description);
}

void BoardEditor::editBounds(ConstraintId constraint, Value shift) {
    const Model& model = session_.model();
    const auto& roster = std::get<Roster>(model.family);
    const QString what =
        shift == 0 ? tr("days off for each nurse")
                   : tr("%1 for %2").arg(qtText(model.constraints[constraint].label), qtText(model.valueNames[shift]));
    auto* dialog = new FormDialog(&canvas_, tr("Change the %1").arg(what));
    const RangeField range =
        dialog->addRange(shift == 0 ? tr("Days off") : tr("Nurses"), rosterBounds(roster, constraint, shift), 999);
    connect(dialog, &QDialog::accepted, this, [=, this] {
        session_.changeModel(withRosterBounds(session_.model(), constraint, shift, range.value()),
                             tr("change the %1").arg(what));
    });
    dialog->open();
}

int BoardEditor::columnCount() const {
    return std::visit(Overloaded{[](const Sudoku& sudoku) { return sudoku.side(); },
                                 [](const Roster& roster) { return countOf(roster.days); },
                                 [](const Tournament& tournament) { return tournament.rounds(); },
                                 [](const auto&) { return 1; }},
                      session_.model().family);
}

} // namespace quarbor
