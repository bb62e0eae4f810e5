#include "io/sudoku/symbols.h"

#include "families/builders.h"
#include "io/input_error.h"
#include "io/sudoku/boxes.h"
#include "io/text/text.h"

#include <fmt/core.h>

#include <bit>
#include <cmath>

namespace quarbor::sudoku {
namespace {

// Every symbol gets a code. A number is its own code, the letters have 10 to 35, and two more codes follow.
constexpr int firstLetter = 10;
constexpr int blankCode = 36;
constexpr int unknownCode = 37;
constexpr CharacterSet usualBlanks("._-*?");

int codeOf(char symbol) {
    if (isDigit(symbol))
        return symbol - '0';
    if (isLetter(symbol))
        return upperCase(symbol) - 'A' + firstLetter;
    return usualBlanks(symbol) ? blankCode : unknownCode;
}

/// The code of a whole cell. Spreadsheets may write 5 as 5.0 or 5,0, and programs as 05, but 005 is three cells.
int codeOf(std::string_view symbol, int side) {
    if (symbol.size() == 1)
        return codeOf(symbol[0]);
    // Text that is not a number gets 0.5, which fails every test below because it is not whole.
    const double number = parseNumber(symbol.substr(0, symbol.size() - (symbol.ends_with(",0") ? 2 : 0))).value_or(0.5);
    if ((symbol.size() <= 3 && (usualBlanks.covers(symbol) || trimmed(symbol, "xX").empty())) || number == -1 ||
        isBlankWord(symbol))
        return blankCode;
    const bool isSeveralCells = symbol.size() > 2 && symbol[0] == '0' && isDigit(symbol[1]);
    const bool isValue = number >= 0 && number <= side && number == std::floor(number) && !isSeveralCells;
    return isValue ? static_cast<int>(number) : unknownCode;
}

/// Decodes one puzzle. It decides how cells are written, then which codes are values, and then converts each cell.
class Decoder {
public:
    explicit Decoder(std::span<const WrittenCell> cells)
        : cells_(cells), side_(sideFor(cells.size())), reading_{blankSudoku(side_)} {}

    Reading decode(Alphabet declared) && {
        declared = countOf(declared) == side_ ? declared : Alphabet();
        chooseNotation(declared);
        for (const WrittenCell& cell : cells_)
            for (const int code : codesIn(cell.symbol))
                ++useCounts_[code];
        if (declared.empty())
            chooseAlphabet();
        for (const std::string& symbol : declared) {
            reading_.sudoku.symbols.push_back(symbol);
            valueOf_[codeOf(symbol, side_)] = countOf(reading_.sudoku.symbols);
        }
        valueOf_[blankCode] = valueOf_[unknownCode] = 0;
        if (hasPencilMarks_) {
            reading_.sudoku.pencilMarks.assign(cells_.size(), reading_.sudoku.allValues());
            reading_.note("Cells with several values are taken as pencil marks.");
        }
        for (int cell = 0; cell < countOf(cells_); ++cell)
            decodeCell(cell);
        return std::move(reading_);
    }

private:
    /// Decides whether cells of several characters are numbers, such as 12, or pencil marks. If just one or two of them
    /// are not numbers and the grid has blanks, they are typing mistakes and not pencil marks.
    void chooseNotation(Alphabet declared) {
        int numberCells = 0;
        int otherLongCells = 0;
        bool hasBlanks = false;
        for (const WrittenCell& cell : cells_) {
            const int code = codeOf(cell.symbol, side_);
            if (cell.symbol.size() <= 1 || code == blankCode)
                hasBlanks |= code == 0 || code >= blankCode;
            else if (code == unknownCode)
                ++otherLongCells;
            else
                ++numberCells;
        }
        if (declared.empty()) {
            hasPencilMarks_ = otherLongCells > 2 || (otherLongCells > 0 && !hasBlanks && numberCells == 0);
            isNumeric_ = !hasPencilMarks_ && numberCells > 0;
        } else {
            isNumeric_ = std::ranges::any_of(declared, [](const std::string& symbol) { return symbol.size() > 1; });
            hasPencilMarks_ = !isNumeric_ && numberCells + otherLongCells > 0;
        }
    }

