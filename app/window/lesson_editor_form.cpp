#include "base/limits.h"
#include "window/lesson_editor.h"
#include "window/main_window.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QScopedValueRollback>

#include <ranges>

// The widgets and the commands of the lesson editor. What the commands do is in lesson_editor.cpp.
namespace quarbor {

LessonEditor::LessonEditor(MainWindow& window)
    : window_(window), player_(window.lessons()), saving_(window, window.bench(), draft_),
      tabs_(new PillBar({tr("Text"), tr("Question")})),
      pageText_(new MarkedTextEdit(
          "pageText", tr("Text of the page"),
          tr("Say what the student should see in this view. An empty line starts a new paragraph."))),
      summary_(new MarkedTextEdit("lessonSummary", tr("Summary"),
                                  tr("List the main points. The student sees them after the last page."))),
      firstSteps_(
          makeHint(tr("Set the window up as your first page should look: open a model, choose a strategy and the "
                      "panes, and go to a step. Then choose “Add this view”, or press Ctrl+I."))) {
    setObjectName(QStringLiteral("lessonEditor"));
    setAccessibleName(tr("Lesson editor"));
    setProperty("role", "card");
    addCommand(tr("&New lesson"), "Ctrl+Alt+I", Needs::Nothing, [this] { open({}, 0); });
    addCommand(tr("E&dit this lesson"), "Ctrl+Alt+E", Needs::PlayingLesson, [this] { editPlayingLesson(); });

    lessonTitle_->setObjectName(QStringLiteral("draftTitle"));
    lessonTitle_->setPlaceholderText(tr("Title of the lesson"));
    pageTitle_->setObjectName(QStringLiteral("pageTitle"));
    pageTitle_->setPlaceholderText(tr("Title of the page"));
    for (QLineEdit* title : {lessonTitle_, pageTitle_}) {
        title->setMaxLength(limits::nameLength);
        title->setAccessibleName(title->placeholderText());
    }
    connect(lessonTitle_, &QLineEdit::textEdited, this,
            [this](const QString& title) { draft_.edit([&](Lesson& lesson) { lesson.title = title; }, lessonTitle_); });
    auto* inside = new QVBoxLayout(body_);
    inside->setContentsMargins({});
    inside->setSpacing(5);
    inside->addWidget(lessonTitle_);
    inside->addLayout(buildPageList());
    inside->addLayout(buildViewBar());
    inside->addLayout(buildFormatBar());
    inside->addWidget(buildForms(), 1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 8, 10, 10);
    column->setSpacing(5);
    column->addLayout(buildHeader());
    column->addWidget(body_, 1);

    connect(&draft_, &LessonDraft::changed, this, &LessonEditor::refresh);
    connect(&player_, &LessonPlayer::changed, this, &LessonEditor::refresh);
    connect(&player_, &LessonPlayer::editRequested, this, &LessonEditor::editPlayingLesson);
    connect(&player_, &LessonPlayer::closed, this, [this] { stateOfPage_ = player_.state(); });
    window.installEventFilter(this);
    for (QAbstractScrollArea* field : findChildren<QAbstractScrollArea*>())
        field->installEventFilter(this);
    refresh();
}

QAction* LessonEditor::addCommand(const QString& title, const char* key, Needs needs, const Then& run, bool isLocal) {
    const QKeySequence sequence(QString::fromLatin1(key));
    const QString keyText = sequence.toString(QKeySequence::NativeText);
    auto* action = new QAction(title, this);
    action->setToolTip(QStringLiteral("%1 (%2)").arg(action->iconText(), keyText));
    if (isLocal)
        action->setText(title + u'\t' + keyText);
    else
        action->setShortcut(sequence);
    connect(action, &QAction::triggered, this, run);
    commands_.push_back({action, needs, isLocal ? sequence : QKeySequence()});
    return action;
}

QAbstractButton* LessonEditor::buttonFor(QAction* command, const QString& label) {
    QAbstractButton* button = makePill(label, command->toolTip());
    button->setAccessibleName(command->toolTip());
    // A click must leave the focus in the text that the command is for.
    button->setFocusPolicy(Qt::NoFocus);
    connect(button, &QAbstractButton::clicked, command, &QAction::trigger);
    connect(command, &QAction::enabledChanged, button, &QWidget::setEnabled);
    return button;
}

void LessonEditor::addCommandsTo(QMenu& menu) {
    const auto opensEditor = [](const Command& command) { return command.needs <= Needs::PlayingLesson; };
    for (const Command& command : commands_ | std::views::filter(opensEditor))
        menu.addAction(command.action);
    QMenu& inside = *menu.addMenu(tr("&In the editor"));
    for (const Command& command : commands_ | std::views::filter(std::not_fn(opensEditor)))
        inside.addAction(command.action);
}

QLayout* LessonEditor::buildHeader() {
    status_->setProperty("role", "muted");
    QAction* play = addCommand(tr("&Preview from this page"), "Ctrl+Alt+P", Needs::Editor, [this] { preview(); });
    QAction* save = addCommand(tr("&Save the lesson"), "Ctrl+Alt+S", Needs::Draft, [this] { saving_.save(); });
    commands_.back().localKey = QKeySequence::Save;
    addCommand(
        tr("Save the lesson as…"), "Ctrl+Shift+S", Needs::Editor, [this] { saving_.saveAs(); }, true);
    QAction* close = addCommand(tr("&Close the editor"), "Ctrl+Alt+W", Needs::Draft,
                                [this] { saving_.confirmLeaving([this] { closeDraft(); }); });
    auto* row = new QHBoxLayout;
    row->setSpacing(4);
    row->addWidget(status_, 1);
    row->addWidget(buttonFor(play, tr("Preview")));
    row->addWidget(buttonFor(save, tr("Save")));
    row->addWidget(buttonFor(close, tr("Close")));
    return row;
}

QLayout* LessonEditor::buildPageList() {
    pageList_->setObjectName(QStringLiteral("pageList"));
    pageList_->setAccessibleName(tr("Pages"));
    pageList_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    pageList_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    connect(pageList_, &QListWidget::currentRowChanged, this, [this](int row) {
        if (isRefreshing_)
            return;
        draft_.select(row);
        window_.session().tell(draft_.page() != nullptr ? tr("To see this page's view, choose “Show its view”.")
                                                        : QString());
    });
    QAbstractButton* add =
        buttonFor(addCommand(tr("Add this &view as a page"), "Ctrl+I", Needs::Nothing, [this] { addView(); }),
                  tr("Add this view"));
    add->setProperty("role", "primaryPill");
    QAction* replace =
        addCommand(tr("&Replace the page's view by this one"), "Ctrl+Shift+I", Needs::Page, [this] { replaceView(); });
    QAction* up = addCommand(
        tr("Move the page &up"), "Ctrl+Shift+Up", Needs::Page, [this] { draft_.movePage(-1); }, true);
    QAction* down = addCommand(
        tr("Move the page d&own"), "Ctrl+Shift+Down", Needs::Page, [this] { draft_.movePage(1); }, true);
    QAction* remove = addCommand(
        tr("&Delete the page"), "Del", Needs::Page, [this] { draft_.deletePage(); }, true);
    QAction* undo = addCommand(
        tr("Undo"), "Ctrl+Z", Needs::Edit, [this] { draft_.undoStack().undo(); }, true);
    addCommand(
        tr("Redo"), "Ctrl+Shift+Z", Needs::UndoneEdit, [this] { draft_.undoStack().redo(); }, true);
    addCommand(
        tr("Go back to the drawing"), "Esc", Needs::Editor, [this] { window_.workspaces().setFocus(); }, true);

    auto* grid = new QGridLayout;
    grid->setSpacing(4);
    grid->addWidget(pageList_, 0, 0, 4, 1);
    grid->setColumnStretch(0, 1);
    grid->addWidget(add, 0, 1, 1, 2);
    grid->addWidget(buttonFor(replace, tr("Replace view")), 1, 1, 1, 2);
    grid->addWidget(buttonFor(up, tr("Up")), 2, 1);
    grid->addWidget(buttonFor(down, tr("Down")), 2, 2);
    grid->addWidget(buttonFor(remove, tr("Delete")), 3, 1);
    grid->addWidget(buttonFor(undo, tr("Undo")), 3, 2);
    for (int item = 1; item < grid->count(); ++item)
        grid->itemAt(item)->widget()->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    return grid;
}

QLayout* LessonEditor::buildViewBar() {
    QAction* show = addCommand(tr("S&how the page's view"), "Ctrl+Alt+V", Needs::Page,
                               [this] { leaveView([this] { showPageView(); }); });
    QAction* back =
        addCommand(tr("Go back to &my own view"), "Ctrl+Alt+B", Needs::OwnView, [this] { returnToOwnView(); });
    QAction* panes = addCommand(tr("Choos&e the page's panes…"), "Ctrl+Alt+O", Needs::Page, [this] { choosePanes(); });
    connect(pageList_, &QListWidget::itemDoubleClicked, show, &QAction::trigger);
    auto* row = new QHBoxLayout;
    row->setSpacing(4);
    row->addWidget(buttonFor(show, tr("Show its view")));
    row->addWidget(buttonFor(back, tr("Back to my view")));
    row->addWidget(buttonFor(panes, tr("Panes…")));
    return row;
}

QLayout* LessonEditor::buildFormatBar() {
    tabs_->setCurrent(0);
    const auto showTab = [this](int tab) {
        tabs_->setCurrent(tab);
        refresh();
        forms_->currentWidget()->setFocus();
    };
    connect(tabs_, &PillBar::chosen, this, showTab);
    addCommand(
        tr("&Go to the text, or to the question"), "Ctrl+T", Needs::Page, [=, this] { showTab(1 - tabs_->current()); },
        true);
    auto* row = new QHBoxLayout;
    row->setSpacing(2);
    row->addWidget(tabs_, 1);
    const auto addFormat = [&](const QString& title, const char* key, const QString& label,
                               const std::function<void(MarkedTextEdit&)>& format) {
        const auto run = [this, format] {
            MarkedTextEdit& text = focusedText();
            format(text);
            text.setFocus();
        };
        row->addWidget(buttonFor(addCommand(title, key, Needs::Text, run, true), label));
    };
    addFormat(tr("&Bold"), "Ctrl+B", tr("B"), &MarkedTextEdit::toggleBold);
    addFormat(tr("Subscrip&t"), "Ctrl+=", tr("x₂"), &MarkedTextEdit::toggleSubscript);
    addFormat(tr("Bulleted &list"), "Ctrl+L", tr("•"), [](MarkedTextEdit& text) { text.toggleList(false); });
    addFormat(tr("&Numbered list"), "Ctrl+Shift+L", tr("1."), [](MarkedTextEdit& text) { text.toggleList(true); });
    return row;
}

QWidget* LessonEditor::buildForms() {
    auto* textForm = new QWidget;
    auto* column = new QVBoxLayout(textForm);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(pageTitle_);
    column->addWidget(pageText_, 1);
    crowding_->setObjectName(QStringLiteral("pageCrowding"));
    column->addWidget(crowding_);
    textForm->setFocusProxy(pageText_);
    connect(pageTitle_, &QLineEdit::returnPressed, pageText_, qOverload<>(&QWidget::setFocus));
    connect(pageTitle_, &QLineEdit::textEdited, this, [this](const QString& title) {
        draft_.editPage([&](LessonPage& page) { page.title = title; }, pageTitle_);
    });
    connect(pageText_, &MarkedTextEdit::edited, this,
            [this](const QString& text) { draft_.editPage([&](LessonPage& page) { page.text = text; }, pageText_); });
    connect(summary_, &MarkedTextEdit::edited, this,
            [this](const QString& text) { draft_.edit([&](Lesson& lesson) { lesson.summary = text; }, summary_); });
    QAction* useView =
        addCommand(tr("Use this view as the &answer"), "Ctrl+Alt+A", Needs::Question, [this] { useViewForAnswer(); });
    questionForm_ = new QuestionForm(draft_, *useView);
    firstSteps_->setAlignment(Qt::AlignTop);
    for (QWidget* form : std::initializer_list<QWidget*>{textForm, questionForm_, summary_, firstSteps_})
        forms_->addWidget(form);
    return forms_;
}

MarkedTextEdit& LessonEditor::focusedText() {
    if (auto* focused = dynamic_cast<MarkedTextEdit*>(focusWidget()); focused != nullptr && focused->isVisible())
        return *focused;
    if (draft_.page() == nullptr)
        return *summary_;
    return questionForm_->isVisible() ? questionForm_->prompt() : *pageText_;
}

bool LessonEditor::isAvailable(Needs needs) const {
    const bool isEditing = hasDraft_ && !isBusy() && !player_.isOpen();
    switch (needs) {
    case Needs::Nothing: return !isBusy();
    case Needs::PlayingLesson: return player_.isOpen();
    case Needs::Draft: return hasDraft_;
    case Needs::Editor: return isEditing;
    case Needs::Text: return isEditing && !draft_.lesson().pages.empty();
    case Needs::Page: return isEditing && draft_.page() != nullptr;
    case Needs::Question: return isEditing && draft_.page() != nullptr && draft_.page()->question;
    case Needs::OwnView: return isEditing && ownView_;
    case Needs::Edit: return isEditing && draft_.undoStack().canUndo();
    case Needs::UndoneEdit: break;
    }
    return isEditing && draft_.undoStack().canRedo();
}

void LessonEditor::showPageList() {
    QStringList rows;
    for (const LessonPage& page : draft_.lesson().pages)
        rows << QStringLiteral("%1. %2").arg(rows.size() + 1).arg(page.title.isEmpty() ? tr("Untitled") : page.title);
    if (!rows.isEmpty())
        rows << tr("Summary");
    while (pageList_->count() > rows.size())
        delete pageList_->takeItem(pageList_->count() - 1);
    pageList_->addItems(rows.mid(pageList_->count()));
    for (int row = 0; row < rows.size(); ++row) {
        pageList_->item(row)->setText(rows[row]);
        pageList_->item(row)->setToolTip(tooltipText(rows[row]));
    }
    pageList_->setCurrentRow(draft_.selected());
}

void LessonEditor::refresh() {
    const QScopedValueRollback refreshing(isRefreshing_, true);
    const Lesson& lesson = draft_.lesson();
    const LessonPage* const page = draft_.page();
    setVisible(hasDraft_ && !player_.isOpen());
    body_->setEnabled(!isBusy());
    for (const Command& command : commands_)
        command.action->setEnabled(isAvailable(command.needs));
    if (isBusy())
        status_->setLine(tr("Converting…"));
    else
        status_->setLine(draft_.isEdited() ? tr("Not saved") : tr("Lesson editor"));
    showPageList();
    for (const auto& [field, title] :
         {std::pair(lessonTitle_, lesson.title), {pageTitle_, page != nullptr ? page->title : QString()}})
        if (field->text() != title)
            field->setText(title);
    pageText_->showText(page != nullptr ? page->text : QString());
    summary_->showText(lesson.summary);
    const int paneCount = page != nullptr ? countOf(page->allPanes()) : 0;
    crowding_->setVisible(paneCount > 2);
    crowding_->setText(tr("This page has %1 panes, and a projector may have room for only two. The others then wait "
                          "behind a tab. Choose which to keep with “Panes…”.")
                           .arg(paneCount));
    tabs_->setEnabled(page != nullptr);
    if (page != nullptr)
        forms_->setCurrentIndex(tabs_->current());
    else
        forms_->setCurrentWidget(lesson.pages.empty() ? static_cast<QWidget*>(firstSteps_) : summary_);
}

/// Returns whether the event was about a key of the editor's own.
bool LessonEditor::takeLocalKey(QEvent& event) {
    if (event.type() != QEvent::ShortcutOverride && event.type() != QEvent::KeyPress)
        return false;
    const QKeySequence key(static_cast<QKeyEvent&>(event).keyCombination());
    const auto command = std::ranges::find(commands_, key, &Command::localKey);
    if (command == commands_.end() || key.isEmpty())
        return false;
    event.accept();
    if (event.type() == QEvent::KeyPress)
        command->action->trigger();
    return true;
}

/// A key that no field wants comes up to here, first to ask whether it overrides the window's shortcut for it.
bool LessonEditor::event(QEvent* event) {
    return takeLocalKey(*event) || QFrame::event(event);
}

bool LessonEditor::eventFilter(QObject* watched, QEvent* event) {
    if (watched == &window_)
        return event->type() == QEvent::Close && holdBackClosing(*event);
    // A list or a text takes the arrows whatever is held with them, so those that move a page never come up to event().
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    return (key == Qt::Key_Up || key == Qt::Key_Down) && takeLocalKey(*event);
}

} // namespace quarbor
