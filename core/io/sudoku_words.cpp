#include "io/sudoku_words.h"

#include "base/limits.h"
#include "io/sudoku_boxes.h"
#include "io/sudoku_symbols.h"

#include <QRegularExpression>

#include <bitset>

namespace quarbor::sudoku {
namespace {

constexpr int fewestLabels = 4;

int distinctCount(std::string_view text) {
    std::bitset<256> seen;
    for (const char symbol : text)
        seen.set(static_cast<unsigned char>(symbol));
    return static_cast<int>(seen.count());
}

/// A row of a puzzle has one case and repeats no letter but its blank.
bool spellsWord(std::string_view letters, bool standsAlone) {
    std::string kept(letters);
    std::erase_if(kept, [](char letter) { return upperCase(letter) == 'X'; });
    const auto lower = std::ranges::count_if(kept, [](char letter) { return letter != upperCase(letter); });
    if (distinctCount(kept) < 2)
        return false;
    if (lower == std::ssize(kept) && standsAlone && kept.size() < 9 && std::ranges::max(kept) > 'i')
        return true;
    return (lower > 0 && lower < std::ssize(kept)) || (kept.size() > 2 && distinctCount(kept) < countOf(kept));
}

/// 3 for "3", "C", "r3" and "Row 3."
int ordinalOf(std::string_view label) {
    label = trimmed(label, " .,:()[]*");
    if (label.size() == 1 && isLetter(label[0]))
        return upperCase(label[0]) - 'A' + 1;
    label.remove_prefix(std::ranges::find_if(label, isDigit) - label.begin());
    return static_cast<int>(label.size() > 4 ? none : parseInteger(label).value_or(none));
}

bool countsOff(std::span<const std::string_view> labels) {
    if (labels.size() < fewestLabels)
        return false;
    const bool descends = ordinalOf(labels.front()) > 1;
    const auto at = [&](std::size_t i) { return labels[descends ? labels.size() - 1 - i : i]; };
    const int first = ordinalOf(at(0));
    for (std::size_t i = 1; i < labels.size(); ++i) {
        const int before = ordinalOf(at(i - 1));
        const int ordinal = ordinalOf(at(i));
        // Solvers skip the letter I, and the count starts again for a second grid.
        const bool skipsI = upperCase(at(i - 1)) == "H" && upperCase(at(i)) == "J";
        if (ordinal != before + 1 && !skipsI && (ordinal != first || before < fewestLabels))
            return false;
    }
    return first == 0 || first == 1;
}

/// Small letters all among the digits, as in a solver's steps: "r1c2=5, r3c4=6".
bool isNotation(std::string_view text) {
    std::string letters;
    std::ranges::copy_if(text, std::back_inserter(letters), isLetter);
    return countOf(letters) * 4 >= symbolCount(text) && distinctCount(letters) > 1 && letters != upperCase(letters) &&
           std::ranges::count(text, '.') < 2 && std::ranges::none_of(punctuation.split(text), isBlankWord);
}

bool isMadeOfCells(std::string_view field) {
    static constexpr CharacterSet plain("0123456789._-*?xX");
    const int size = countOf(field);
    if (!hasLetterOrDigit(field))
        return distinctCount(field) == 1 && field[0] == '.' && sideFor(size) != 0;
    if (std::ranges::count_if(field, std::cref(plain)) * 4 >= size * 3)
        return true;
    // Other blanks, or letters for values: either way few symbols, of which a blank is far the most common.
    const int side = sideFor(size);
    const auto isCommon = [&](char symbol) { return std::ranges::count(field, symbol) * 3 >= size; };
    return (side != 0 && distinctCount(field) <= side + 1) || std::ranges::any_of(field.substr(0, 20), isCommon);
}

/// Without the start of a link, a full stop or emphasis: a mark that is nowhere inside is no blank.
std::string_view unwrapped(std::string_view field) {
    if (sideFor(field.size()) != 0)
        return field;
    if (const std::string_view query = field.substr(field.find('?') + 1);
        !contains(query, "?") && sideFor(query.size()) > 8)
        return query;
    for (const std::string_view mark : {".", "*", "_", "?"})
        if (const std::string_view inner = trimmed(field, mark); !contains(inner, mark) && sideFor(inner.size()) > 8)
            return inner;
    return field;
}

} // namespace

bool hasLetterOrDigit(std::string_view text) {
    return std::ranges::any_of(text, [](char symbol) { return isDigit(symbol) || isLetter(symbol); });
}

int symbolCount(std::string_view text) {
    return countOf(text) - static_cast<int>(std::ranges::count_if(text, std::cref(punctuation)));
}

bool isWord(std::string_view token) {
    if (token.size() < 2 || isBlankWord(token))
        return false;
    for (auto start = token.begin(); (start = std::find_if(start, token.end(), isLetter)) != token.end();) {
        const auto end = std::find_if_not(start, token.end(), isLetter);
        if (spellsWord({start, end}, start == token.begin() && std::all_of(end, token.end(), isDigit)))
            return true;
        start = end;
    }
    return false;
}

bool hasWord(std::string_view text) {
    if (std::ranges::none_of(text, isLetter))
        return false;
    const std::vector<std::string_view> tokens = punctuation.split(text);
    // The boxes of a row in letters are all of one length.
    const auto isBox = [&](std::string_view token) {
        return token.size() == tokens.front().size() &&
               std::ranges::none_of(token, [](char c) { return c >= 'A' && c <= 'Z'; });
    };
    if (tokens.size() > (contains(text, ".") ? 1 : 3) && tokens.front().size() <= 5 &&
        std::ranges::all_of(tokens, isBox))
        return false;
    return std::ranges::any_of(tokens, isWord);
}

bool areLabels(std::span<const std::string_view> cells) {
    if (cells.size() < fewestLabels)
        return false;
    const auto isName = [](std::string_view cell) {
        return hasWord(cell) || (cell.size() > 1 && isLetter(cell.front()) && isDigit(cell.back()));
    };
    // Most rows are ruled out at once by a blank in the middle.
    if (const std::string_view middle = cells[cells.size() / 2]; middle == "." || middle == "0")
        return false;
    std::vector<std::string_view> labels;
    std::ranges::copy_if(cells, std::back_inserter(labels), hasLetterOrDigit);
    if (labels.size() * 2 <= cells.size())
        return false;
    return countsOff(labels) || countsOff(std::span(labels).subspan(1)) ||
           std::all_of(labels.begin() + 1, labels.end(), isName);
}

bool isCaption(std::string_view text) {
    std::vector<std::string_view> characters;
    for (std::size_t i = 0; i < text.size(); ++i)
        if (!punctuation(text[i]))
            characters.push_back(text.substr(i, 1));
    if (areLabels(punctuation.split(text)) || areLabels(characters) || isNotation(text))
        return true;
    static const QRegularExpression dateOrTime(
        QStringLiteral(R"(\b((19|20)\d\d([-./]?)[01]?\d\3[0-3]?\d|[0-3]?\d([-./])[0-3]?\d\4(19|20)?\d\d)(T|\b))"
                       R"(|\d\d?(:\d\d){1,2}(\.\d+)?( ?[-+]\d\d:?\d\d|Z)?)"));
    static const QRegularExpression shortText(QStringLiteral(
        R"(^[ ("[]*([-=*~]{2,} |\*\*)?([ ,;\t-]*)"                                     // nothing else
        R"(|\d{1,7}(\.\d{0,2})?|\d{1,3}([ ,;xX/\t]{1,3}\d{1,3}){1,2})"                 // a count or sizes
        R"(|(\d+\W )?[a-zA-Z][a-zA-Z :,;'!=\t-]*\.? ?(\d{1,12}(\.\d\d?)?[a-zA-Z ]*)?)" // capitals and a number
        R"()( [-=*~]{2,}|\*\*)?[][ ):"{]*;?$)"));
    constexpr std::size_t mostSymbols = 30;
    return characters.size() <= mostSymbols && shortText.match(QString::fromUtf8(text).remove(dateOrTime)).hasMatch();
}

std::vector<std::string_view> longFieldsOf(std::string_view text) {
    static constexpr CharacterSet linkPunctuation(" \t,;:|!=\"'`[](){}<>&/?#");
    if (text.size() <= limits::sudokuSide)
        return {};
    std::vector<std::string_view> fields = (contains(text, "://") ? linkPunctuation : punctuation).split(text);
    std::erase_if(fields,
                  [](std::string_view field) { return field.size() <= limits::sudokuSide || !isMadeOfCells(field); });
    std::ranges::transform(fields, fields.begin(), unwrapped);
    return fields;
}

} // namespace quarbor::sudoku
