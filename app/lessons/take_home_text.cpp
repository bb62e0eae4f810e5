#include "lessons/take_home_text.h"

#include "paint/lesson_text.h"

#include <QRegularExpression>
#include <QStringList>

namespace quarbor {
namespace {

/// The patterns are narrow on purpose, because a lecturer's model may well have a machine called Press or F1.
bool speaksOfWindow(const QString& sentence) {
    static const QRegularExpression hint(QStringList{
        R"(\b(?:[Pp]ress(?:ing)?|[Hh]it) (?:[←→↑↓]|(?:[A-Z]|F\d\d?|Run|Space|Return|Enter|Esc|End|Home)\b))",
        R"(\b(?:Ctrl|Shift|Alt)\+|\bPage (?:Up|Down)\b|▸)",
        R"(^(?:[A-Z←→]|F\d\d?) (?:goes|steps) (?:to the next|there|on|back)\b)",
        R"(^(?:Drag|Hover|Point at)\b|\b[Cc]lick(?:ing)? (?:on|a|an|any|the|it|opens)\b)",
        R"(\b[Tt]he (?:[A-Z]\w+ (?:menu|button|tab)|(?:first|second|third) tab|(?:\S+ )?slider)\b)"}
                                             .join(u'|'));
    return lessonPlainText(sentence).contains(hint);
}

/// Empty if nothing but a list's bullet would be left.
QString lineWithoutHints(const QString& line) {
    static const QRegularExpression bullet(QStringLiteral(R"(^\s*(?:[-•]|\d+\.) +)"));
    static const QRegularExpression sentenceEnd(QStringLiteral(R"((?<=[.!?]|[.!?]\*\*) +(?!\p{Ll}))"));
    const QString start = bullet.match(line).captured();
    QStringList sentences = line.mid(start.size()).split(sentenceEnd);
    if (sentences.removeIf(speaksOfWindow) == 0)
        return line;
    return sentences.isEmpty() ? QString() : start + sentences.join(u' ');
}

} // namespace

QString takeHomeText(const QString& text) {
    static const QRegularExpression emptyLine(QStringLiteral(R"(\n\s*\n)"));
    QStringList paragraphs;
    for (const QString& paragraph : text.split(emptyLine)) {
        if (lessonPlainText(paragraph).trimmed().startsWith(u"In the window:"))
            continue;
        QStringList lines;
        for (const QString& line : paragraph.split(u'\n'))
            lines << lineWithoutHints(line);
        lines.removeAll(QString());
        if (!lines.isEmpty())
            paragraphs << lines.join(u'\n');
    }
    return paragraphs.join(QStringLiteral("\n\n"));
}

QString takeHomePrompt(const QString& prompt) {
    static const QRegularExpression click(QStringLiteral(R"(\b([Cc])lick(?: on)?\b)"));
    const QString reworded = QString(prompt).replace(click, QStringLiteral(R"(\1hoose)"));
    const QString kept = takeHomeText(reworded);
    return kept.isEmpty() ? reworded : kept;
}

} // namespace quarbor
