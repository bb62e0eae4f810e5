#include "io/sudoku_lines.h"

#include "io/sudoku_boxes.h"
#include "io/sudoku_symbols.h"
#include "io/sudoku_words.h"
#include "io/text.h"

#include <QRegularExpression>

namespace quarbor::sudoku {
namespace {

struct PlainLine {
    /// In ASCII, without markup.
    std::string content;
    std::string_view comment;
};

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

/// Whether some row of the text has # for its blanks, so that it cannot start a comment there.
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

/// Takes off what mail, forums, web pages, LaTeX and typography put on a line.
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

constexpr std::size_t absent = std::string_view::npos;
constexpr std::string_view brackets = "[](){}";
constexpr CharacterSet openers("[({");
constexpr int shortestRow = 4;

bool isList(std::string_view inside) {
    const bool hasItems =
        std::ranges::count(inside, ',') >= shortestRow - 1 || countOf(punctuation.split(inside)) >= shortestRow;
    return hasItems && !hasWord(inside);
}

/// The insides of the innermost brackets that hold rows.
std::vector<std::string_view> listsIn(std::string_view text) {
    std::vector<std::string_view> lists;
    for (std::size_t open = text.find_first_of(brackets), close = 0; open != absent; open = close) {
        close = text.find_first_of(brackets, open + 1);
        if (close == absent || !openers(text[open]) || openers(text[close]))
            continue;
        if (const std::string_view inside = text.substr(open + 1, close - open - 1); isList(inside))
            lists.push_back(inside);
    }
    return lists;
}

/// The rows of a puzzle that is written on one line with a mark between them; otherwise the text itself.
std::vector<std::string_view> rowsIn(std::string_view text) {
    for (const std::string_view marks : {";", "|", "/", "\"'", " ,"}) {
        std::vector<std::string_view> rows = split(text, marks);
        std::erase_if(rows, [](std::string_view row) { return symbolCount(row) == 0; });
        // Pencil marks are as many as rows, but they are never all so long.
        const auto isRow = [&](std::string_view row) { return symbolCount(row) + 1 >= countOf(rows); };
        if (rows.size() >= 9 && isSide(rows.size()) && std::ranges::all_of(rows, isRow) &&
            (marks != " ," || contains(text, "..")) && (contains(text, "0") || contains(text, ".")) &&
            !contains(text, "e+"))
            return rows;
    }
    return {text};
}

class LineScanner {
public:
    LineScanner(std::string_view text, const std::function<void(Line)>& visit)
        : rest_(text), visit_(visit), isHashBlank_(usesHashForBlanks(text)) {}

    void scan() {
        while (!rest_.empty()) {
            number_ = linesTaken_ + 1;
            written_ = rest_.substr(0, rest_.find('\n'));
            PlainLine line = takeLine();
            comment_ = line.comment;
            static constexpr CharacterSet anyBracket(brackets);
            if (anyBracket.occursIn(line.content)) {
                joinWrappedList(line.content);
                scanBrackets(line.content);
            } else {
                scanPiece(line.content);
            }
        }
    }

private:
    PlainLine takeLine() {
        const std::string_view line = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
        ++linesTaken_;
        return plainLine(line, isHashBlank_);
    }

    /// Line breaks in a list mean nothing, unless they make it a square.
    void joinWrappedList(std::string& content) {
        constexpr std::size_t longestList = 20'000;
        for (std::size_t open = content.find_last_of(brackets); openers(content[open]);
             open = content.find_last_of(brackets)) {
            const std::size_t close = rest_.substr(0, longestList).find_first_of(brackets);
            if (close == absent || openers(rest_[close]))
                return;
            const std::string inside = content.substr(open + 1) + '\n' + std::string(rest_.substr(0, close));
            std::vector<std::string_view> rows = split(inside, "\n");
            std::erase_if(rows, [](std::string_view row) { return trimmed(row).empty(); });
            if (!isList(inside) || (isSide(rows.size()) && symbolCount(rows.front()) >= countOf(rows) &&
                                    (rows.size() > 6 || symbolCount(rows.front()) == countOf(rows))))
                return;
            for (const char* end = rest_.data() + close; !rest_.empty() && rest_.data() <= end;)
                content += ' ' + takeLine().content;
        }
    }

    void scanBrackets(std::string_view text) {
        const std::vector<std::string_view> lists = listsIn(text);
        if (lists.empty()) {
            // The code before the first row of a list and after its last.
            const std::size_t last = text.find_last_of(brackets);
            const std::size_t first = text.find_first_of(brackets);
            if (openers(text[last]) && symbolCount(text.substr(last)) >= shortestRow)
                return scanList(text.substr(0, last), text.substr(last + 1), {});
            if (!openers(text[first]) && symbolCount(text.substr(0, first)) >= shortestRow)
                return scanList({}, text.substr(0, first), text.substr(first));
            return scanPiece(text);
        }
        const char* done = text.data();
        for (const std::string_view& list : lists) {
            const char* end = list.data() + list.size();
            scanList({done, list.data()}, list, {end, &list == &lists.back() ? text.data() + text.size() : end});
            done = end;
        }
    }

