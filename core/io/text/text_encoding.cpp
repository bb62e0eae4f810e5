#include "io/text/text_encoding.h"

#include "io/input_error.h"
#include "io/text/text.h"

#include <QHash>
#include <QRegularExpression>
#include <QStringConverter>
#include <QStringDecoder>
#include <QStringEncoder>
#include <fmt/core.h>

namespace quarbor {
namespace {

constexpr const char* windowsCodePage = "windows-1252";

struct DecodedBytes {
    QString text;
    /// The encoding that the byte-order mark names, or UTF-8 if there is no mark.
    QStringConverter::Encoding unicode;
    bool hasByteOrderMark;
    /// The bytes were not valid in that encoding, so they were read in the Windows code page instead.
    bool isInCodePage;
};

/// Text that is not valid Unicode is taken to come from an older Windows program.
DecodedBytes decodeBytes(QByteArrayView bytes) {
    const std::optional<QStringConverter::Encoding> marked = QStringConverter::encodingForData(bytes);
    const QStringConverter::Encoding unicode = marked.value_or(QStringConverter::Utf8);
    QStringDecoder decoder(unicode, QStringConverter::Flag::Stateless);
    QString text = decoder(bytes);
    if (decoder.hasError())
        text = QStringDecoder(windowsCodePage)(bytes);
    return {std::move(text), unicode, marked.has_value(), decoder.hasError()};
}

std::string toUtf8(const std::string& bytes) {
    DecodedBytes decoded = decodeBytes(bytes);
    if (decoded.hasByteOrderMark && decoded.isInCodePage)
        throw InputError(fmt::format("the file starts as {0} text, but is not valid {0}",
                                     QStringConverter::nameForEncoding(decoded.unicode)));
    // Word processors and web pages use no-break and zero-width spaces. A file that was joined from several may have
    // byte-order marks in the middle.
    decoded.text.replace(QChar(0xa0), u' ').remove(QChar(0xfeff)).remove(QChar(0x200b));
    return decoded.text.toStdString();
}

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

/// Gives `text` the line endings of `old`. A line that is in both keeps its own ending and its special spaces, and any
/// other line gets the ending that is commonest in `old`.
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

std::string decodeText(std::string bytes) {
    if (!std::ranges::all_of(bytes, [](char byte) { return static_cast<signed char>(byte) > 0; }))
        bytes = toUtf8(bytes);
    if (bytes.find('\0') != std::string::npos)
        throw InputError("this is not a text file; if it is text in UTF-16, save it as UTF-8");
    // DOS programs end a text file with Ctrl+Z.
    if (bytes.ends_with('\x1a'))
        bytes.pop_back();
    // Turn every kind of line ending into "\n", in place.
    std::size_t kept = std::min(bytes.find('\r'), bytes.size());
    for (std::size_t i = kept; i < bytes.size(); ++i) {
        // Text that went through two conversions ends its lines in "\r\r\n".
        const std::string_view rest = std::string_view(bytes).substr(i);
        if (bytes[i] != '\r')
            bytes[kept++] = bytes[i];
        else if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n"))
            bytes[kept++] = '\n';
    }
    bytes.resize(kept);
    return bytes;
}

std::string encodeLike(const std::string& text, const QByteArray& original) {
    using Flag = QStringConverter::Flag;
    if (std::ranges::all_of(original, [](char byte) { return static_cast<signed char>(byte) > 0 && byte != '\r'; }))
        return text;
    const DecodedBytes old = decodeBytes(original);
    // A binary file has no encoding or line endings to keep.
    if (old.text.contains(QChar(0)))
        return text;
    const QString lines = withLineEndingsOf(old.text, QString::fromStdString(text));
    if (old.isInCodePage) {
        const QByteArray bytes = QStringEncoder(windowsCodePage)(lines);
        const bool hasEveryLetter = QString(QStringDecoder(windowsCodePage)(bytes)) == lines;
        if (hasEveryLetter)
            return bytes.toStdString();
    }
    QStringEncoder encoder(old.unicode, old.hasByteOrderMark ? Flag::WriteBom : Flag::Default);
    return QByteArray(encoder(lines)).toStdString();
}

} // namespace quarbor
