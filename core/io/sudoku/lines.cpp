#include "io/sudoku/lines.h"

#include "base/limits.h"
#include "io/sudoku/boxes.h"
#include "io/sudoku/markup.h"
#include "io/sudoku/symbols.h"

#include <QRegularExpression>

namespace quarbor::sudoku {
namespace {

constexpr std::size_t notFound = std::string_view::npos;
constexpr std::string_view brackets = "[](){}";
constexpr CharacterSet openingBrackets("[({");
constexpr int shortestRow = 4;

/// The tokens of the text that are words of prose, rather than cells of a puzzle that is written in letters. A row of
/// such a puzzle is all in one case, and repeats no letter except x, which is its blank.
std::vector<std::string_view> wordsIn(std::string_view text) {
    static const QRegularExpression word(
        QStringLiteral(R"([a-wyz]x*[A-WYZ]|[A-WYZ]x*[a-wyz])"         // A word mixes the cases. Or else
                       R"(|(?=(?i:([a-wyz])(?:\1|x)*(?!\1)[a-wyz])))" // it has two different letters,
                       R"((?:(?i:[a-z]*([a-wyz])[a-z]*\2))"           // and repeats one,
                       R"(|^(?=.*[j-wyz])[a-z]{2,8}\d*$))"));         // or is short and goes beyond a to i.
    std::vector<std::string_view> tokens = punctuation.split(text);
    // Short groups of equal length with dots, as in "a.kp .... mobc", are the boxes of a row and not words.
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

/// The position that a label stands for, or `none`. It is 3 for each of "3", "C", "3.0", "r3" and "Row 3."
int ordinalOf(std::string_view label) {
    label = trimmed(label.substr(0, label.size() - (label.ends_with(".0") ? 2 : 0)), " .,:()[]*");
    if (label.size() == 1 && isLetter(label[0]))
        return upperCase(label[0]) - 'A' + 1;
    label.remove_prefix(std::ranges::find_if(label, isDigit) - label.begin());
    return static_cast<int>(label.size() > 4 ? none : parseInteger(label).value_or(none));
}

/// Whether the labels count up from 0 or 1, or down to it. The count may skip the letter I, and may start again.
bool isCountingSequence(std::span<const std::string_view> labels) {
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

/// Whether a long field looks like the cells of a puzzle. It does if it is mostly digits and usual blanks, or has no
/// more different symbols than a puzzle of its size, or if one symbol, the blank, fills a third of it.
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

/// Whether + and * are marks on values, as in "+7", which requires each to stand before a value. In a nearly full grid
/// with * for its blanks that can happen by chance, so * counts only if the text has another blank too.
bool hasMarksOnDigits(std::string_view text) {
    static const QRegularExpression loneMark(QStringLiteral(R"([+*](?![1-9A-Z]))"));
    return (contains(text, "+") || (contains(text, "*") && CharacterSet(".0_-x").occursIn(text))) &&
           !QString::fromLatin1(text).contains(loneMark);
}

/// Removes every + and *. If the cells are separated by spaces, each mark becomes a space, so that "3+7" stays two
/// cells.
std::string withoutMarks(std::string_view text) {
    static const QRegularExpression mark(QStringLiteral("[+*]"));
    return QString::fromLatin1(text).replace(mark, QLatin1String(contains(text, " ") ? " " : "")).toStdString();
}

/// The cells of a long field. Marks on digits are removed. So is a full stop, emphasis or the start of a link around
/// the cells, if what remains is a whole puzzle.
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

/// The fields that are too long for a row, and so are meant as whole puzzles. A field that is clearly shorter than a
/// whole puzzle on the same line is taken for an identifier and left out.
std::vector<std::string> puzzleFieldsOf(std::string_view text) {
    static constexpr CharacterSet linkPunctuation(" \t,;:|!=\"'`[](){}<>&/?#");
    constexpr std::size_t mostMissingCells = 3;
    std::vector<std::string> fields;
    std::size_t length = 0;
    for (const std::string_view field : (contains(text, "://") ? linkPunctuation : punctuation).split(text)) {
        if (field.size() <= limits::sudokuSide || !isMadeOfCells(field))
            continue;
        if (const std::size_t size = fields.emplace_back(cellsOfField(field)).size();
            sideFor(size) != 0 || size == candidateListLength)
            length = std::max(length, size);
    }
    std::erase_if(fields, [&](const std::string& field) { return field.size() + mostMissingCells < length; });
    // The reader recognises a solution only when it follows its puzzle, so a full grid that comes first is moved
    // second.
    if (fields.size() == 2 && CharacterSet("123456789").covers(fields.front()))
        std::swap(fields.front(), fields.back());
    return fields;
}

/// The contents of each innermost pair of brackets that is long enough for a row, as in "[[5, 3, 0, 0], [6, ...]]". The
/// first or last row of a list may have only one of its brackets on its line.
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
std::string_view rowAmongWords(std::vector<std::string_view> words, std::string_view text) {
    std::string_view row;
    const char* start = text.data();
    words.push_back(text.substr(text.size()));
    for (const std::string_view word : words) {
        std::string_view run(start, word.data());
        start = word.data() + word.size();
        const bool followsWord = run.data() != text.data();
        // The word may be followed by a number, as in "Row 1:". The row then starts after the first sign or delimiter.
        const std::size_t end = followsWord ? run.substr(0, 8).find_first_of(":=,;\t|") : notFound;
        const bool isDelimited = end != notFound && std::ranges::count(run, run[end]) >= shortestRow;
        const bool followsSign = end != notFound && contains(":=", run.substr(end, 1));
        const int fewestSymbols = followsSign ? shortestRow : 9;
        const bool hasDigits = std::ranges::any_of(text.data(), word.data(), isDigit) || contains(run, "\"....");
        if (isDelimited || followsSign)
            run.remove_prefix(run[end] == '|' ? end : end + 1);
        if ((isDelimited || (hasDigits && symbolCount(run) >= fewestSymbols)) && run.size() > row.size())
            row = trimmed(run, " \"'");
    }
    return row;
}

/// Goes through the text line by line, removes markup, and reports each line with its kind.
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

    /// A list of numbers in a program may be wrapped anywhere. If `content` leaves a bracket open, this appends the
    /// following lines up to the one that closes it.
    void joinWrappedList(std::string& content) {
        static const QRegularExpression endOfList(QStringLiteral(R"(\A(?:[-\d.,\s]|None|null|nan)*+[])}])"));
        constexpr std::size_t longestList = 4000;
        while (openingBrackets.occursIn(content) && openingBrackets(content[content.find_last_of(brackets)])) {
            const qsizetype length =
                endOfList.match(QString::fromLatin1(rest_.substr(0, longestList))).capturedLength();
            const auto lines = std::ranges::count(rest_.substr(0, length), '\n');
            // Nine or more long lines are probably the rows of a grid. They stay apart, so that an error can name the
            // faulty row.
            if (length == 0 || (lines >= 8 && punctuation.split(rest_.substr(0, rest_.find('\n'))).size() >= 9))
                return;
            for (auto line = lines; line >= 0; --line)
                content += ' ' + takeLine().content;
        }
    }

    void scanText(std::string_view text) {
        const std::vector<std::string> fields = puzzleFieldsOf(text);
        const auto isWhole = [](const std::string& field) {
            return sideFor(field.size()) != 0 || field.size() == candidateListLength;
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
        else if (const std::string_view row = rowAmongWords(words, text); !row.empty())
            reportRow(row, true);
        else
            report(Line::Kind::Prose, {});
    }

    void reportRow(std::string_view row, bool wasBesideWords) {
        current_.wasBesideWords = wasBesideWords;
        if (trimmed(row, " ").empty())
            report(Line::Kind::Empty, row);
        else
            report(hasLetterOrDigit(row) ? Line::Kind::Cells : Line::Kind::Marks, row);
    }

    void report(Line::Kind kind, std::string_view body) const {
        visit_({kind, current_.number, std::string(body), current_.written, current_.comment, current_.wasBesideWords});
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
    // Symbols that stood beside words can be skipped as part of a title, unless they are nearly a whole 9×9 puzzle.
    if (wasBesideWords && (characters.size() <= 70 || std::ranges::count_if(body, isDigit) < 8))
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
           (isCountingSequence(labels) || isCountingSequence(std::span(labels).subspan(1)) ||
            std::all_of(labels.begin() + 1, labels.end(), isName));
}

void removeMarksOnDigits(std::span<Line> lines) {
    std::string rows;
    for (const Line& line : lines)
        rows += line.kind == Line::Kind::Cells && !line.wasBesideWords ? line.body + '\n' : "";
    if (hasMarksOnDigits(rows))
        for (Line& line : lines)
            line.body = line.kind == Line::Kind::Cells ? withoutMarks(line.body) : line.body;
}

} // namespace quarbor::sudoku
