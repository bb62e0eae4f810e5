#include "io/sudoku_markup.h"

#include "io/text.h"

#include <QRegularExpression>

namespace quarbor::sudoku {
namespace {

constexpr CharacterSet hashRow("123456789# ,;|\t");

/// A letter outside ASCII is never a cell, so it only has to stay part of a word.
QString asciiFor(char32_t symbol) {
    const auto isAmong = [&](std::u32string_view symbols) { return symbols.find(symbol) != std::u32string_view::npos; };
    if (symbol < 0x80)
        return QChar(symbol);
    if (QChar::isDigit(symbol))
        return QString::number(QChar::digitValue(symbol));
    if (isAmong(U"│┃║┆┇┊┋╎╏¦‖∣"))
        return QStringLiteral("|");
    if (isAmong(U"─━═┄┅┈┉╌╍−ー") || QChar::category(symbol) == QChar::Punctuation_Dash)
        return QStringLiteral("-");
    if (symbol >= U'─' && symbol <= U'╿')
        return QStringLiteral("+");
    if (isAmong(U"“”„‘’«»"))
        return QStringLiteral("\"");
    if (isAmong(U"、"))
        return QStringLiteral(",");
    if (QChar::isSpace(symbol) || isAmong(U"→⇒"))
        return QStringLiteral(" ");
    if (QChar::isMark(symbol) || QChar::category(symbol) == QChar::Other_Format)
        return {};
    return QChar::isLetter(symbol) ? QStringLiteral("Zz") : QStringLiteral(".");
}

/// "{1, 2}" becomes "12" where sets are too small to be rows, and so are pencil marks.
QString withSetsAsCells(QString text) {
    static const QRegularExpression smallSet(QStringLiteral(R"([[{(][1-9](, ?[1-9]){1,2}[]})])"));
    static const QRegularExpression anySet(QStringLiteral(R"([[{(]([1-9](, ?[1-9]){0,8})[]})])"));
    if (!text.contains(smallSet) || text.contains(u'0'))
        return text;
    QString cells;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& set : anySet.globalMatch(text)) {
        cells +=
            text.sliced(done, set.capturedStart() - done) + u' ' + set.captured(1).remove(u',').remove(u' ') + u' ';
        done = set.capturedEnd();
    }
    return cells + text.sliced(done);
}

std::string withoutMarkup(std::string_view line) {
    static const QRegularExpression cellEnd(QStringLiteral(R"((?i)[<[]/t[dh][]>](?!\s*[<[]/tr[]>]\s*([<[]/|$)))"));
    static const QRegularExpression markup(QStringLiteral(
        R"(</?(?!NA>)[a-zA-Z]\w*(\s(?![^<>]*[\d.]{26})[^<>]{0,200})?/?>|&nbsp;)" // HTML
        R"(|\[/?([biu]|[a-zA-Z]{2,8})(=[^\]]{0,25})?\]|/\*.{0,200}?\*/|```\w*)"  // BBCode, comments and fences
        R"(|\\(begin|end|cline)(\{[^}]*\}|\[[^]]*\])*|\\text\w\w\{|\\[a-zA-Z]+|\\|(?<=["'] )\+\s*$)" // LaTeX and joined
                                                                                                     // strings
        R"(|(?<=; )\.{3}$|(?<= \|)\|(?= )|^\s*sep=.$|^\s*[a-zA-Z]\s*=(?=\s*["']))"));
    static const QRegularExpression bold(QStringLiteral(R"((?<![^ |])\*\*(\w{1,2})\*\*(?![^ |]))"));
    QString text;
    for (const char32_t symbol : QString::fromUtf8(line).normalized(QString::NormalizationForm_KC).toUcs4())
        text += asciiFor(symbol);
    text.replace(cellEnd, QStringLiteral("\t")).replace(bold, QStringLiteral("\\1")).remove(markup);
    return withSetsAsCells(text).toStdString();
}

/// The marks in a link start no comment, nor does a spreadsheet's error.
std::size_t commentStart(std::string_view line) {
    if (const std::size_t hash = line.find('#'); hash != std::string_view::npos)
        for (const std::string_view error : {"#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!"})
            if (line.substr(hash).starts_with(error))
                return std::string_view::npos;
    std::size_t from = line.find("://");
    if (const std::size_t start = std::min(line.find("//"), line.find('#')); start <= from)
        return start;
    from = line.find_first_of(" \t", from);
    return std::min(line.find("//", from), line.find('#', from));
}

} // namespace

bool usesHashForBlanks(std::string_view text) {
    bool uses = false;
    if (contains(text, "#"))
        forEachLine(text, [&](int, std::string_view line) {
            // Headings and banners have their marks only at the ends.
            const std::string_view inner = trimmed(line, "# \t");
            uses = uses || (hashRow.covers(line) && std::ranges::count(inner, '#') >= 2);
        });
    return uses;
}

PlainLine plainLine(std::string_view line, bool isHashBlank) {
    if (const std::size_t quote = line.substr(0, line.find_first_not_of("> ")).rfind('>');
        quote != std::string_view::npos)
        line.remove_prefix(quote + (line.substr(quote).starts_with("> ") ? 2 : 1));
    const std::size_t comment = isHashBlank && hashRow.covers(line) ? std::string_view::npos : commentStart(line);
    const std::string_view content = line.substr(0, comment);
    static constexpr CharacterSet startsMarkup("<[{(\\`/&*+=");
    const bool isPlain = std::ranges::none_of(
        content, [](char symbol) { return static_cast<signed char>(symbol) < 0 || startsMarkup(symbol); });
    return {isPlain && !contains(content, " || ") && !content.ends_with("; ...") ? std::string(content)
                                                                                 : withoutMarkup(content),
            trimmed(line.substr(content.size()), "/# \t")};
}

} // namespace quarbor::sudoku
