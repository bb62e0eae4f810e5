#include "io/sudoku_symbols.h"

#include "io/input_error.h"
#include "io/sudoku_boxes.h"
#include "io/text.h"
#include "model/builders.h"

#include <fmt/core.h>

#include <bit>
#include <cmath>

namespace quarbor::sudoku {
namespace {

/// The place of a character here is its code, as a number is its own code.
constexpr std::string_view codeCharacters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr int firstLetter = 10;
constexpr int blankCode = 36;
constexpr int oddCode = 37;
constexpr CharacterSet usualBlanks("._-*?");

int codeOf(char symbol) {
    if (isDigit(symbol))
        return symbol - '0';
    if (isLetter(symbol))
        return upperCase(symbol) - 'A' + firstLetter;
    return usualBlanks(symbol) ? blankCode : oddCode;
}

bool isBlankSymbol(std::string_view symbol) {
    constexpr std::size_t longest = 3;
    const bool isRepeated = symbol.size() <= longest && (usualBlanks.covers(symbol) || trimmed(symbol, "xX").empty());
    return isRepeated || isBlankWord(symbol) || parseNumber(symbol) == -1;
}

/// Spreadsheets may write 5 as 5.0 or 5,0, and programs as 05.
std::optional<int> wholeNumber(std::string_view symbol, int most) {
    const std::optional<double> number =
        parseNumber(symbol.substr(0, symbol.size() - (symbol.ends_with(",0") ? 2 : 0)));
    const bool isRowOfCells = symbol.size() > 2 && symbol[0] == '0' && isDigit(symbol[1]);
    if (!number || *number < 0 || *number > most || *number != std::floor(*number) || isRowOfCells)
        return std::nullopt;
    return static_cast<int>(*number);
}

/// .sdx puts a u before a value that the player placed, and forums star the cells that they discuss.
std::string_view bareMarks(std::string_view symbol) {
    return trimmed(symbol.substr(symbol.starts_with('u') ? 1 : 0), "*#+");
}

class Decoder {
public:
    Decoder(std::span<const WrittenCell> cells, int side) : cells_(cells), side_(side), reading_{blankSudoku(side)} {}

    Reading decode(std::span<const std::string> declared) && {
        declared = countOf(declared) == side_ ? declared : declared.first(0);
        chooseNotation(declared);
        countCodes();
        if (declared.empty())
            chooseAlphabet();
        for (int value = 1; value <= countOf(declared); ++value)
            valueOf_[codeOfSymbol(declared[value - 1])] = value;
        valueOf_[blankCode] = valueOf_[oddCode] = 0;
        if (!declared.empty())
            reading_.sudoku.symbols.assign(declared.begin(), declared.end());
        if (hasMarks_) {
            reading_.sudoku.pencilMarks.assign(cells_.size(), reading_.sudoku.allValues());
            reading_.note("Cells with several values are pencil marks.");
        }
        for (int cell = 0; cell < countOf(cells_); ++cell)
            decodeCell(cell);
        return std::move(reading_);
    }

private:
    /// A cell of several characters is a number or pencil marks. One or two such cells among blanks are slips.
    void chooseNotation(std::span<const std::string> declared) {
        int numbers = 0;
        int others = 0;
        bool hasBlanks = false;
        for (const WrittenCell& cell : cells_) {
            const std::string_view symbol = cell.symbol;
            if (symbol.size() == 1)
                hasBlanks |= symbol == "0" || codeOf(symbol[0]) >= blankCode;
            else if (isBlankSymbol(symbol))
                hasBlanks = true;
            else
                ++(wholeNumber(symbol, side_) ? numbers : others);
        }
        const auto isLong = [](const std::string& symbol) { return symbol.size() > 1; };
        if (declared.empty()) {
            hasMarks_ = others > 2 || (others > 0 && !hasBlanks && numbers == 0);
            isNumeric_ = !hasMarks_ && numbers > 0;
        } else {
            isNumeric_ = std::ranges::any_of(declared, isLong);
            hasMarks_ = !isNumeric_ && numbers + others > 0;
        }
    }

