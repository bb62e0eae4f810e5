#include "dialogs/drawing_fields.h"

#include "io/input_error.h"
#include "widgets/plain_text.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QShortcut>

namespace quarbor {

DrawingField::DrawingField(DrawingEditor& editor, const QString& label, const char* name, const Edit& edit)
    : editor_(editor) {
    line_->setObjectName(QString::fromLatin1(name));
    line_->installEventFilter(this);
    problem_->setObjectName(line_->objectName() + QStringLiteral("Problem"));
    problem_->setProperty("role", "notice");
    problem_->setTextFormat(Qt::PlainText);
    problem_->setWordWrap(true);
    problem_->hide();
    auto* title = new QLabel(label);
    title->setBuddy(line_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(title);
    column->addWidget(line_);
    column->addWidget(problem_);
    connect(line_, &QLineEdit::textEdited, this, [this, edit](const QString& typed) {
        refusal_ = editor_.continueEdit(this, [&](Drawing& drawing) { edit(drawing, typed); });
        showProblem();
    });
    connect(line_, &QLineEdit::returnPressed, this, [this] {
        if (refusal_.isEmpty())
            emit entered();
    });
    // A refused text stays while the user types in a neighbouring field, and goes with any other change.
    connect(&editor, &DrawingEditor::changed, this, [this] {
        if (editor_.continuing() == nullptr && !refusal_.isEmpty())
            QMetaObject::invokeMethod(
                &editor_,
                [&shared = editor_, text = tr("What you typed was not used. %1").arg(std::exchange(refusal_, {}))] {
                    emit shared.refused(text);
                },
                Qt::QueuedConnection);
    });
}

void DrawingField::display(const QString& text, const QString& fault) {
    if (editor_.continuing() != this && refusal_.isEmpty() && line_->text() != text) {
        line_->setText(text);
        line_->setCursorPosition(0);
    }
    fault_ = fault;
    showProblem();
}

void DrawingField::showProblem() {
    problem_->setText(refusal_.isEmpty() ? fault_ : refusal_);
    problem_->setVisible(!problem_->text().isEmpty());
}

void DrawingField::beginTyping() {
    line_->setFocus();
    line_->selectAll();
}

/// The line has an undo of its own, which would keep the keys from reaching that of the drawing.
bool DrawingField::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride)
        return false;
    const auto* key = static_cast<QKeyEvent*>(event);
    return key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
}

DrawingFields::DrawingFields(DrawingEditor& editor) : editor_(editor) {
    auto* pages = new QVBoxLayout(this);
    pages->setContentsMargins({});
    for (QWidget* page : {variablePage_, constraintPage_}) {
        pages->addWidget(page);
        auto* column = new QVBoxLayout(page);
        column->setContentsMargins({});
        if (page == variablePage_)
            addVariableFields(*column);
        else
            addConstraintFields(*column);
    }
    connect(&editor, &DrawingEditor::changed, this, &DrawingFields::refresh);
    refresh();
}

void DrawingFields::addVariableFields(QVBoxLayout& column) {
    name_ = new DrawingField(editor_, tr("&Name"), "variableName", [this](Drawing& drawing, const QString& typed) {
        drawing.rename(editor_.selected().variable, typed);
    });
    values_ =
        new DrawingField(editor_, tr("Va&lues"), "variableValues", [this](Drawing& drawing, const QString& typed) {
            drawing.setValues(editor_.selected().variable, typed);
        });
    column.addWidget(name_);
    column.addWidget(values_);
    column.addWidget(makeHint(tr("Names or numbers, such as red, green, blue or 1..4. A new variable starts with the "
                                 "values of the last one.")));
    connect(name_, &DrawingField::entered, values_, &DrawingField::beginTyping);
    connect(values_, &DrawingField::entered, this, &DrawingFields::finished);
}

void DrawingFields::addConstraintFields(QVBoxLayout& column) {
    expression_ =
        new DrawingField(editor_, tr("&Expression"), "expression", [this](Drawing& drawing, const QString& typed) {
            drawing.setExpression(editor_.selected().constraint, typed);
        });
    givenName_ = new DrawingField(
        editor_, tr("&Name, if you want one"), "constraintName",
        [this](Drawing& drawing, const QString& typed) { drawing.setGivenName(editor_.selected().constraint, typed); });
    note_ = makeHint();
    kind_->setObjectName(QStringLiteral("relation"));
    kind_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    auto* kindLabel = new QLabel(tr("&Relation"));
    kindLabel->setBuddy(kind_);
    grid_->setObjectName(QStringLiteral("pairs"));
    grid_->setAccessibleName(tr("The allowed pairs"));
    grid_->setTabKeyNavigation(false);
    grid_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    grid_->setSelectionMode(QAbstractItemView::NoSelection);
    grid_->horizontalHeader()->setMinimumSectionSize(28);
    grid_->verticalHeader()->setDefaultSectionSize(26);
    for (QWidget* part : std::initializer_list<QWidget*>{kindLabel, kind_, expression_, note_, grid_, givenName_})
        column.addWidget(part);
    connect(kind_, &QComboBox::activated, this, &DrawingFields::chooseKind);
    // A click anywhere in a cell ticks it, which is easier than hitting a small box.
    connect(grid_, &QTableWidget::cellClicked, this, &DrawingFields::togglePair);
    auto* space = new QShortcut(Qt::Key_Space, grid_);
    space->setContext(Qt::WidgetShortcut);
    connect(space, &QShortcut::activated, this, [this] { togglePair(grid_->currentRow(), grid_->currentColumn()); });
    for (const DrawingField* field : {expression_, givenName_})
        connect(field, &DrawingField::entered, this, &DrawingFields::finished);
}

