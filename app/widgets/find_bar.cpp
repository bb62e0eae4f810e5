#include "widgets/find_bar.h"

#include "widgets/pill_bar.h"
#include "widgets/plain_text.h"

#include <QBoxLayout>
#include <QKeyEvent>

namespace quarbor {

FindBar::FindBar(SourceEditor& editor) : editor_(editor), count_(makeHint()) {
    field_->setObjectName(QStringLiteral("sourceFind"));
    field_->setAccessibleName(tr("The text to find, or the line to go to"));
    count_->setObjectName(QStringLiteral("sourceMatches"));
    count_->setWordWrap(false);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(4);
    row->addWidget(field_, 1);
    row->addWidget(count_);
    const auto addPill = [&](const QString& sign, const QString& meaning, const std::function<void()>& act) {
        QAbstractButton* pill = makePill(sign, meaning);
        pill->setAccessibleName(meaning);
        connect(pill, &QAbstractButton::clicked, this, act);
        row->addWidget(pill);
        return pill;
    };
    arrows_ = {addPill("↑", tr("The previous match (Shift+Return or Shift+F3)"), [this] { findNext(false); }),
               addPill("↓", tr("The next match (Return or F3)"), [this] { findNext(true); })};
    addPill("×", tr("Close (Esc)"), [this] { dismiss(); });
    connect(field_, &QLineEdit::textEdited, this, [this](const QString& text) {
        if (asksForLine_)
            return;
        wanted_ = text;
        countMatches();
        selectMatchFrom(editor_.textCursor().selectionStart());
    });
    connect(&editor, &SourceEditor::edited, this, &FindBar::countMatches, Qt::QueuedConnection);
    connect(&editor, &QPlainTextEdit::selectionChanged, this, &FindBar::showCount);
    hide();
}

void FindBar::open(bool asksForLine, const QString& text) {
    asksForLine_ = asksForLine;
    field_->setPlaceholderText(asksForLine ? tr("Go to line") : tr("Find"));
    field_->setText(text);
    field_->selectAll();
    for (QAbstractButton* arrow : arrows_)
        arrow->setVisible(!asksForLine);
    show();
    field_->setFocus();
    countMatches();
}

void FindBar::askForText() {
    if (const QString selected = editor_.textCursor().selectedText();
        !selected.isEmpty() && !selected.contains(QChar::ParagraphSeparator))
        wanted_ = selected;
    open(false, wanted_);
}

void FindBar::askForLine() {
    open(true, {});
}

void FindBar::dismiss() {
    editor_.setFocus();
    hide();
    countMatches();
}

void FindBar::countMatches() {
    matches_.clear();
    if (!isHidden() && !asksForLine_ && !wanted_.isEmpty()) {
        const QString text = editor_.text();
        for (qsizetype at = text.indexOf(wanted_, 0, Qt::CaseInsensitive); at >= 0;
             at = text.indexOf(wanted_, at + wanted_.size(), Qt::CaseInsensitive))
            matches_.push_back(static_cast<int>(at));
    }
    editor_.setMatches(matches_, countOf(wanted_));
    showCount();
}

void FindBar::showCount() {
    const QTextCursor cursor = editor_.textCursor();
    const auto current = std::ranges::find(matches_, cursor.selectionStart());
    if (asksForLine_)
        count_->setText(tr("1 to %1").arg(editor_.blockCount()));
    else if (matches_.empty())
        count_->setText(wanted_.isEmpty() ? QString() : tr("No match"));
    else if (current != matches_.end() && cursor.hasSelection())
        count_->setText(tr("%1 of %2").arg(current - matches_.begin() + 1).arg(matches_.size()));
    else
        count_->setText(matches_.size() == 1 ? tr("1 match") : tr("%1 matches").arg(matches_.size()));
}

void FindBar::selectMatchFrom(int position) {
    if (matches_.empty())
        return;
    const auto found = std::ranges::lower_bound(matches_, position);
    QTextCursor cursor = editor_.textCursor();
    cursor.setPosition(found == matches_.end() ? matches_.front() : *found);
    cursor.setPosition(cursor.position() + countOf(wanted_), QTextCursor::KeepAnchor);
    editor_.setTextCursor(cursor);
}

void FindBar::findNext(bool isForwards) {
    if (isHidden() || asksForLine_ || wanted_.isEmpty())
        open(false, wanted_);
    const QTextCursor cursor = editor_.textCursor();
    const auto here = std::ranges::lower_bound(matches_, cursor.selectionStart());
    if (isForwards)
        selectMatchFrom(cursor.selectionEnd());
    else if (!matches_.empty())
        selectMatchFrom(here == matches_.begin() ? matches_.back() : *std::prev(here));
}

void FindBar::goToTypedLine() {
    const int line = field_->text().toInt();
    if (line < 1 || line > editor_.blockCount()) {
        count_->setText(tr("Type a number from 1 to %1").arg(editor_.blockCount()));
        field_->selectAll();
        return;
    }
    dismiss();
    editor_.scrollTo(line);
}

void FindBar::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter)
        event->ignore();
    else if (asksForLine_)
        goToTypedLine();
    else
        findNext(!event->modifiers().testFlag(Qt::ShiftModifier));
}

} // namespace quarbor