    int codeOfSymbol(std::string_view symbol) const {
        if (symbol.size() == 1)
            return isNumeric_ && isLetter(symbol[0]) && upperCase(symbol[0]) != 'X' ? oddCode : codeOf(symbol[0]);
        return isBlankSymbol(symbol) ? blankCode : wholeNumber(symbol, side_).value_or(oddCode);
    }

    bool holdsMarks(std::string_view symbol) const { return hasMarks_ && symbol.size() > 1 && !isBlankSymbol(symbol); }

    void countCodes() {
        for (const WrittenCell& cell : cells_) {
            if (!holdsMarks(cell.symbol))
                ++uses_[codeOfSymbol(cell.symbol)];
            else
                for (const char mark : bareMarks(cell.symbol))
                    uses_[codeOf(mark)] += codeOf(mark) < blankCode ? 1 : 0;
        }
    }

    int codesUsed(int first, int end) const {
        return static_cast<int>(std::count_if(&uses_[first], &uses_[end], [](int uses) { return uses > 0; }));
    }

    void chooseAlphabet() {
        const bool hasDigits = codesUsed(1, firstLetter) > 0 || isNumeric_;
        // The letters of a word are an alphabet too, if all of them are there.
        const bool isWord = !hasDigits && codesUsed(firstLetter, blankCode) == side_ && uses_[blankCode] > 0 &&
                            uses_[codeOf('X')] <= side_;
        int code = 1;
        if (isWord || (!hasDigits && codesUsed(firstLetter, firstLetter + side_) > 0))
            code = firstLetter;
        else if (isZeroAValue())
            code = 0;
        const bool isRenamed = code != 1 || (side_ > 9 && !isNumeric_ && codesUsed(firstLetter, side_ + 1) > 0);
        for (int value = 1; value <= side_; ++code) {
            if (isWord && uses_[code] == 0)
                continue;
            valueOf_[code] = value++;
            if (isRenamed || (hasMarks_ && side_ > 9))
                reading_.sudoku.symbols.push_back(isNumeric_ ? std::to_string(code)
                                                             : std::string{codeCharacters[code]});
        }
        if (valueOf_[0] != 0)
            reading_.note(fmt::format("0 is a value: they run from 0 to {}.", reading_.sudoku.symbols.back()));
        else if (uses_[0] > 0 && uses_[0] <= side_ && uses_[blankCode] > 0)
            reading_.note("0 is taken as a blank.");
    }

    /// A 0 that is a value appears at most once in each row, and leaves the alphabet one symbol shorter.
    bool isZeroAValue() const {
        if (uses_[0] == 0 || uses_[side_] > 0)
            return false;
        if (hasMarks_)
            return side_ > 9 && std::ranges::any_of(cells_, [](const WrittenCell& cell) {
                       return cell.symbol.size() > 1 && contains(cell.symbol, "0");
                   });
        const bool hasOtherBlanks = codesUsed(side_ + 1, oddCode + 1) > 0;
        if (uses_[0] > side_ || (side_ <= 9 && (!hasOtherBlanks || repeatsZero())))
            return false;
        if (!hasOtherBlanks && uses_[0] < side_)
            throw InputError(cells_.front().line, "0 could be a blank or a value here; write blanks as \".\"");
        return true;
    }

    bool repeatsZero() const {
        Sudoku zeros = blankSudoku(side_);
        for (std::size_t cell = 0; cell < cells_.size(); ++cell)
            zeros.cells[cell] = codeOfSymbol(cells_[cell].symbol) == 0 ? 1 : 0;
        return hasClash(zeros);
    }

    void decodeCell(int cell) {
        const std::string_view symbol = cells_[cell].symbol;
        if (holdsMarks(symbol))
            return decodeMarks(cell);
        const int code = codeOfSymbol(symbol);
        reading_.sudoku.cells[cell] = valueOf_[code];
        if (valueOf_[code] != 0 || code == 0 || code == blankCode || code == codeOf('X') || symbol == ownBlank_)
            return;
        // Any other mark is a blank only if it is the puzzle's one way to write a blank.
        const bool hasUsualBlanks = uses_[blankCode] > 0 || (uses_[0] > 0 && valueOf_[0] == 0);
        if (hasUsualBlanks || !ownBlank_.empty() || symbol.size() > 1 || isDigit(symbol[0]))
            refuse(cell);
        ownBlank_ = symbol;
        reading_.note(fmt::format("{} is taken as a blank.", inQuotes(symbol)));
    }

