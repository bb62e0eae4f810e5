#include "io/sudoku/lines.h"

#include "base/limits.h"
#include "io/sudoku/boxes.h"
#include "io/sudoku/markup.h"
#include "io/sudoku/symbols.h"

#include <QRegularExpression>

namespace quarbor::sudoku {
namespace {

constexpr std::size_t absent = std::string_view::npos;
constexpr std::string_view brackets = "[](){}";
constexpr CharacterSet openers("[({");
constexpr int shortestRow = 4;

/// A row of a puzzle in letters has one case and repeats no letter but x, its blank. Anything else is a word.
std::vector<std::string_view> wordsIn(std::string_view text) {
    static const QRegularExpression word(
        QStringLiteral(R"([a-wyz]x*[A-WYZ]|[A-WYZ]x*[a-wyz])"         // It mixes the cases. Or else
                       R"(|(?=(?i:([a-wyz])(?:\1|x)*(?!\1)[a-wyz])))" // it has two different letters,
                       R"((?:(?i:[a-z]*([a-wyz])[a-z]*\2))"           // and repeats one,
                       R"(|^(?=.*[j-wyz])[a-z]{2,8}\d*$))"));         // or is too short for letters so late.
    std::vector<std::string_view> tokens = punctuation.split(text);
    // The boxes of a row in small letters are all of one length: "a.kp .... mobc".
    const bool isInBoxes =
        tokens.size() > 1 && contains(text, ".") && std::ranges::all_of(tokens, [&](std::string_view token) {
            return token.size() == tokens.front().size() && token.size() <= 5;
        });
    std::erase_if(tokens, [&](std::string_view token) {
        return isInBoxes || std::ranges::none_of(token, isLetter) || isBlankWord(token) ||
               !QString::fromLatin1(token.substr(0, 64)).contains(word);
    });
    return tokens;
}

/// 3 for "3", "C", "3.0", "r3" and "Row 3."
int ordinalOf(std::string_view label) {
    label = trimmed(label.substr(0, label.size() - (label.ends_with(".0") ? 2 : 0)), " .,:()[]*");
    if (label.size() == 1 && isLetter(label[0]))
        return upperCase(label[0]) - 'A' + 1;
    label.remove_prefix(std::ranges::find_if(label, isDigit) - label.begin());
    return static_cast<int>(label.size() > 4 ? none : parseInteger(label).value_or(none));
}

/// Whether the labels count up from 0 or 1, or down to it. The count may skip the letter I, and may start again.
bool countsOff(std::span<const std::string_view> labels) {
    std::vector<int> ordinals;
    std::ranges::transform(labels, std::back_inserter(ordinals), ordinalOf);
    if (ordinals.size() < shortestRow)
        return false;
    if (ordinals.front() > 1)
        std::ranges::reverse(ordinals);
    const auto breaksCount = [&](int before, int next) {
        const bool skipsI = before == ordinalOf("H") && next == ordinalOf("J") && isLetter(labels[1].back());
        return next != before + 1 && !skipsI && (next != ordinals.front() || before < shortestRow);
    };
    return Interval{0, 1}.contains(ordinals.front()) &&
           std::ranges::adjacent_find(ordinals, breaksCount) == ordinals.end();
}

/// Mostly digits and usual blanks, or else few different symbols, of which one is far the most common.
bool isMadeOfCells(std::string_view field) {
    static constexpr CharacterSet plain("0123456789._-*+?xX");
    const int size = countOf(field);
    const auto isCommon = [&](char symbol) { return std::ranges::count(field, symbol) * 3 >= size; };
    if (!hasLetterOrDigit(field))
        return trimmed(field, ".").empty() && sideFor(size) != 0;
    return std::ranges::count_if(field, std::cref(plain)) * 4 >= size * 3 ||
           countOf(std::set(field.begin(), field.end())) <= sideFor(size) + 1 ||
           std::ranges::any_of(field.substr(0, 20), isCommon);
}

/// Every + and * stands before a value. In a grid that is nearly full, that holds for a few blanks * as well.
bool hasMarksOnDigits(std::string_view text) {
    static const QRegularExpression loneMark(QStringLiteral(R"([+*](?![1-9A-Z]))"));
    return (contains(text, "+") || (contains(text, "*") && CharacterSet(".0_-x").occursIn(text))) &&
           !QString::fromLatin1(text).contains(loneMark);
}

/// Where cells are spaced, a mark may be all that stands between two of them, so it leaves a space.
std::string withoutMarks(std::string_view text) {
    static const QRegularExpression mark(QStringLiteral("[+*]"));
    return QString::fromLatin1(text).replace(mark, QLatin1String(contains(text, " ") ? " " : "")).toStdString();
}

/// Without marks on its digits, the start of a link, a full stop or emphasis, if that leaves a whole puzzle.
std::string cellsOfField(std::string_view field) {
    if (hasMarksOnDigits(field))
        return withoutMarks(field);
    if (sideFor(field.size()) != 0)
        return std::string(field);
    for (const std::string_view mark : {".", "*", "_", "?"})
        for (const std::string_view inner : {trimmed(field, mark), field.substr(field.find('?') + 1)})
            if (!contains(inner, mark) && sideFor(inner.size()) >= 9)
                return std::string(inner);
    return std::string(field);
}

/// The fields that are too long for a row, and so are meant as whole puzzles. Shorter ones beside a puzzle are ids.
std::vector<std::string> puzzleFieldsOf(std::string_view text) {
    static constexpr CharacterSet linkPunctuation(" \t,;:|!=\"'`[](){}<>&/?#");
    constexpr std::size_t slip = 3;
    std::vector<std::string> fields;
    std::size_t length = 0;
    for (const std::string_view field : (contains(text, "://") ? linkPunctuation : punctuation).split(text)) {
        if (field.size() <= limits::sudokuSide || !isMadeOfCells(field))
            continue;
        if (const std::size_t size = fields.emplace_back(cellsOfField(field)).size();
            sideFor(size) != 0 || size == candidatePlaces)
            length = std::max(length, size);
    }
    std::erase_if(fields, [&](const std::string& field) { return field.size() + slip < length; });
    // A solution is known by the puzzle before it.
    if (fields.size() == 2 && CharacterSet("123456789").covers(fields.front()))
        std::swap(fields.front(), fields.back());
    return fields;
}

/// What is inside the innermost brackets, where it is long enough for a row. The first or the last row of a list
/// may share its line with just one of the brackets.
std::vector<std::string_view> listsIn(std::string_view text) {
    static const QRegularExpression inside(QStringLiteral(R"((?<=[[({])[^][(){}]+(?=[])}]|$)|^[^][(){}]+(?=[])}]))"));
    std::vector<std::string_view> lists;
    if (static constexpr CharacterSet anyBracket(brackets); anyBracket.occursIn(text))
        for (const QRegularExpressionMatch& match : inside.globalMatch(QString::fromLatin1(text)))
            if (const std::string_view list = text.substr(match.capturedStart(), match.capturedLength());
                (punctuation.split(list).size() >= shortestRow || std::ranges::count(list, ',') >= shortestRow - 1 ||
                 (list.size() + 2 < text.size() && contains(list, "\"") && symbolCount(list) >= shortestRow)) &&
                wordsIn(list).empty())
                lists.push_back(trimmed(list));
    return lists;
}

/// The longest stretch between the words that could be a row, as in "Row 1: 5 3 . ." and "top,5,3,,".
std::string_view rowAmong(std::vector<std::string_view> words, std::string_view text) {
    std::string_view row;
    const char* start = text.data();
    words.push_back(text.substr(text.size()));
    for (const std::string_view word : words) {
        std::string_view run(start, word.data());
        start = word.data() + word.size();
        const bool followsWord = run.data() != text.data();
        // The word may have a number, and ends at the first sign or delimiter.
        const std::size_t end = followsWord ? run.substr(0, 8).find_first_of(":=,;\t|") : absent;
        const bool isDelimited = end != absent && std::ranges::count(run, run[end]) >= shortestRow;
        const int fewestSymbols = end != absent && contains(":=", run.substr(end, 1)) ? shortestRow : 9;
        const bool hasDigits = std::ranges::any_of(text.data(), word.data(), isDigit) || contains(run, "\"....");
        if (isDelimited || fewestSymbols == shortestRow)
            run.remove_prefix(run[end] == '|' ? end : end + 1);
        if ((isDelimited || (hasDigits && symbolCount(run) >= fewestSymbols)) && run.size() > row.size())
            row = trimmed(run, " \"'");
    }
    return row;
}

class LineScanner {
public:
    LineScanner(std::string_view text, const std::function<void(Line)>& visit)
        : rest_(text), visit_(visit), isHashBlank_(usesHashForBlanks(text)) {}

