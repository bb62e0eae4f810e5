#include "io/sudoku_reader.h"

#include "io/input_error.h"
#include "io/sudoku_symbols.h"
#include "io/text.h"
#include "model/builders.h"
#include "model/limits.h"
#include "model/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace quarbor {
namespace {

constexpr std::size_t longestRemark = 200;
constexpr std::size_t nowhere = std::string_view::npos;

bool isDigit(char symbol) {
    return symbol >= '0' && symbol <= '9';
}

bool isUpper(char symbol) {
    return symbol >= 'A' && symbol <= 'Z';
}

bool isPlainCell(char symbol) {
    return isDigit(symbol) || isBlankMark(symbol) || symbol == 'x' || symbol == 'X';
}

bool isFieldSeparator(char symbol) {
    return symbol == ' ' || symbol == '\t' || symbol == ',' || symbol == ';' || symbol == ':' || symbol == '|' ||
           symbol == '"' || symbol == '\'' || symbol == '=';
}

/// Whether text is made of cells, perhaps with a slip of the finger, and not of words.
bool looksLikeCells(std::string_view text) {
    const auto plain = std::ranges::count_if(text, isPlainCell);
    const auto capitals = std::ranges::count_if(text, [](char c) { return isUpper(c) && c != 'X'; });
    const auto size = std::ssize(text);
    const bool hasBlanks = std::ranges::any_of(text, [](char c) { return isBlankMark(c) || c == '0'; });
    return size > 0 && (plain * 4 >= size * 3 || (plain + capitals == size && (hasBlanks || size > 9)) ||
                        (size > 9 && std::ranges::count(text, '.') * 4 >= size && text.find(' ') == nowhere));
}

/// A line holds a whole puzzle if one of its fields is longer than any row.
std::string_view puzzleFieldOf(std::string_view line) {
    std::string_view misfit;
    for (std::size_t start = 0, end = 0; start < line.size(); start = end + 1) {
        end = std::find_if(line.begin() + start, line.end(), isFieldSeparator) - line.begin();
        const std::string_view field = line.substr(start, end - start);
        if (field.size() <= limits::sudokuSide || !looksLikeCells(field) || field.find_first_not_of("-*+_") == nowhere)
            continue;
        const auto side = static_cast<std::size_t>(std::lround(std::sqrt(field.size())));
        if (side * side == field.size() && (side > 6 || std::ranges::all_of(field, isPlainCell)))
            return field;
        misfit = misfit.empty() ? field : misfit;
    }
    return misfit;
}

class SudokuReader {
public:
    SudokuCollection read(std::string_view text) && {
        forEachLine(text, [&](int number, std::string_view line) { readLine(number, line); });
        finishGrids();
        if (puzzles_.count() == 0)
            throw InputError("found no Sudoku; write one on a line of 81 cells, or as a grid, with \".\" for a blank");
        return std::move(puzzles_);
    }

private:
    struct Row {
        int line = 0;
        std::vector<std::string_view> cells;
        std::string_view remark;
    };

    void readLine(int number, std::string_view line) {
        const std::size_t comment = std::min(line.find("//"), line.find('#'));
        const std::string_view remark = comment == nowhere ? "" : trimmed(line.substr(comment), "/# \t");
        const std::string_view content = trimmed(line.substr(0, comment), " ");
        if (content.starts_with('[') && content.ends_with(']') && !looksLikeCells(content)) {
            // SudoCue files follow the puzzle with the player's state.
            finishGrids();
            isSkipping_ = upperCase(content) != "[PUZZLE]";
        }
        if (content.empty() || isSkipping_)
            return;
        if (const std::string_view field = puzzleFieldOf(content); !field.empty()) {
            finishGrids();
            addOneLine(number, field, remark);
        } else if (!isDivider(content)) {
            readRow(number, content, remark);
        }
    }

    /// A row of blanks written as dashes is told from a divider by having the length of the rows around it.
    bool isDivider(std::string_view content) const {
        const auto isFrame = [](char c) {
            return std::string_view("-+*=|: ").find(c) != nowhere || static_cast<signed char>(c) < 0;
        };
        const bool hasJoints = content.find('+') != nowhere || content.find("--") != nowhere;
        if (!std::ranges::all_of(content, [&](char c) { return isFrame(c) || (hasJoints && (c == '.' || c == '\'')); }))
            return false;
        if (content.find('.') != nowhere)
            return std::ranges::count(content, '-') > 2 * std::ranges::count(content, '.');
        const std::vector<std::string_view> cells = spacedCells(content);
        const auto isOneMark = [&](std::string_view cell) {
            return cell == cells.front() && isBlankMark(cell.front());
        };
        if (cells.empty() || !std::ranges::all_of(cells, isOneMark))
            return true;
        if (rows_.empty())
            return cells.size() != 9;
        return cells.size() != rows_.back().cells.size() || std::ranges::none_of(rows_, [&](const Row& row) {
                   return std::ranges::find(row.cells, cells.front()) != row.cells.end();
               });
    }

    static std::vector<std::string_view> spacedCells(std::string_view content) {
        // Bytes outside ASCII are the box-drawing characters of a frame.
        const auto isFrame = [](char c) {
            return c == ' ' || c == '|' || c == '!' || c == ':' || static_cast<signed char>(c) < 0;
        };
        std::vector<std::string_view> words;
        for (std::size_t start = 0, end = 0; start < content.size(); start = end + 1) {
            end = std::find_if(content.begin() + start, content.end(), isFrame) - content.begin();
            if (end > start)
                words.push_back(content.substr(start, end - start));
        }
        if (words.size() > 9 && std::ranges::all_of(words, [](std::string_view word) { return word.size() <= 2; }))
            return words;
        std::vector<std::string_view> cells;
        for (const std::string_view word : words)
            for (std::size_t i = 0; i < word.size(); ++i)
                cells.push_back(word.substr(i, 1));
        return cells;
    }