    /// The one code of a cell, or a code for each of its pencil marks.
    std::vector<int> codesIn(std::string_view symbol) const {
        const int code = codeOf(symbol, side_);
        if (isNumeric_ && symbol.size() == 1 && isLetter(symbol[0]) && code != codeOf('X'))
            return {unknownCode};
        if (!hasPencilMarks_ || symbol.size() == 1 || code == blankCode)
            return {code};
        // An .sdx file puts a u before a value that the player placed, and forums star the cells that they discuss.
        std::vector<int> codes;
        for (const char mark : trimmed(symbol.substr(symbol.starts_with('u') ? 1 : 0), "*#+"))
            if (mark != ',' && mark != ' ')
                codes.push_back(codeOf(mark));
        return codes;
    }

    /// How many different codes from `first` up to, but not including, `end` occur in the puzzle.
    int codesUsed(int first, int end) const {
        return static_cast<int>(std::count_if(&useCounts_[first], &useCounts_[end], [](int uses) { return uses > 0; }));
    }

    /// Decides which code stands for which value. The values are normally consecutive codes from 0, 1 or A. A word
    /// Sudoku uses any letters instead, which is recognised if it has exactly as many different letters as values.
    void chooseAlphabet() {
        const bool hasDigits = codesUsed(1, firstLetter) > 0 || isNumeric_;
        const bool spellsAWord = !hasDigits && codesUsed(firstLetter, blankCode) == side_ &&
                                 useCounts_[blankCode] > 0 && useCounts_[codeOf('X')] <= side_;
        const bool isLetters = spellsAWord || (!hasDigits && codesUsed(firstLetter, firstLetter + side_) > 0);
        int first = firstLetter;
        if (!isLetters)
            first = isZeroAValue() ? 0 : 1;
        const bool keepsSymbols =
            first != 1 || (side_ > 9 && !isNumeric_ && (hasPencilMarks_ || codesUsed(firstLetter, side_ + 1) > 0));
        for (int code = first, value = 1; value <= side_; ++code) {
            if (spellsAWord && useCounts_[code] == 0)
                continue;
            valueOf_[code] = value++;
            if (keepsSymbols)
                reading_.sudoku.symbols.push_back(isNumeric_ || code < firstLetter
                                                      ? std::to_string(code)
                                                      : std::string(1, static_cast<char>('A' + code - firstLetter)));
        }
        if (first == 0)
            reading_.note(fmt::format("0 is a value here, and not a blank: the values run from 0 to {}.",
                                      reading_.sudoku.symbols.back()));
        else if (useCounts_[0] > 0 && useCounts_[0] <= side_ && useCounts_[blankCode] > 0)
            reading_.note("0 is taken as a blank.");
    }

    /// Whether the values run from 0, so that 0 is not the blank. If they do, the zeros do not clash with each other,
    /// and the greatest value of the usual alphabet is unused. Throws InputError if both readings are possible.
    bool isZeroAValue() const {
        if (useCounts_[0] == 0 || useCounts_[side_] > 0)
            return false;
        Sudoku zeros = blankSudoku(side_);
        for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
            if (hasPencilMarks_ && cells_[cell].symbol.size() > 1 && contains(cells_[cell].symbol, "0"))
                return side_ > 9;
            zeros.cells[cell] = codeOf(cells_[cell].symbol, side_) == 0 ? 1 : 0;
        }
        const bool hasOtherBlanks = codesUsed(side_ + 1, unknownCode + 1) > 0;
        if (hasPencilMarks_ || useCounts_[0] > side_ || (side_ <= 9 && (!hasOtherBlanks || hasClash(zeros))))
            return false;
        if (!hasOtherBlanks && useCounts_[0] < side_)
            throw InputError(cells_.front().line, "0 could be a blank or a value here; write blanks as \".\"");
        return true;
    }

