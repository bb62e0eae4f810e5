#include "io/sudoku/markup.h"

#include "io/text/text.h"

#include <QRegularExpression>

namespace quarbor::sudoku {
namespace {

constexpr CharacterSet rowWithHashes("123456789# ,;|\t");

/// The ASCII text that plays the same part in a grid as this character. An unknown symbol becomes a dot, which is a
/// blank.
QString asciiFor(char32_t symbol) {
    static constexpr std::array<std::pair<std::u32string_view, char16_t>, 5> lookalikes{
        {{U"│┃║┆┇┊┋╎╏¦‖∣", u'|'}, {U"─━═┄┅┈┉╌╍−ー‐‒–—―", u'-'}, {U"“”„‘’«»", u'"'}, {U"、", u','}, {U"→⇒", u' '}}};
    if (symbol < 0x80)
        return QChar(symbol);
    for (const auto& [symbols, ascii] : lookalikes)
        if (symbols.find(symbol) != std::u32string_view::npos)
            return QChar(ascii);
    if (QChar::isDigit(symbol))
        return QString::number(QChar::digitValue(symbol));
    if (QChar::isMark(symbol) || QChar::category(symbol) == QChar::Other_Format)
        return {};
    // A letter outside ASCII is never a cell. "Zz" mixes the cases, so the token that holds it is later taken for a
    // word.
    if (QChar::isLetter(symbol))
        return QStringLiteral("Zz");
    const bool isCornerOfFrame = symbol >= U'─' && symbol <= U'╿';
    return QChar(QChar::isSpace(symbol) ? u' ' : isCornerOfFrame ? u'+' : u'.');
}

std::string withoutMarkup(std::string_view line) {
    static const QRegularExpression cellEnd(QStringLiteral(R"((?i)[<[]/t[dh][]>](?!\s*[<[]/tr[]>]\s*([<[]/|$)))"));
    static const QRegularExpression bold(QStringLiteral(R"((?<![^ |])\*\*(\w{1,2})\*\*(?![^ |]))"));
    static const QRegularExpression markup(QStringLiteral(
        R"(</?(?!NA>)[a-zA-Z]\w*(\s(?![^<>]*[\d.]{26})[^<>]{0,200})?/?>|&nbsp;)"   // HTML
        R"(|\[/?([biu]|[a-zA-Z]{2,8})(=[^\]]{0,25})?\]|```\w*)"                    // forum tags and code fences
        R"(|\\(begin|end|cline)(\{[^}]*\}|\[[^]]*\])*|\\text\w\w\{|\\[a-zA-Z]*)"   // LaTeX
        R"(|/\*.{0,200}?\*/|(?<=["'] )\+\s*$|(?<=; )\.{3}$|^\s*\w\s*=(?=\s*["']))" // comments and joins in programs
        R"(|(?<= \|)\|(?= )|^\s*sep=.$)"));                                        // wiki tables and Excel's CSV
    static const QRegularExpression smallSet(QStringLiteral(R"([[{(][1-9](, ?[1-9]){1,2}[]})]|\{[1-9]\})"));
    static const QRegularExpression commaInSet(QStringLiteral(R"((?<=\d), ?(?=\d(, ?\d){0,7}[]})]))"));
    static const QRegularExpression set(QStringLiteral(R"([[{(](\d{1,9})[]})])"));
    QString text;
    for (const char32_t symbol : QString::fromUtf8(line).normalized(QString::NormalizationForm_KC).toUcs4())
        text += asciiFor(symbol);
    text.replace(cellEnd, QStringLiteral("\t")).replace(bold, QStringLiteral("\\1")).remove(markup);
    // Sets that are too small to be rows are pencil marks, so "{1, 2}" becomes "12".
    if (text.contains(smallSet) && !text.contains(u'0'))
        text.remove(commaInSet).replace(set, QStringLiteral(" \\1 "));
    return text.toStdString();
}

/// The offset of the # or // that starts the line's comment, or npos.
std::size_t commentStart(std::string_view line) {
    static const QRegularExpression comment(
        QStringLiteral(R"(://\S*(*SKIP)(*FAIL))"                      // Nothing in a link starts a comment,
                       R"(|#(?!N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!)"   // nor does an error in a spreadsheet,
                       R"(|\d+[,;:\s]+([\d.+*_x-][,; ]?){16})|//)")); // nor the number before a puzzle.
    if (!contains(line, "#") && !contains(line, "//"))
        return std::string_view::npos;
    // In Latin-1 each byte is one character, so the index of the match is also its offset in `line`.
    return static_cast<std::size_t>(QString::fromLatin1(line).indexOf(comment));
}

} // namespace

bool usesHashForBlanks(std::string_view text) {
    bool uses = false;
    // A heading such as "## Puzzle ##" has # only at its ends, so only those inside a line are counted.
    if (contains(text, "#"))
        forEachLine(text, [&](int, std::string_view line) {
            uses = uses || (rowWithHashes.covers(line) && std::ranges::count(trimmed(line, "# \t"), '#') >= 2);
        });
    return uses;
}

PlainLine plainLine(std::string_view line, bool isHashBlank) {
    if (const std::size_t quote = line.substr(0, line.find_first_not_of("> ")).rfind('>');
        quote != std::string_view::npos)
        line.remove_prefix(quote + (line.substr(quote).starts_with("> ") ? 2 : 1));
    const bool isRow = isHashBlank && rowWithHashes.covers(line);
    std::string_view content = isRow ? line : line.substr(0, commentStart(line));
    std::string_view comment = trimmed(line.substr(content.size()), "/# \t");
    // A number that starts the line, as "#1," does, becomes the puzzle's title.
    if (const std::size_t end = content.find_first_of(",;: \t");
        !isRow && content.starts_with('#') && end != std::string_view::npos && isDigit(content[1])) {
        comment = comment.empty() ? content.substr(0, end) : comment;
        content.remove_prefix(end + 1);
    }
    static constexpr CharacterSet startsMarkup("<[{(\\`/&*+=");
    const auto isSpecial = [](char symbol) { return static_cast<signed char>(symbol) < 0 || startsMarkup(symbol); };
    const bool isPlain =
        std::ranges::none_of(content, isSpecial) && !contains(content, " || ") && !content.ends_with("; ...");
    return {isPlain ? std::string(content) : withoutMarkup(content), comment};
}

} // namespace quarbor::sudoku