    /// The code around a list matters only if it is long enough to hold a puzzle.
    void scanList(std::string_view before, std::string_view list, std::string_view after) {
        constexpr int smallestPuzzle = 36;
        if (symbolCount(before) >= smallestPuzzle)
            scanPiece(before);
        scanPiece(trimmed(list));
        if (symbolCount(after) >= smallestPuzzle)
            scanPiece(after);
    }

    void scanPiece(std::string_view text) {
        const std::vector<std::string_view> fields = longFieldsOf(text);
        if (reportPuzzles(fields))
            return;
        if (!hasWord(text))
            return reportRows(text, false);
        // A field that is nearly a puzzle must be read or refused, whatever words are around it.
        if (!fields.empty())
            return report(Line::Kind::Cells, fields.front());
        // A table may name its rows.
        const std::size_t delimiter = text.find_first_of(",;\t|", text.find_first_not_of("| "));
        if (delimiter != absent && std::ranges::count(text, text[delimiter]) >= shortestRow &&
            text.find_first_of(":=") > delimiter && !hasWord(text.substr(delimiter)))
            return report(Line::Kind::Cells, text, true);
        scanBetweenWords(text);
    }

    /// The longest fields that are whole puzzles, without the solutions beside them.
    bool reportPuzzles(const std::vector<std::string_view>& fields) {
        static constexpr CharacterSet values("123456789");
        std::size_t length = 0;
        for (const std::string_view field : fields)
            if (sideFor(field.size()) != 0 || sideFor(field.size(), 3) != 0)
                length = std::max(length, field.size());
        const auto isOpen = [&](std::string_view field) { return field.size() == length && !values.covers(field); };
        const bool hasOpen = fields.size() > 1 && std::ranges::any_of(fields, isOpen);
        for (const std::string_view field : fields) {
            // Beside a puzzle, a field a few cells off is a faulty puzzle, and others are ids.
            const bool isFaulty = field.size() != length && field.size() + 4 > length && field.size() < length + 4;
            const bool isRowOfCandidates = length == 81 && listsCandidates(field, 9);
            if (isFaulty || (field.size() == length && (!hasOpen || isOpen(field))))
                report(isFaulty || isRowOfCandidates ? Line::Kind::Cells : Line::Kind::Puzzle, field);
        }
        return length > 0;
    }

    void scanBetweenWords(std::string_view text) {
        std::vector<std::string_view> words = punctuation.split(text);
        std::erase_if(words, std::not_fn(isWord));
        words.push_back(text.substr(text.size()));
        bool isProse = true;
        std::string_view before = text.substr(0, 0);
        for (const std::string_view word : words) {
            std::string_view run(before.data() + before.size(), word.data());
            const bool hasDigits =
                std::ranges::any_of(run, isDigit) || std::ranges::any_of(before, isDigit) || contains(run, "\"....");
            // "Row 1:" and "grid =" end at their sign.
            constexpr std::size_t longestNumber = 8;
            const std::size_t sign = before.empty() ? absent : run.substr(0, longestNumber).find_first_of(":=");
            run.remove_prefix(sign == absent ? 0 : sign + 1);
            if (hasDigits && symbolCount(run) >= (sign == absent ? 9 : shortestRow)) {
                reportRows(trimmed(run, " \"'"), true);
                isProse = false;
            }
            before = word;
        }
        if (isProse)
            report(Line::Kind::Prose, {});
    }

    void reportRows(std::string_view text, bool hadWords) {
        const auto kindOf = [](std::string_view row) {
            if (trimmed(row, " ").empty())
                return Line::Kind::Empty;
            return hasLetterOrDigit(row) ? Line::Kind::Cells : Line::Kind::Bare;
        };
        constexpr std::size_t shortestPuzzle = 81;
        if (text.size() < shortestPuzzle)
            return report(kindOf(text), text, hadWords);
        for (const std::string_view row : rowsIn(text))
            report(kindOf(row), row, hadWords && row.size() == text.size());
    }

    void report(Line::Kind kind, std::string_view body, bool hadWords = false) const {
        visit_({kind, number_, std::string(body), written_, comment_, hadWords});
    }

    std::string_view rest_;
    const std::function<void(Line)>& visit_;
    bool isHashBlank_;
    int linesTaken_ = 0;
    int number_ = 0;
    std::string_view written_, comment_;
};

} // namespace

bool Line::isRule() const {
    return kind != Kind::Cells && (!contains(body, ".") || ruleMarks.occursIn(body));
}

bool Line::mayBeTitle() const {
    constexpr int mostSymbols = 70;
    constexpr int fewestClues = 8;
    if (hadWords && (symbolCount(body) <= mostSymbols || std::ranges::count_if(body, isDigit) < fewestClues))
        return true;
    return trimmed(body) == "..." || isCaption(body);
}

void forEachSudokuLine(std::string_view text, const std::function<void(Line)>& visit) {
    LineScanner(text, visit).scan();
}

} // namespace quarbor::sudoku