    void scan() {
        while (!rest_.empty()) {
            current_ = {
                .number = linesTaken_ + 1, .body = {}, .written = rest_.substr(0, rest_.find('\n')), .comment = {}};
            PlainLine line = takeLine();
            current_.comment = line.comment;
            joinWrappedList(line.content);
            scanText(line.content);
        }
    }

private:
    PlainLine takeLine() {
        const std::string_view line = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
        ++linesTaken_;
        return plainLine(line, isHashBlank_);
    }

    /// A program's list of numbers may be broken into lines anywhere.
    void joinWrappedList(std::string& content) {
        static const QRegularExpression endOfList(QStringLiteral(R"(\A(?:[-\d.,\s]|None|null|nan)*+[])}])"));
        constexpr std::size_t longestList = 4000;
        while (openers.occursIn(content) && openers(content[content.find_last_of(brackets)])) {
            const qsizetype length =
                endOfList.match(QString::fromLatin1(rest_.substr(0, longestList))).capturedLength();
            const auto lines = std::ranges::count(rest_.substr(0, length), '\n');
            // Nine lines or more of a grid are better left as its rows, so that a fault in one is found.
            if (length == 0 || (lines >= 8 && punctuation.split(rest_.substr(0, rest_.find('\n'))).size() >= 9))
                return;
            for (auto line = lines; line >= 0; --line)
                content += ' ' + takeLine().content;
        }
    }

