#include "panes/search/answer_editor.h"

#include "boards/abbreviations.h"
#include "boards/board.h"
#include "io/answers/answer_builder.h"

#include <QKeyEvent>

namespace quarbor {
namespace {

bool isAnswerKey(const QKeyEvent& key) {
    const bool isArrow = key.key() >= Qt::Key_Left && key.key() <= Qt::Key_Down;
    return !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier) && key.key() != Qt::Key_Tab &&
           (isArrow || !key.text().isEmpty() || key.key() == Qt::Key_Delete);
}

/// The choices that the typed text may mean. It is tried as the start of a name, then of a word inside a name, then of
/// a pencil mark, and last of a number. Once the text `isFinished`, a choice that it spells out in full wins.
std::vector<CellChoice> choicesMeantBy(const ShownCell& cell, const QString& typed, bool isFinished) {
    const std::vector<CellChoice> choices = cell.choices();
    QStringList names;
    for (const CellChoice choice : choices)
        names << cell.nameOf(choice);
    const QStringList marks = abbreviationsOf(names);
    const std::array<std::function<QStringList(int)>, 4> spellings{
        [&](int place) { return QStringList{names[place]}; },
        [&](int place) { return cell.hasNamedValues() ? wordsOf(names[place]) : QStringList(); },
        [&](int place) { return QStringList{choices[place] ? marks[place] : QStringLiteral("<>")}; },
        [&](int place) { return choices[place] ? QStringList{QString::number(*choices[place])} : QStringList(); }};
    for (const bool isWhole : {isFinished, false}) {
        const auto fits = [&](const QString& spelling) {
            return spelling.startsWith(typed, Qt::CaseInsensitive) && (!isWhole || spelling.size() == typed.size());
        };
        for (const auto& spellingsAt : spellings) {
            std::vector<CellChoice> meant;
            for (int place = 0; place < countOf(choices); ++place)
                if (std::ranges::any_of(spellingsAt(place), fits))
                    meant.push_back(choices[place]);
            if (!meant.empty())
                return meant;
        }
    }
    return {};
}

/// The same for a cell with too many values to list, whose text is complete only once the user says so.
std::vector<CellChoice> numberMeantBy(const ShownCell& cell, const QString& typed) {
    const CellChoice choice = parseValue(typed.toStdString(), {});
    const bool isAbsent = typed == u"<>" || cell.nameOf(std::nullopt).startsWith(typed, Qt::CaseInsensitive);
    return (choice || isAbsent) && cell.offers(choice) ? std::vector{choice} : std::vector<CellChoice>();
}

} // namespace

AnswerEditor::AnswerEditor(Session& session, AnswerLab& lab, FigureCanvas& canvas)
    : QObject(&canvas), session_(session), lab_(lab), canvas_(canvas) {
    canvas.installEventFilter(this);
    connect(&session, &Session::setupChanged, this, [this] {
        if (!lab_.isTyping() || model_ == session_.setup().model)
            return;
        listCells();
        moveTo(cursor_);
    });
    connect(&lab, &AnswerLab::typingChanged, this, [this] {
        canvas_.refresh();
        listCells();
        cursor_ = none;
        moveTo(cells_.empty() ? int{none} : std::max(0, neighbour(1, Qt::Horizontal)));
    });
}

void AnswerEditor::listCells() {
    model_ = lab_.isTyping() ? session_.setup().model : nullptr;
    cells_ = model_ ? shownCellsOf(*model_, false) : std::vector<ShownCell>();
    std::erase_if(cells_, [&](const ShownCell& cell) {
        const VarId x = cell.firstVariable();
        return x == none || (cell.number() == none && model_->variables[x].derived);
    });
    cursor_ = std::min(std::max(cursor_, 0), countOf(cells_) - 1);
}

QString AnswerEditor::hint() const {
    if (cursor_ == none)
        return tr("This model has nothing to fill in. Esc ends.");
    const ShownCell& cell = cells_[cursor_];
    if (cell.isSet())
        return tr("%1 holds %2_    Type or click its members. Return closes the set, Backspace clears, and Esc ends.")
            .arg(cell.label(), typed_);
    return tr("%1 = %2_    Type or click a value%3. Space skips, Backspace clears, and Esc ends.")
        .arg(cell.label(), typed_, cell.offers(std::nullopt) ? tr(", or <> for absent") : QString());
}

void AnswerEditor::click(const Target& target) {
    const auto hasTarget = [&](const ShownCell& cell) {
        return std::ranges::count(cell.variables(), target.variable) > 0;
    };
    // A merged variable stands for several cells, of which the board may show only some.
    auto clicked =
        std::ranges::find_if(cells_, [&](const ShownCell& cell) { return hasTarget(cell) && !areaOf(cell).isEmpty(); });
    if (clicked == cells_.end())
        clicked = std::ranges::find_if(cells_, hasTarget);
    if (clicked == cells_.end())
        return;
    moveTo(static_cast<int>(clicked - cells_.begin()));
    if (!target.value)
        return;
    const Literal literal{target.variable, *target.value};
    if (clicked->isSet() && model_->variables[literal.variable].domain.contains(literal.value)) {
        change({literal});
        isInsideSet_ = true;
    } else if (!clicked->isSet() && isOpenAtCursor() && clicked->offers(clicked->choiceOf(literal))) {
        change(clicked->literalsFor(clicked->choiceOf(literal)));
    }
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
    static constexpr std::array finishing{Qt::Key_Space, Qt::Key_Return, Qt::Key_Enter, Qt::Key_Comma,
                                          Qt::Key_BraceRight};
    if (key.key() == Qt::Key_Escape || cursor_ == none) {
        if (!typed_.isEmpty())
            type(typed_, true);
        lab_.setTyping(false);
    } else if (key.key() == Qt::Key_Backspace || key.key() == Qt::Key_Delete) {
        erase(key.key() == Qt::Key_Backspace);
    } else if (key.key() >= Qt::Key_Left && key.key() <= Qt::Key_Down) {
        moveTo(neighbour(key.key() <= Qt::Key_Up ? -1 : 1,
                         key.key() == Qt::Key_Up || key.key() == Qt::Key_Down ? Qt::Vertical : Qt::Horizontal));
    } else if (std::ranges::count(finishing, key.key()) > 0) {
        finish(key.key());
    } else if (key.key() == Qt::Key_BraceLeft) {
        isInsideSet_ = cells_[cursor_].isSet();
    } else if (key.key() != Qt::Key_Greater || !typed_.isEmpty()) {
        // The "<" of "<>" is enough to enter it, so the ">" must not spill into the next cell.
        type(typed_ + key.text(), false);
    }
}