void DrawingFields::beginTyping() {
    if (variablePage_->isVisible())
        name_->beginTyping();
    else if (expression_->isVisible())
        expression_->beginTyping();
    else if (grid_->isVisible())
        grid_->setFocus();
}

void DrawingFields::refresh() {
    const auto [variable, constraint] = editor_.selected();
    // The page that goes is hidden first, so that the dialog never needs room for both.
    (variable == none ? variablePage_ : constraintPage_)->hide();
    if (variable != none) {
        name_->display(editor_.drawing().nameOf(variable));
        values_->display(editor_.drawing().valuesOf(variable));
    } else if (constraint != none) {
        showConstraint(constraint);
    }
    variablePage_->setVisible(variable != none);
    constraintPage_->setVisible(constraint != none);
}

void DrawingFields::showConstraint(int constraint) {
    const Drawing& drawing = editor_.drawing();
    const DrawingEditor::Summary& summary = editor_.summaries()[constraint];
    const std::optional<QString> expression = drawing.expressionOf(constraint);
    const bool isTable = drawing.typeOf(constraint) == u"table";
    const bool isOnPair = summary.scope.size() == 2 && (expression || isTable);
    // The chooser stays even when it has no use, so that the field below does not jump while the user types in it.
    kind_->setEnabled(isOnPair);
    kind_->clear();
    if (!isOnPair) {
        kind_->addItem(expression ? tr("Type an expression") : drawing.typeOf(constraint));
    } else {
        for (int relation = 0; relation < expressionKind; ++relation)
            kind_->addItem(QStringLiteral("%1 %2 %3")
                               .arg(drawing.nameOf(summary.scope[0]), qtText(symbolOf(static_cast<Relation>(relation))),
                                    drawing.nameOf(summary.scope[1])));
        kind_->addItems({tr("Type an expression"), tr("Tick the allowed pairs")});
        const int otherKind = isTable ? pairsKind : expressionKind;
        kind_->setCurrentIndex(summary.relation ? static_cast<int>(*summary.relation) : otherKind);
    }
    expression_->setVisible(expression.has_value());
    expression_->display(expression.value_or(QString()), summary.fault);
    givenName_->display(drawing.givenNameOf(constraint), expression ? QString() : summary.fault);
    if (expression)
        note_->setText(tr("It may use any of the variables, as in A + B = C, abs(A - B) != 2, A < 3 or B = red, and "
                          "alldifferent(A, B, C)."));
    else
        note_->setText(tr("%1 is kept as it is. You can change it in the Source pane.").arg(summary.words));
    if (isOnPair && isTable)
        showPairs(constraint);
    else
        grid_->hide();
}

void DrawingFields::showPairs(int constraint) {
    AllowedPairs pairs;
    try {
        pairs = editor_.drawing().pairsOf(constraint);
        const QList<int>& scope = editor_.summaries()[constraint].scope;
        note_->setText(
            tr("Tick the pairs that are allowed. The rows are the values of %1, and the columns those of %2.")
                .arg(editor_.drawing().nameOf(scope[0]), editor_.drawing().nameOf(scope[1])));
    } catch (const InputError& error) {
        note_->setText(causeAsSentence(qtText(error.what())));
    }
    grid_->setVisible(!pairs.rows.isEmpty());
    grid_->setRowCount(countOf(pairs.rows));
    grid_->setColumnCount(countOf(pairs.columns));
    grid_->setVerticalHeaderLabels(QVariant(pairs.rows).toStringList());
    grid_->setHorizontalHeaderLabels(QVariant(pairs.columns).toStringList());
    for (int cell = 0; cell < pairs.isAllowed.size(); ++cell) {
        auto* item = new QTableWidgetItem;
        item->setFlags(Qt::ItemIsEnabled);
        item->setCheckState(pairs.isAllowed[cell] ? Qt::Checked : Qt::Unchecked);
        grid_->setItem(cell / grid_->columnCount(), cell % grid_->columnCount(), item);
    }
    grid_->resizeColumnsToContents();
}

void DrawingFields::chooseKind(int kind) {
    const DrawnItem item = editor_.selected();
    const QList<int> scope = editor_.summaries()[item.constraint].scope;
    if (kind < expressionKind)
        editor_.rememberRelation(static_cast<Relation>(kind));
    editor_.change(
        [&](Drawing& drawing) {
            if (kind == pairsKind)
                drawing.setPairs(item.constraint, drawing.pairsOf(item.constraint));
            else if (kind != expressionKind || !drawing.expressionOf(item.constraint))
                drawing.setExpression(item.constraint, drawing.comparison(scope[0], editor_.relation(), scope[1]));
        },
        item);
    refresh();
    // A plain comparison is an expression too, so the chooser would jump back to it.
    if (kind == expressionKind)
        kind_->setCurrentIndex(kind);
    if (kind >= expressionKind)
        beginTyping();
}

void DrawingFields::togglePair(int row, int column) {
    if (row < 0 || column < 0)
        return;
    const DrawnItem item = editor_.selected();
    editor_.change(
        [&](Drawing& drawing) {
            AllowedPairs pairs = drawing.pairsOf(item.constraint);
            bool& isAllowed = pairs.isAllowed[(row * pairs.columns.size()) + column];
            isAllowed = !isAllowed;
            drawing.setPairs(item.constraint, pairs);
        },
        item);
}

} // namespace quarbor
