#include "paint/notation.h"

#include <QRegularExpression>

namespace quarbor {

QList<TextRun> notationRuns(const QString& text) {
    static const QRegularExpression subscript(
        QStringLiteral(R"(\b(?:W|U|G|Filter)\K_([ABCFM]|br|hnu|unif|ch|h̃)(?![A-Za-z0-9_]))"));
    QList<TextRun> runs;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : subscript.globalMatch(text)) {
        runs << TextRun{text.mid(done, match.capturedStart() - done)} << TextRun{match.captured(1), true};
        done = match.capturedEnd();
    }
    return runs << TextRun{text.mid(done)};
}

QString notationHtml(const QString& text) {
    QString html;
    for (const TextRun& run : notationRuns(text))
        html += run.isSubscript ? "<sub>" + run.text + "</sub>" : run.text.toHtmlEscaped();
    return html.replace(u'\n', QStringLiteral("<br>"));
}

} // namespace quarbor