    void scanText(std::string_view text) {
        const std::vector<std::string> fields = puzzleFieldsOf(text);
        const auto isWhole = [](const std::string& field) {
            return sideFor(field.size()) != 0 || field.size() == candidatePlaces;
        };
        // A field of the wrong length may be a part of a longer row, unless words or a whole puzzle stand beside it.
        const bool holdsPuzzles = std::ranges::any_of(fields, isWhole) || (!fields.empty() && !wordsIn(text).empty());
        if (holdsPuzzles)
            for (const std::string& field : fields)
                report(isWhole(field) && field.size() >= 81 && (field.size() > 81 || !listsCandidates(field))
                           ? Line::Kind::Puzzle
                           : Line::Kind::Cells,
                       field);
        const std::vector<std::string_view> lists = listsIn(text);
        for (const std::string_view list : lists)
            if (!holdsPuzzles || puzzleFieldsOf(list).empty())
                reportRow(list, false);
        if (holdsPuzzles || !lists.empty())
            return;
        if (const std::vector<std::string_view> words = wordsIn(text); words.empty())
            reportRow(text, false);
        else if (const std::string_view row = rowAmong(words, text); !row.empty())
            reportRow(row, true);
        else
            report(Line::Kind::Prose, {});
    }

    void reportRow(std::string_view row, bool hadWords) {
        current_.hadWords = hadWords;
        report(trimmed(row, " ").empty() ? Line::Kind::Empty
               : hasLetterOrDigit(row)   ? Line::Kind::Cells
                                         : Line::Kind::Marks,
               row);
    }

