#include "dialogs/drawing_dialog.h"

#include "dialogs/drawing_canvas.h"
#include "dialogs/drawing_fields.h"
#include "widgets/plain_text.h"
#include "widgets/question.h"

#include <QApplication>
#include <QKeyEvent>
#include <QListWidget>
#include <QPushButton>

namespace quarbor {

DrawingDialog::DrawingDialog(QWidget* parent, const Drawing& drawing, const Theme& theme)
    : QDialog(parent), original_(drawing), editor_(drawing), canvas_(new DrawingCanvas(editor_, theme)),
      hint_(new QLabel), notice_(new QLabel) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Draw a problem"));
    hint_->setObjectName(QStringLiteral("drawingHint"));
    notice_->setObjectName(QStringLiteral("drawingNotice"));
    notice_->setProperty("role", "notice");
    for (QLabel* label : {hint_, notice_}) {
        label->setTextFormat(Qt::PlainText);
        label->setWordWrap(true);
    }
    // With room for two lines, the drawing does not jump when the hint changes.
    hint_->setFixedHeight((2 * hint_->fontMetrics().lineSpacing()) + 4);
    auto* left = new QVBoxLayout;
    left->addLayout(makeTools());
    left->addWidget(hint_);
    left->addWidget(canvas_, 1);
    auto* middle = new QHBoxLayout;
    middle->setSpacing(12);
    middle->addLayout(left, 1);
    middle->addLayout(makeSide());
    auto* column = new QVBoxLayout(body_);
    column->setContentsMargins({});
    column->addLayout(middle, 1);
    column->addLayout(makeFooter());
    (new QVBoxLayout(this))->addWidget(body_);
    connect(&editor_, &DrawingEditor::changed, this, &DrawingDialog::refresh);
    connect(&editor_, &DrawingEditor::refused, notice_, &QLabel::setText);
    connect(&editor_, &DrawingEditor::typingWanted, fields_, &DrawingFields::beginTyping);
    refresh();
    resize(fittedToScreen(*this, {1100, 720}));
    canvas_->setFocus();
}

/// The widgets refer to the editor, so they must go before it does.
DrawingDialog::~DrawingDialog() {
    delete body_;
}

QAction* DrawingDialog::makeAction(const QList<QKeySequence>& keys, const std::function<void()>& act) {
    auto* action = new QAction(body_);
    action->setShortcuts(keys);
    connect(action, &QAction::triggered, this, act);
    body_->addAction(action);
    return action;
}

void DrawingDialog::addButton(QBoxLayout& row, const QString& title, QAction* action) {
    auto* button = new QPushButton(title);
    button->setAutoDefault(false);
    button->setFocusPolicy(Qt::TabFocus);
    button->setToolTip(action->shortcut().toString(QKeySequence::NativeText));
    button->setEnabled(action->isEnabled());
    connect(button, &QPushButton::clicked, action, &QAction::trigger);
    connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
    row.addWidget(button);
}

QBoxLayout* DrawingDialog::makeTools() {
    QUndoStack* stack = &editor_.undoStack();
    QAction* undo = makeAction({Qt::CTRL | Qt::Key_Z}, [stack] { stack->undo(); });
    QAction* redo = makeAction({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y}, [stack] { stack->redo(); });
    QAction* remove = makeAction({Qt::Key_Delete, Qt::Key_Backspace}, [this] { editor_.removeSelected(); });
    for (QAction* action : {undo, redo, remove})
        action->setEnabled(false);
    connect(stack, &QUndoStack::canUndoChanged, undo, &QAction::setEnabled);
    connect(stack, &QUndoStack::canRedoChanged, redo, &QAction::setEnabled);
    connect(&editor_, &DrawingEditor::changed, remove,
            [=, this] { remove->setEnabled(!editor_.selected().isNothing()); });
    auto* row = new QHBoxLayout;
    row->setSpacing(6);
    addButton(*row, tr("Add a &variable"),
              makeAction({Qt::CTRL | Qt::Key_N}, [this] { editor_.addVariable(canvas_->freePlace()); }));
    addButton(*row, tr("Type a &constraint"), makeAction({Qt::CTRL | Qt::Key_T}, [this] {
        if (editor_.change([](Drawing& changed) { changed.addConstraint({}); },
                           {.constraint = drawing().constraintCount()}))
            fields_->beginTyping();
    }));
    addButton(*row, tr("Delete"), remove);
    row->addStretch();
    addButton(*row, tr("Undo"), undo);
    addButton(*row, tr("Redo"), redo);
    addButton(*row, tr("&Fit"), makeAction({Qt::CTRL | Qt::Key_0}, [this] { canvas_->fit(); }));
    return row;
}

QBoxLayout* DrawingDialog::makeSide() {
    constexpr int sideWidth = 270;
    title_ = new DrawingField(editor_, tr("&Title"), "problemTitle",
                              [](Drawing& changed, const QString& typed) { changed.setTitle(typed); });
    fields_ = new DrawingFields(editor_);
    list_ = new QListWidget;
    list_->setObjectName(QStringLiteral("drawnItems"));
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setUniformItemSizes(true);
    auto* listTitle = new QLabel(tr("&All variables and constraints"));
    listTitle->setBuddy(list_);
    auto* column = new QVBoxLayout;
    column->setSpacing(6);
    for (QWidget* part : std::initializer_list<QWidget*>{title_, fields_, listTitle, list_}) {
        part->setFixedWidth(sideWidth);
        column->addWidget(part, part == list_ ? 1 : 0);
    }
    connect(fields_, &DrawingFields::finished, canvas_, qOverload<>(&QWidget::setFocus));
    connect(list_, &QListWidget::currentRowChanged, this, [this](int row) {
        const int variables = drawing().variableCount();
        editor_.select(row < variables ? DrawnItem{.variable = row} : DrawnItem{.constraint = row - variables});
    });
    return column;
}