void AnswerEditor::erase(bool mayGoBack) {
    if (!typed_.isEmpty()) {
        moveTo(cursor_);
        return;
    }
    const bool goesBack = mayGoBack && isOpenAtCursor() && !isInsideSet_;
    moveTo(goesBack ? neighbour(-1, Qt::Horizontal) : cursor_);
    change({}, cells_[cursor_].variables());
}

void AnswerEditor::finish(int key) {
    const bool isSet = cells_[cursor_].isSet();
    const bool wasTyping = !typed_.isEmpty();
    if (wasTyping)
        type(typed_, true);
    const bool closesSet = isSet && key != Qt::Key_Comma && key != Qt::Key_Space;
    if (closesSet)
        closeSet();
    // Between the members of a set, a space only separates them.
    if (closesSet || (key == Qt::Key_Space && !wasTyping && !isInsideSet_))
        moveTo(neighbour(1, Qt::Horizontal));
}

/// Takes `text` as what has been typed for the cell at the cursor. The value is entered once only one value starts that
/// way or `isFinished` is set. The cursor then moves on, unless the cell is a set.
void AnswerEditor::type(const QString& text, bool isFinished) {
    constexpr Value mostListed = 2000;
    const ShownCell& cell = cells_[cursor_];
    const bool isListed = cell.choiceCount() <= mostListed;
    const std::vector<CellChoice> meant = isListed ? choicesMeantBy(cell, text, isFinished) : numberMeantBy(cell, text);
    if ((meant.size() > 1 || !isListed) && !isFinished) {
        typed_ = text;
        emit lab_.changed();
        return;
    }
    typed_.clear();
    if (meant.size() == 1) {
        change(cell.literalsFor(meant.front()));
        isInsideSet_ = cell.isSet();
        if (!isInsideSet_)
            moveTo(neighbour(1, Qt::Horizontal));
        return;
    }
    QString complaint = cell.isSet() ? tr("%1 cannot hold %2.") : tr("%1 has no value %2.");
    if (!meant.empty())
        complaint = tr("%1 has several values that start with %2.");
    else if (!cell.isSet() && model_->variables[cell.firstVariable()].given)
        complaint = tr("%1 is given, and cannot be %2.");
    session_.tell(complaint.arg(cell.label(), text));
    emit lab_.changed();
}

void AnswerEditor::closeSet() {
    const std::shared_ptr<const Moment> answer = lab_.moment();
    std::vector<Literal> leftOut;
    for (const VarId x : cells_[cursor_].variables())
        if (!answer->domains().isFixed(x))
            leftOut.push_back({x, 0});
    change(leftOut);
}

void AnswerEditor::change(const std::vector<Literal>& literals, const std::vector<VarId>& cleared) {
    // Several entries may stand for one variable, and all of them take its value.
    Answer changed = lab_.answer();
    for (const auto& [entry, operand] : entriesOf(*model_)) {
        if (const auto given = std::ranges::find(literals, operand.variable, &Literal::variable);
            given != literals.end())
            changed[entry] = given->value;
        else if (std::ranges::count(cleared, operand.variable) > 0)
            changed.erase(entry);
    }
    lab_.setAnswer(std::move(changed));
}

bool AnswerEditor::isOpenAtCursor() const {
    return !cells_[cursor_].isFixed(lab_.moment()->domains());
}

void AnswerEditor::moveTo(int place) {
    cursor_ = place != none ? place : cursor_;
    typed_.clear();
    isInsideSet_ = false;
    canvas_.setMarked(cursor_ == none ? VarId(none) : cells_[cursor_].firstVariable());
    emit lab_.changed();
}

QRectF AnswerEditor::areaOf(const ShownCell& cell) const {
    const auto* board = dynamic_cast<const Board*>(&canvas_.figure());
    return board != nullptr ? board->areaOfCell(cell) : QRectF();
}

/// The next (step 1) or previous (step -1) cell on the board, or none. Horizontally that is in reading order, and
/// vertically it is in the same column. If the board does not say where its cells are, it is the model's order.
int AnswerEditor::neighbour(int step, Qt::Orientation along) const {
    const QRectF from = cursor_ == none ? QRectF() : areaOf(cells_[cursor_]);
    const bool hasAreas = cursor_ == none || !from.isEmpty();
    for (int place = cursor_ + step; place >= 0 && place < countOf(cells_); place += step) {
        const QRectF area = areaOf(cells_[place]);
        if (!hasAreas || (!area.isEmpty() && (along == Qt::Horizontal || qFuzzyCompare(area.left(), from.left()))))
            return place;
    }
    return none;
}

} // namespace quarbor
