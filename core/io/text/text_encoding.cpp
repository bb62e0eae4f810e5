#include "io/text/text_encoding.h"

#include "io/text/text.h"

#include <QHash>
#include <QRegularExpression>
#include <QStringConverter>
#include <QStringDecoder>
#include <QStringEncoder>

namespace quarbor {
namespace {

/// How decodeText() reads a file that is not Unicode.
constexpr const char* codePageOfOldWindows = "windows-1252";

struct LineAndEnding {
    QString text, ending;
};

/// The last line has no ending, and may be empty.
QList<LineAndEnding> linesWithEndings(const QString& text) {
    QList<LineAndEnding> lines;
    qsizetype start = 0;
    for (const QRegularExpressionMatch& ending : QRegularExpression(R"(\r{0,2}\n|\r)").globalMatch(text)) {
        lines.append({text.mid(start, ending.capturedStart() - start), ending.captured()});
        start = ending.capturedEnd();
    }
    lines.append({text.mid(start), {}});
    return lines;
}

/// A line that `old` has too is copied from there. Any other gets the ending that is commonest in `old`.
QString withLineEndingsOf(const QString& old, const QString& text) {
    QHash<QString, QList<LineAndEnding>> unusedLines;
    QHash<QString, int> endingCounts;
    QString usualEnding = "\n";
    for (const LineAndEnding& line : linesWithEndings(old)) {
        unusedLines[QString::fromStdString(decodeText(line.text.toStdString()))].append(line);
        if (!line.ending.isEmpty() && ++endingCounts[line.ending] > endingCounts.value(usualEnding))
            usualEnding = line.ending;
    }
    QString result;
    for (const LineAndEnding& line : linesWithEndings(text)) {
        QList<LineAndEnding>& same = unusedLines[line.text];
        const LineAndEnding kept = same.isEmpty() ? LineAndEnding{line.text, {}} : same.takeFirst();
        result += kept.text;
        if (line.ending.isEmpty())
            break;
        const QString ending = kept.ending.isEmpty() ? usualEnding : kept.ending;
        // After a lone "\r", these two endings of an empty line would be read back as a part of it.
        const bool wouldJoin = result.endsWith(u'\r') && (ending == u"\n" || ending == u"\r\n");
        result += wouldJoin ? QStringLiteral("\r") : ending;
    }
    return result;
}

} // namespace

std::string encodeLike(const std::string& text, const QByteArray& original) {
    using Flag = QStringConverter::Flag;
    if (std::ranges::all_of(original, [](char byte) { return static_cast<signed char>(byte) > 0 && byte != '\r'; }))
        return text;
    const std::optional<QStringConverter::Encoding> marked = QStringConverter::encodingForData(original);
    const QStringConverter::Encoding unicode = marked.value_or(QStringConverter::Utf8);
    QStringDecoder decoder(unicode, Flag::Stateless);
    QString old = decoder(original);
    if (decoder.hasError())
        old = QStringDecoder(codePageOfOldWindows)(original);
    // A file that holds no text has nothing to imitate.
    if (old.contains(QChar(0)))
        return text;
    const QString lines = withLineEndingsOf(old, QString::fromStdString(text));
    if (decoder.hasError()) {
        const QByteArray bytes = QStringEncoder(codePageOfOldWindows)(lines);
        if (QString(QStringDecoder(codePageOfOldWindows)(bytes)) == lines)
            return bytes.toStdString();
    }
    return QByteArray(QStringEncoder(unicode, marked ? Flag::WriteBom : Flag::Default)(lines)).toStdString();
}

} // namespace quarbor
