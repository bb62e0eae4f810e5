#include "widgets/marked_text_edit.h"

#include "base/assign.h"
#include "paint/lesson_text.h"

#include <QSyntaxHighlighter>
#include <QTextBlock>

namespace quarbor {
namespace {

class LessonMarkHighlighter final : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

private:
    void highlightBlock(const QString& text) override { highlightPart(text, 0, {}); }

    void highlightPart(const QString& part, int offset, const QTextCharFormat& around) {
        QTextCharFormat faint;
        faint.setForeground(Qt::gray);
        for (const QRegularExpressionMatch& match : lessonMarkPattern().globalMatch(part)) {
            const int group = match.lastCapturedIndex();
            QTextCharFormat inside = around;
            if (group == 2)
                inside.setFontWeight(QFont::Bold);
            else if (group == 3)
                inside.setVerticalAlignment(QTextCharFormat::AlignSubScript);
            const int start = offset + static_cast<int>(match.capturedStart(group));
            setFormat(offset + static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()),
                      faint);
            setFormat(start, static_cast<int>(match.capturedLength(group)), inside);
            highlightPart(match.captured(group), start, inside);
        }
    }
};

/// A mark cannot span lines or start with a space, so each line gets its own, after any bullet and inside its spaces.
QString withEachLineMarked(const QString& text, const QString& opening, const QString& closing) {
    QStringList lines = text.split(u'\n');
    for (QString& line : lines) {
        const qsizetype afterBullet = lessonItemPattern().match(line).capturedLength();
        if (const QString words = line.mid(afterBullet).trimmed(); !words.isEmpty())
            line.replace(line.indexOf(words, afterBullet), words.size(), opening + words + closing);
    }
    return lines.join(u'\n');
}

} // namespace

MarkedTextEdit::MarkedTextEdit(const char* objectName, const QString& name, const QString& placeholder) {
    setObjectName(objectName);
    setAccessibleName(name);
    setPlaceholderText(placeholder);
    setTabChangesFocus(true);
    new LessonMarkHighlighter(document());
    connect(this, &QPlainTextEdit::textChanged, this, [this] {
        if (assignIfDifferent(lastText_, toPlainText()))
            emit edited(toPlainText());
    });
}

QSize MarkedTextEdit::minimumSizeHint() const {
    return {100, (2 * fontMetrics().lineSpacing()) + 14};
}

void MarkedTextEdit::showText(const QString& text) {
    if (text == lastText_)
        return;
    const QSignalBlocker quiet(this);
    setPlainText(text);
    lastText_ = toPlainText();
}

void MarkedTextEdit::toggleMarks(const QString& opening, const QString& closing) {
    QTextCursor cursor = textCursor();
    const QString all = toPlainText();
    int start = cursor.selectionStart();
    int end = cursor.selectionEnd();
    const auto openingLength = static_cast<int>(opening.size());
    const auto closingLength = static_cast<int>(closing.size());
    if (all.left(start).endsWith(opening) && all.mid(end).startsWith(closing)) {
        start -= openingLength;
        end += closingLength;
    }
    const QString old = all.mid(start, end - start);
    if (old.isEmpty() && all.mid(end).startsWith(closing) &&
        cursor.block().text().left(cursor.positionInBlock()).count(opening) % 2 == 1) {
        cursor.setPosition(end + closingLength);
        setTextCursor(cursor);
        return;
    }
    const bool isMarked =
        old.size() >= openingLength + closingLength && old.startsWith(opening) && old.endsWith(closing);
    QString changed = old.isEmpty() ? opening + closing : withEachLineMarked(old, opening, closing);
    if (isMarked)
        changed = QString(old).remove(opening).remove(closing);
    cursor.setPosition(start);
    cursor.setPosition(end, QTextCursor::KeepAnchor);
    cursor.insertText(changed);
    if (old.isEmpty())
        cursor.setPosition(start + openingLength);
    else
        cursor.setPosition(start, QTextCursor::KeepAnchor);
    setTextCursor(cursor);
}

void MarkedTextEdit::toggleList(bool isNumbered) {
    QTextCursor cursor = textCursor();
    const QTextBlock first = document()->findBlock(cursor.selectionStart());
    const int last = document()->findBlock(cursor.selectionEnd()).blockNumber();
    const bool endsList = lessonItemPattern().match(first.text()).hasCaptured(isNumbered ? 2 : 1);
    int number = 0;
    cursor.beginEditBlock();
    for (QTextBlock line = first; line.isValid() && line.blockNumber() <= last; line = line.next()) {
        const QString bullet = isNumbered ? QString::number(++number) + ". " : QStringLiteral("- ");
        cursor.setPosition(line.position());
        cursor.setPosition(line.position() + static_cast<int>(lessonItemPattern().match(line.text()).capturedLength()),
                           QTextCursor::KeepAnchor);
        cursor.insertText(endsList ? QString() : bullet);
    }
    cursor.endEditBlock();
}

/// Return starts the next item of a list, and in an empty item it ends the list.
void MarkedTextEdit::keyPressEvent(QKeyEvent* event) {
    const QString line = textCursor().block().text();
    const QRegularExpressionMatch item = lessonItemPattern().match(line);
    const bool isReturn = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (!isReturn)
        QPlainTextEdit::keyPressEvent(event);
    else if (!item.hasMatch() || textCursor().positionInBlock() < item.capturedLength())
        insertPlainText(QStringLiteral("\n"));
    else if (item.capturedLength() == line.size())
        toggleList(item.hasCaptured(2));
    else
        insertPlainText(item.hasCaptured(1) ? QStringLiteral("\n- ")
                                            : QStringLiteral("\n%1. ").arg(item.captured(2).toInt() + 1));
}

} // namespace quarbor
