#include "io/sudoku_symbols.h"

#include "io/input_error.h"
#include "io/text.h"
#include "model/limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace quarbor {
namespace {

constexpr std::string_view digitsThenLetters = "123456789ABCDEFGHIJKLMNOP";
constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXY";
constexpr std::string_view fromZero = "0123456789ABCDEFGHIJKLMNO";

char upper(char symbol) {
    return symbol >= 'a' && symbol <= 'z' ? static_cast<char>(symbol - 'a' + 'A') : symbol;
}

std::string_view alphabetOf(const std::vector<WrittenCell>& cells, int side) {
    std::array<int, 256> uses{};
    for (const WrittenCell& cell : cells)
        ++uses[cell.symbol.empty() ? '.' : static_cast<unsigned char>(upper(cell.symbol.front()))];
    const auto usesAny = [&](std::string_view symbols) {
        return std::ranges::any_of(symbols, [&](char symbol) { return uses[static_cast<unsigned char>(symbol)] > 0; });
    };
    if (!usesAny(digitsThenLetters.substr(0, 9)) && usesAny(letters.substr(0, side)))
        return letters.substr(0, side);
    // A 0 that is a value appears at most once in each row, and leaves the alphabet one letter shorter.
    if (side > 9 && uses['0'] > 0 && uses['0'] <= side && !usesAny(digitsThenLetters.substr(side - 1, 1))) {
        if (!usesAny(".-_*?") && uses['0'] < side)
            throw InputError(cells.front().line, "0 could be a blank or a value here; write blanks as \".\"");
        return fromZero.substr(0, side);
    }
    return digitsThenLetters.substr(0, side);
}

} // namespace

bool isSudokuSide(std::size_t side) {
    return side >= 4 && side <= limits::sudokuSide && side != 5 && (side % 2 == 0 || side % 3 == 0 || side % 5 == 0);
}

bool isBlankMark(char symbol) {
    return symbol == '.' || symbol == '_' || symbol == '-' || symbol == '*' || symbol == '?';
}

std::vector<std::uint8_t> decodeCells(const std::vector<WrittenCell>& cells, int side) {
    const bool isNumeric = std::ranges::any_of(cells, [](const WrittenCell& cell) { return cell.symbol.size() > 1; });
    const std::string_view alphabet = isNumeric ? "" : alphabetOf(cells, side);
    std::vector<std::uint8_t> values(cells.size(), 0);
    for (int i = 0; i < countOf(cells); ++i) {
        const std::string_view symbol = cells[i].symbol;
        const char first = symbol.empty() ? '.' : upper(symbol.front());
        // Spreadsheets may write 5 as 5.0.
        const double number = isNumeric ? parseNumber(symbol).value_or(none) : none;
        if (const std::size_t place = alphabet.find(first); place != std::string_view::npos)
            values[i] = static_cast<std::uint8_t>(place + 1);
        else if (number >= 0 && number <= side && number == static_cast<int>(number))
            values[i] = static_cast<std::uint8_t>(number);
        else if (!std::ranges::all_of(symbol, [](char c) { return isBlankMark(c) || c == '0' || upper(c) == 'X'; }))
            throw InputError(cells[i].line,
                             fmt::format("{0} in r{1}c{2} is neither a blank nor a value of a {3}×{3} Sudoku",
                                         inQuotes(symbol), (i / side) + 1, (i % side) + 1, side));
    }
    return values;
}

} // namespace quarbor
