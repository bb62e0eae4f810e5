#include "panes/search/answer_editor.h"

#include "authored/wording.h"
#include "io/answers/answer_builder.h"

#include <QKeyEvent>

namespace quarbor {
namespace {

bool isAnswerKey(const QKeyEvent& key) {
    const bool isArrow = key.key() >= Qt::Key_Left && key.key() <= Qt::Key_Down;
    return !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier) && key.key() != Qt::Key_Tab &&
           (isArrow || !key.text().isEmpty() || key.key() == Qt::Key_Delete);
}

/// The values whose names start with the typed text or, if there are none, whose numbers do. For a domain that is too
/// large to list it returns both ends, so that the text never counts as complete.
std::vector<Value> valuesBeginningWith(const Model& model, VarId x, const QString& typed) {
    const ValueSet& domain = model.variables[x].domain;
    if (domain.isWide())
        return {domain.min(), domain.max()};
    std::vector<Value> values = domain.values();
    std::erase_if(values, [&](Value value) {
        return !qtText(valueText(model, x, value)).startsWith(typed, Qt::CaseInsensitive);
    });
    if (values.empty()) {
        values = domain.values();
        std::erase_if(values, [&](Value value) { return !QString::number(value).startsWith(typed); });
    }
    return values;
}

} // namespace

AnswerEditor::AnswerEditor(Session& session, AnswerLab& lab, FigureCanvas& canvas)
    : QObject(&canvas), session_(session), lab_(lab), canvas_(canvas) {
    canvas.installEventFilter(this);
    connect(&session, &Session::setupChanged, this,
            [this] { cursor_ = cursor_ < countOf(session_.model().variables) ? cursor_ : VarId(0); });
    connect(&lab, &AnswerLab::typingChanged, this, [this](bool isTyping) {
        canvas_.refresh();
        cursor_ = none;
        moveTo(isTyping ? std::max<VarId>(0, neighbour(1, Qt::Horizontal)) : none);
    });
}

QString AnswerEditor::hint() const {
    if (cursor_ == none || cursor_ >= countOf(session_.model().variables))
        return {};
    return tr("%1 = %2_    Type or click a value. Space skips, Backspace clears, and Esc ends.")
        .arg(qtText(session_.model().variables[cursor_].label), typed_);
}

void AnswerEditor::click(const Target& target) {
    if (target.variable == none)
        return;
    const bool isOpen = !lab_.moment()->domains().isFixed(target.variable);
    moveTo(target.variable);
    if (target.value && (isOpen || session_.model().variables[cursor_].claim))
        setValue(target.value);
}

bool AnswerEditor::eventFilter(QObject* /*watched*/, QEvent* event) {
    const bool isKey = event->type() == QEvent::KeyPress || event->type() == QEvent::ShortcutOverride;
    if (!lab_.isTyping() || !isKey || !isAnswerKey(*static_cast<QKeyEvent*>(event)))
        return false;
    // Accepting a ShortcutOverride stops the letters and arrows from triggering the menus' shortcuts.
    event->accept();
    if (event->type() == QEvent::KeyPress)
        handleKey(*static_cast<QKeyEvent*>(event));
    return true;
}

void AnswerEditor::handleKey(const QKeyEvent& key) {
    const bool isEmpty = session_.model().variables.empty();
    const bool isErasing = key.key() == Qt::Key_Backspace || key.key() == Qt::Key_Delete;
    const bool isSeparator = key.key() == Qt::Key_Space || key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter ||
                             key.key() == Qt::Key_Comma;
    if (key.key() == Qt::Key_Escape || isEmpty) {
        if (!typed_.isEmpty())
            type(typed_, true);
        lab_.setTyping(false);
    } else if (!typed_.isEmpty() && (isErasing || isSeparator)) {
        if (isErasing)
            moveTo(cursor_);
        else
            type(typed_, true);
    } else if (isErasing) {
        const bool isOpen = !lab_.moment()->domains().isFixed(cursor_);
        moveTo(key.key() == Qt::Key_Backspace && isOpen ? neighbour(-1, Qt::Horizontal) : cursor_);
        setValue(std::nullopt);
    } else if (key.key() >= Qt::Key_Left && key.key() <= Qt::Key_Down) {
        moveTo(neighbour(key.key() <= Qt::Key_Up ? -1 : 1,
                         key.key() == Qt::Key_Up || key.key() == Qt::Key_Down ? Qt::Vertical : Qt::Horizontal));
    } else if (key.key() == Qt::Key_Space) {
        moveTo(neighbour(1, Qt::Horizontal));
    } else if (!isSeparator) {
        type(typed_ + key.text(), false);
    }
}

/// Takes `text` as what has been typed for the variable at the cursor. The value is entered, and the cursor moves on,
/// once only one value starts that way or `isFinished` is set.
void AnswerEditor::type(const QString& text, bool isFinished) {
    const Model& model = session_.model();
    const Variable& variable = model.variables[cursor_];
    const std::vector<Value> fitting = valuesBeginningWith(model, cursor_, text);
    if (fitting.size() > 1 && !isFinished) {
        typed_ = text;
        emit lab_.changed();
        return;
    }
    std::optional<Value> value = parseValue(text.toStdString(), valueNamesOf(model, cursor_));
    value = fitting.size() == 1 ? fitting.front() : value;
    if (value && variable.domain.contains(*value)) {
        setValue(value);
        moveTo(neighbour(1, Qt::Horizontal));
    } else {
        session_.tell((variable.given ? tr("%1 is given, and cannot be %2.") : tr("%1 has no value %2."))
                          .arg(qtText(variable.label), text));
        moveTo(cursor_);
    }
}

void AnswerEditor::setValue(std::optional<Value> value) {
    if (!value || session_.model().variables[cursor_].domain.contains(*value))
        lab_.setValue(cursor_, value);
}

void AnswerEditor::moveTo(VarId variable) {
    cursor_ = variable != none ? variable : cursor_;
    typed_.clear();
    canvas_.setMarked(lab_.isTyping() ? cursor_ : none);
    emit lab_.changed();
}

/// The next (step 1) or previous (step -1) variable on the board, or none. Horizontally that is in reading order, and
/// vertically it is in the same column. If the board does not say where its variables are, it is the model's order.
VarId AnswerEditor::neighbour(int step, Qt::Orientation along) const {
    const Figure& board = canvas_.figure();
    const std::vector<Variable>& variables = session_.model().variables;
    const QRectF from = cursor_ == none ? QRectF() : board.areaOf(cursor_);
    const bool hasAreas = cursor_ == none || !from.isEmpty();
    for (VarId x = cursor_ + step; x >= 0 && x < countOf(variables) && !variables[x].derived; x += step) {
        const QRectF area = board.areaOf(x);
        if (!hasAreas || (!area.isEmpty() && (along == Qt::Horizontal || qFuzzyCompare(area.left(), from.left()))))
            return x;
    }
    return none;
}

} // namespace quarbor