QBoxLayout* DrawingDialog::makeFooter() {
    auto* row = new QHBoxLayout;
    row->addWidget(notice_, 1);
    addButton(*row, tr("Cancel"), makeAction({}, [this] { reject(); }));
    addButton(*row, tr("&Save as…"), makeAction({Qt::CTRL | Qt::Key_S}, [this] { finish(true); }));
    addButton(*row, tr("&Done"), makeAction({Qt::CTRL | Qt::Key_Return}, [this] { finish(false); }));
    row->itemAt(row->count() - 1)->widget()->setProperty("role", "primary");
    return row;
}

void DrawingDialog::refresh() {
    const int variables = drawing().variableCount();
    QStringList rows;
    for (int x = 0; x < variables; ++x)
        rows << QStringLiteral("%1: %2").arg(drawing().nameOf(x), drawing().valuesOf(x));
    for (const DrawingEditor::Summary& summary : editor_.summaries())
        rows << (summary.fault.isEmpty() ? summary.words : tr("Not complete yet: %1").arg(summary.words));
    // The rows are changed in place, because the list may be in the middle of handling a click on one of them.
    const QSignalBlocker quiet(list_);
    while (list_->count() > rows.size())
        delete list_->takeItem(list_->count() - 1);
    list_->addItems(rows.mid(list_->count()));
    for (int row = 0; row < rows.size(); ++row)
        list_->item(row)->setText(rows[row]);
    const DrawnItem item = editor_.selected();
    list_->setCurrentRow(item.constraint != none ? variables + item.constraint : item.variable);
    title_->display(drawing().title());
    hint_->setText(hint());
    notice_->clear();
}

QString DrawingDialog::hint() const {
    const DrawnItem item = editor_.selected();
    const QString relation = qtText(symbolOf(editor_.relation()));
    if (drawing().variableCount() == 0)
        return tr("Start by clicking in the empty space below, which adds a variable.");
    if (item.constraint != none && !editor_.summaries()[item.constraint].fault.isEmpty())
        return tr(
            "This constraint is not complete yet. Type it on the right, where a note says what is wrong, or press "
            "the Delete button.");
    if (drawing().variableCount() == 1)
        return tr("Type the variable's name, press Return, and type its values. Then click another empty spot to add "
                  "the next variable.");
    if (item.constraint != none)
        return tr("Change this constraint on the right, or drag between two more variables for another %1. When the "
                  "problem is complete, press Done. To come back later, choose Model ▸ Edit as a drawing.")
            .arg(relation);
    return tr("Click an empty spot to add a variable, and type its name. Drag one variable onto another for a %1 "
              "constraint, or to an empty spot to move it.")
        .arg(relation);
}

/// Typing on the drawing goes to the first field of what is selected.
void DrawingDialog::keyPressEvent(QKeyEvent* event) {
    const bool isOnDrawing = canvas_->hasFocus() || list_->hasFocus();
    const bool isText = !event->text().isEmpty() && event->text().front().isLetterOrNumber() &&
                        !event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
    if (isOnDrawing && (isText || event->key() == Qt::Key_F2)) {
        fields_->beginTyping();
        if (auto* line = qobject_cast<QLineEdit*>(focusWidget()); line != nullptr && isText)
            QApplication::sendEvent(line, event);
    } else {
        QDialog::keyPressEvent(event);
    }
}

void DrawingDialog::finish(bool thenSave) {
    for (DrawingField* field : findChildren<DrawingField*>()) {
        if (!field->refusal().isEmpty()) {
            notice_->setText(field->refusal());
            field->beginTyping();
            return;
        }
    }
    const auto& summaries = editor_.summaries();
    const auto faulty = std::ranges::find_if(summaries, [](const auto& summary) { return !summary.fault.isEmpty(); });
    if (faulty != summaries.end()) {
        editor_.select({.constraint = static_cast<int>(faulty - summaries.begin())});
        notice_->setText(tr("Correct or delete the selected constraint first."));
        fields_->beginTyping();
    } else if (drawing().variableCount() == 0) {
        notice_->setText(tr("Add a variable first."));
    } else {
        notice_->setText(tr("Reading the problem… Esc stops."));
        body_->setEnabled(false);
        setFocus();
        emit finishRequested(thenSave);
    }
}

void DrawingDialog::showFailure(const QString& message) {
    body_->setEnabled(true);
    notice_->setText(message);
    canvas_->setFocus();
}

void DrawingDialog::reject() {
    if (!body_->isEnabled()) {
        emit stopRequested();
        showFailure({});
    } else if (!isChanged()) {
        QDialog::reject();
    } else {
        askToChoose(this, tr("Do you want to keep what you have drawn? If you keep it, it becomes the open problem."),
                    {{tr("&Keep it"), [this] { finish(false); }},
                     {tr("&Discard it"), [this] { QDialog::reject(); }},
                     {tr("Go on drawing")}});
    }
}

} // namespace quarbor