    static std::vector<std::string_view> delimitedCells(std::string_view content, char separator) {
        std::vector<std::string_view> cells = split(content, {&separator, 1});
        for (std::string_view& cell : cells)
            cell = trimmed(cell, " \"\t");
        return cells;
    }

    void readRow(int number, std::string_view content, std::string_view remark) {
        Row row{number, {}, remark};
        for (const char separator : {'\t', ';', ','})
            if (row.cells.empty() && std::ranges::count(content, separator) >= 3)
                row.cells = delimitedCells(content, separator);
        const bool isDelimited = !row.cells.empty();
        if (!isDelimited)
            row.cells = spacedCells(trimmed(content, " \t\",;"));
        std::string symbols;
        for (const std::string_view cell : row.cells)
            symbols += cell.empty() ? "." : cell;
        const auto isWord = [](std::string_view cell) { return cell.size() > 2 && !parseNumber(cell); };
        if (looksLikeCells(symbols) && std::ranges::none_of(row.cells, isWord)) {
            rows_.push_back(std::move(row));
        } else if (!trimmed(content, " \t\",;").empty()) {
            finishGrids();
            title_ = trimmed(content, " \t\",;");
        }
    }

    void addOneLine(int number, std::string_view field, std::string_view remark) {
        const auto side = static_cast<int>(std::lround(std::sqrt(field.size())));
        if (side * side != countOf(field) || !isSudokuSide(side))
            throw InputError(number,
                             fmt::format("this puzzle has {} cells; a 9×9 Sudoku has 81, and other sizes 16, 36, "
                                         "64, 144, 256 or 625",
                                         field.size()));
        written_.clear();
        for (std::size_t i = 0; i < field.size(); ++i)
            written_.push_back({field.substr(i, 1), number});
        puzzles_.add(side, decodeCells(written_, side), remark);
    }

    /// The length that most rows have, so that the odd one out gets the blame.
    std::size_t commonLength() const {
        std::map<std::size_t, int> rowsOfLength;
        for (const Row& row : rows_)
            ++rowsOfLength[row.cells.size()];
        return std::ranges::max_element(rowsOfLength, {}, [](const auto& entry) { return entry.second; })->first;
    }

    /// Sixteen cells are a whole 4×4 puzzle unless they use the values of a 16×16 one.
    bool holdsSmallPuzzles() const {
        return std::ranges::all_of(rows_, [](const Row& row) {
            return std::ranges::all_of(row.cells, [](std::string_view cell) {
                return cell.empty() ||
                       (cell.size() == 1 && isPlainCell(cell[0]) && (!isDigit(cell[0]) || cell[0] <= '4'));
            });
        });
    }

    void finishGrids() {
        if (rows_.empty())
            return;
        const std::size_t length = commonLength();
        const bool onePerRow = length > limits::sudokuSide || (length == 16 && holdsSmallPuzzles());
        const std::size_t side = onePerRow ? std::lround(std::sqrt(length)) : length;
        for (const Row& row : rows_)
            if (row.cells.size() != length)
                throw InputError(row.line, fmt::format("this row has {}, but the others have {}",
                                                       countText(countOf(row.cells), "cell"), length));
        if (!isSudokuSide(side) || (onePerRow && side * side != length))
            throw InputError(rows_.front().line, fmt::format("a row of {} fits no Sudoku from 4×4 to 25×25",
                                                             countText(static_cast<int>(length), "cell")));
        const std::size_t rowsEach = onePerRow ? 1 : side;
        if (const std::size_t spare = rows_.size() % rowsEach; spare != 0)
            throw InputError(rows_.back().line, fmt::format("the grid ends after {} of its {} rows", spare, side));
        for (std::size_t first = 0; first < rows_.size(); first += rowsEach) {
            written_.clear();
            for (std::size_t row = first; row < first + rowsEach; ++row)
                for (const std::string_view cell : rows_[row].cells)
                    written_.push_back({cell, rows_[row].line});
            puzzles_.add(static_cast<int>(side), decodeCells(written_, static_cast<int>(side)),
                         rows_[first].remark.empty() ? title_ : rows_[first].remark);
            title_ = {};
        }
        rows_.clear();
    }

    SudokuCollection puzzles_;
    std::vector<Row> rows_;
    std::vector<WrittenCell> written_;
    std::string_view title_;
    bool isSkipping_ = false;
};

} // namespace

void SudokuCollection::add(int side, const std::vector<std::uint8_t>& cells, std::string_view remark) {
    entries_.push_back({static_cast<std::uint32_t>(cells_.size()), static_cast<std::uint32_t>(remarks_.size()),
                        static_cast<std::uint8_t>(side)});
    cells_.insert(cells_.end(), cells.begin(), cells.end());
    remarks_ += remark.substr(0, longestRemark);
}

Sudoku SudokuCollection::puzzle(int index) const {
    Sudoku sudoku = blankSudoku(entries_[index].side);
    std::copy_n(cells_.begin() + entries_[index].cells, sudoku.cells.size(), sudoku.cells.begin());
    return sudoku;
}

std::string SudokuCollection::remark(int index) const {
    const std::size_t end = index + 1 < count() ? entries_[index + 1].remark : remarks_.size();
    return remarks_.substr(entries_[index].remark, end - entries_[index].remark);
}

SudokuCollection readSudokus(std::string_view text) {
    return SudokuReader().read(text);
}

} // namespace quarbor