    void report(Line::Kind kind, std::string_view body) const {
        visit_({kind, current_.number, std::string(body), current_.written, current_.comment, current_.hadWords});
    }

    std::string_view rest_;
    const std::function<void(Line)>& visit_;
    bool isHashBlank_;
    int linesTaken_ = 0;
    Line current_;
};

} // namespace

bool Line::isRule() const {
    return kind != Kind::Cells && (!contains(body, ".") || ruleMarks.occursIn(body));
}

bool Line::mayBeTitle() const {
    static const QRegularExpression datesAndSteps(
        QStringLiteral(R"(\b((19|20)\d\d([-./]?)[01]?\d\3[0-3]?\d|[0-3]?\d([-./])[0-3]?\d\4(19|20)?\d\d)(T|\b))"
                       R"(|\d\d?(:\d\d){1,2}(\.\d+)?( ?[-+]\d\d:?\d\d|Z)?|r\d+c\d+\W{0,3}\d*|^ *\.\.\. *$)"));
    static const QRegularExpression shortText(QStringLiteral(
        R"(^[ ("[]*([-=*~]{2,} |\*\*)?([ ,;\t-]*)"                                          // nothing else
        R"(|\d{1,7}(\.\d{0,2})?|\d{1,3}([ ,;xX/\t]{1,3}\d{1,3}){1,2})"                      // a count or sizes
        R"(|(\d+\W )?[a-zA-Z][a-zA-Z :,;'!=\t-]{0,40}\.? ?(\d{1,12}(\.\d\d?)?[a-zA-Z ]*)?)" // capitals and a number
        R"()( [-=*~]{2,}|\*\*)?[][ ):"{]*;?$)"));
    std::vector<std::string_view> characters;
    for (const char& symbol : body)
        if (!punctuation(symbol))
            characters.emplace_back(&symbol, 1);
    // Among words, only something that is nearly a whole puzzle has to be read or refused.
    if (hadWords && (characters.size() <= 70 || std::ranges::count_if(body, isDigit) < 8))
        return true;
    return areLabels(punctuation.split(body)) || areLabels(characters) ||
           shortText.match(QString::fromUtf8(body).remove(datesAndSteps)).hasMatch();
}

void forEachSudokuLine(std::string_view text, const std::function<void(Line)>& visit) {
    LineScanner(text, visit).scan();
}

bool hasLetterOrDigit(std::string_view text) {
    return std::ranges::any_of(text, [](char symbol) { return isDigit(symbol) || isLetter(symbol); });
}

int symbolCount(std::string_view text) {
    return countOf(text) - static_cast<int>(std::ranges::count_if(text, std::cref(punctuation)));
}

bool areLabels(std::span<const std::string_view> cells) {
    std::vector<std::string_view> labels;
    std::ranges::copy_if(cells, std::back_inserter(labels), hasLetterOrDigit);
    const auto isName = [](std::string_view cell) {
        return !wordsIn(cell).empty() || (cell.size() > 1 && isLetter(cell.front()) && isDigit(cell.back()));
    };
    return cells.size() >= shortestRow && labels.size() * 2 > cells.size() &&
           (countsOff(labels) || countsOff(std::span(labels).subspan(1)) ||
            std::all_of(labels.begin() + 1, labels.end(), isName));
}

void removeMarksOnDigits(std::span<Line> lines) {
    std::string rows;
    for (const Line& line : lines)
        rows += line.kind == Line::Kind::Cells && !line.hadWords ? line.body + '\n' : "";
    if (hasMarksOnDigits(rows))
        for (Line& line : lines)
            line.body = line.kind == Line::Kind::Cells ? withoutMarks(line.body) : line.body;
}

} // namespace quarbor::sudoku