    void decodeMarks(int cell) {
        std::uint32_t marks = 0;
        for (const char mark : bareMarks(cells_[cell].symbol)) {
            if (mark == ',' || mark == ' ')
                continue;
            const int value = valueOf_[codeOf(mark)];
            if (value == 0 || (marks >> (value - 1) & 1U) != 0)
                refuse(cell);
            marks |= 1U << (value - 1);
        }
        if (std::has_single_bit(marks))
            reading_.sudoku.cells[cell] = std::countr_zero(marks) + 1;
        else if (marks != 0)
            reading_.sudoku.pencilMarks[cell] = marks;
    }

    [[noreturn]] void refuse(int cell) const {
        throw InputError(cells_[cell].line,
                         fmt::format("{0} in r{1}c{2} is neither a blank nor a value of a {3}×{3} Sudoku",
                                     inQuotes(cells_[cell].symbol), (cell / side_) + 1, (cell % side_) + 1, side_));
    }

    std::span<const WrittenCell> cells_;
    int side_;
    Reading reading_;
    bool hasMarks_ = false;
    bool isNumeric_ = false;
    std::array<int, oddCode + 2> uses_{}, valueOf_{};
    std::string_view ownBlank_;
};

Reading decodeCandidates(std::string_view text, int line, int side, std::span<const std::string> declared) {
    std::vector<std::string> marks(text.size() / side);
    std::vector<WrittenCell> cells;
    for (int cell = 0; cell < countOf(marks); ++cell) {
        std::ranges::copy_if(text.substr(static_cast<std::size_t>(cell) * side, side), std::back_inserter(marks[cell]),
                             [](char mark) { return mark != '0' && !usualBlanks(mark); });
        if (marks[cell].empty())
            throw InputError(
                line, fmt::format("as candidates, this leaves none for r{}c{}; as cells, it is larger than 25×25",
                                  (cell / side) + 1, (cell % side) + 1));
        cells.push_back({marks[cell], line});
    }
    return decodeCells(cells, side, declared);
}

} // namespace

void Reading::note(std::string_view sentence) {
    if (!contains(notes, sentence))
        notes += fmt::format("{}{}", notes.empty() ? "" : " ", sentence);
}

bool isBlankWord(std::string_view word) {
    static constexpr std::array<std::string_view, 12> words{"#N/A", "N/A",   "NULL",      "NONE",    "NAN",    "NA",
                                                            "NIL",  "EMPTY", "UNDEFINED", "MISSING", "NP.NAN", "BLANK"};
    return std::ranges::any_of(words, [&](std::string_view known) {
        return std::ranges::equal(word, known, {}, [](char letter) { return upperCase(letter); });
    });
}

Reading decodeCells(std::span<const WrittenCell> cells, int side, std::span<const std::string> declared) {
    return Decoder(cells, side).decode(declared);
}

Reading decodeString(std::string_view text, int line, std::span<const std::string> declared) {
    if (const int side = sideFor(text.size(), 3); side != 0 && (side != 4 || listsCandidates(text, side)))
        return decodeCandidates(text, line, side, declared);
    const int side = sideFor(text.size());
    static constexpr CharacterSet withDots("123456789.");
    static constexpr CharacterSet withZeros("1234567890");
    // Large collections are written in these two ways, which leave nothing to work out.
    if (side == 9 && declared.empty() && (withDots.covers(text) || withZeros.covers(text))) {
        Reading reading{blankSudoku(side)};
        std::ranges::transform(text, reading.sudoku.cells.begin(), [](char cell) { return std::max(cell - '0', 0); });
        return reading;
    }
    std::vector<WrittenCell> cells(text.size());
    for (std::size_t i = 0; i < text.size(); ++i)
        cells[i] = {text.substr(i, 1), line};
    return decodeCells(cells, side, declared);
}

bool listsCandidates(std::string_view text, int side) {
    int marks = 0;
    for (int i = 0; i < countOf(text); ++i) {
        if (codeOf(text[i]) == (i % side) + 1)
            ++marks;
        else if (text[i] != '0' && !usualBlanks(text[i]))
            return false;
    }
    return marks * side >= countOf(text);
}

} // namespace quarbor::sudoku