    void decodeCell(int cell) {
        const auto [symbol, line] = cells_[cell];
        const std::vector<int> codes = codesIn(symbol);
        std::uint32_t values = 0;
        for (const int code : codes)
            values |= valueOf_[code] == 0 ? 0 : 1U << (valueOf_[code] - 1);
        if (std::popcount(values) != countOf(codes) && (codes.size() > 1 || !isBlank(symbol, codes.front())))
            throw InputError(line, fmt::format("{0} in r{1}c{2} is neither a blank nor a value of a {3}×{3} Sudoku",
                                               inQuotes(symbol), (cell / side_) + 1, (cell % side_) + 1, side_));
        if (std::has_single_bit(values))
            reading_.sudoku.cells[cell] = std::countr_zero(values) + 1;
        else if (values != 0)
            reading_.sudoku.pencilMarks[cell] = values;
    }

    /// An unusual mark is a blank only if it is the puzzle's one way to write a blank.
    bool isBlank(std::string_view symbol, int code) {
        if (code == 0 || code == blankCode || code == codeOf('X') || symbol == unusualBlank_)
            return true;
        const bool hasUsualBlanks = useCounts_[blankCode] > 0 || (useCounts_[0] > 0 && valueOf_[0] == 0);
        if (hasUsualBlanks || !unusualBlank_.empty() || symbol.size() > 1 || isDigit(symbol[0]))
            return false;
        unusualBlank_ = symbol;
        reading_.note(fmt::format("{} is taken as a blank.", inQuotes(symbol)));
        return true;
    }

    std::span<const WrittenCell> cells_;
    int side_;
    Reading reading_;
    bool hasPencilMarks_ = false;
    /// Whether values are numbers such as 12, so that a letter is no value.
    bool isNumeric_ = false;
    std::array<int, unknownCode + 2> useCounts_{}, valueOf_{};
    std::string_view unusualBlank_;
};

} // namespace

void Reading::note(std::string_view sentence) {
    if (!contains(notes, sentence))
        notes += fmt::format("{}{}", notes.empty() ? "" : " ", sentence);
}

bool isBlankWord(std::string_view word) {
    static constexpr std::array<std::string_view, 12> words{"#N/A", "N/A",   "NULL",      "NONE",    "NAN",    "NA",
                                                            "NIL",  "EMPTY", "UNDEFINED", "MISSING", "NP.NAN", "BLANK"};
    return std::ranges::find(words, upperCase(word)) != words.end();
}

Reading decodeCells(std::span<const WrittenCell> cells, Alphabet declared) {
    return Decoder(cells).decode(declared);
}

Reading decodeString(std::string_view text, int line, Alphabet declared) {
    static constexpr CharacterSet withDots("123456789.");
    static constexpr CharacterSet withZeros("1234567890");
    // Large collections are written in these two ways, which leave nothing to work out.
    if (text.size() == 81 && declared.empty() && (withDots.covers(text) || withZeros.covers(text))) {
        Reading reading{blankSudoku(9)};
        std::ranges::transform(text, reading.sudoku.cells.begin(), [](char cell) { return std::max(cell - '0', 0); });
        return reading;
    }
    const std::size_t width = text.size() == candidateListLength ? 9 : 1;
    std::vector<std::string> symbols(text.size() / width);
    std::vector<WrittenCell> cells;
    for (std::string& symbol : symbols) {
        symbol = text.substr(cells.size() * width, width);
        std::erase_if(symbol, [&](char mark) { return width > 1 && (mark == '0' || usualBlanks(mark)); });
        if (symbol.empty())
            throw InputError(line, fmt::format("this list of candidates leaves none for r{}c{}", (cells.size() / 9) + 1,
                                               (cells.size() % 9) + 1));
        cells.push_back({symbol, line});
    }
    return decodeCells(cells, declared);
}

bool listsCandidates(std::string_view text) {
    for (int i = 0; i < countOf(text); ++i)
        if (text[i] != '1' + (i % 9) && text[i] != '0' && !usualBlanks(text[i]))
            return false;
    return std::ranges::count_if(text, [](char mark) { return mark > '0' && mark <= '9'; }) * 9 >= countOf(text);
}

} // namespace quarbor::sudoku
