#include "paint/lesson_text.h"

#include "paint/notation.h"

namespace quarbor {
namespace {

/// Writes a line through `plain`, with `wrap` around its bold parts and subscripts.
template <class Plain, class Wrap>
QString renderedLine(const QString& line, const Plain& plain, const Wrap& wrap) {
    QString written;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : lessonMarkPattern().globalMatch(line)) {
        written += plain(line.mid(done, match.capturedStart() - done));
        if (match.hasCaptured(1))
            written += plain(match.captured(1));
        else
            written += wrap(match.hasCaptured(2) ? "b" : "sub",
                            renderedLine(match.captured(match.hasCaptured(2) ? 2 : 3), plain, wrap));
        done = match.capturedEnd();
    }
    return written + plain(line.mid(done));
}

QString inElement(const QString& tag, const QString& html) {
    return u'<' + tag + u'>' + html + "</" + tag + u'>';
}

} // namespace

const QRegularExpression& lessonMarkPattern() {
    static const QRegularExpression mark(QStringLiteral(R"(\\(.)|\*\*(\S(?:\\.|.)*?)\*\*|_\{([^}]+)\})"));
    return mark;
}

const QRegularExpression& lessonItemPattern() {
    static const QRegularExpression item(QStringLiteral(R"(^\s*(?:([-•])|(\d+)\.) +)"));
    return item;
}

QString withExpressionsUnbroken(QString text) {
    // A longer expression might not fit on one line of a lesson's card.
    constexpr int longest = 22;
    static const QRegularExpression expression(
        QStringLiteral(R"((?<![^ \n])(?:[^ \n]+(?: [=≠<>≤≥≈×+−·/] [^ \n]+)+|\([^ \n]+, [^ \n]+\)))"));
    for (const QRegularExpressionMatch& match : expression.globalMatch(QString(text)))
        if (lessonPlainText(match.captured()).size() <= longest)
            text.replace(match.capturedStart(), match.capturedLength(), match.captured().replace(u' ', QChar::Nbsp));
    return text;
}

QString lessonLineHtml(const QString& line) {
    return renderedLine(withExpressionsUnbroken(line), notationHtml, inElement);
}

QString lessonPlainText(const QString& line) {
    return renderedLine(line, std::identity(), [](const QString& /*tag*/, const QString& text) { return text; });
}

QString lessonHtml(const QString& text) {
    QString html;
    QString block;
    QString blockTag;
    // The empty line at the end closes the last block.
    for (const QString& line : (text + u'\n').split(u'\n')) {
        const QRegularExpressionMatch item = lessonItemPattern().match(line);
        QString tag = line.trimmed().isEmpty() ? "" : "p";
        if (item.hasMatch())
            tag = item.hasCaptured(1) ? "ul" : "ol";
        if (tag != blockTag && !block.isEmpty())
            html += inElement(blockTag, std::exchange(block, {}));
        blockTag = tag;
        if (item.hasMatch())
            block += inElement("li", lessonLineHtml(line.mid(item.capturedEnd())));
        else if (!tag.isEmpty())
            block += (block.isEmpty() ? "" : "<br>") + lessonLineHtml(line);
    }
    return html;
}

QString withMarksEscaped(const QString& text) {
    static const QRegularExpression start(QStringLiteral(R"((?=[\\*{])|^\s*\K(?=[-•] |\d+\. ))"),
                                          QRegularExpression::MultilineOption);
    return QString(text).replace(start, QStringLiteral("\\"));
}

} // namespace quarbor
