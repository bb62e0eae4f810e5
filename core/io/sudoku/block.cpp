#include "base/limits.h"
#include "io/input_error.h"
#include "io/sudoku/boxes.h"
#include "io/sudoku/table.h"
#include "model/wording.h"

#include <fmt/format.h>

namespace quarbor::sudoku {
namespace {

/// One puzzle whose cells come in a single run, which may stand on several lines of the block.
Reading decodeRun(std::span<const std::string_view> run, Block block, int first, int last, Alphabet symbols) {
    const int side = sideFor(run.size());
    std::vector<WrittenCell> cells;
    for (const std::string_view cell : run) {
        if (side > 0 && side < 9 && cell.size() == 1 && isDigit(cell[0]) && cell[0] - '0' > side)
            throw InputError(block[first].number,
                             fmt::format("this puzzle has {} cells and the clue {}, so it seems to "
                                         "be a 9×9 Sudoku that was cut short of its 81 cells",
                                         run.size(), cell));
        cells.push_back({cell, block[first].number});
    }
    Reading reading = decodeCells(cells, symbols);
    reading.first = first;
    reading.last = last;
    return reading;
}

/// A square in which no row repeats a clue is one large grid, although its rows are as long as small puzzles.
bool isOneLargeGrid(const Table& table) {
    const auto repeatsClue = [](const Row& row) {
        std::set<std::string_view> seen;
        return std::ranges::any_of(row.cells, [&](std::string_view cell) {
            return hasLetterOrDigit(cell) && cell != "0" && !seen.insert(cell).second;
        });
    };
    return std::abs(countOf(table.rows) - table.width) <= 1 && std::ranges::none_of(table.rows, repeatsClue);
}

/// Each row is a puzzle, perhaps below a row of headings.
std::vector<Reading> readPuzzleRows(const Table& table, Alphabet symbols) {
    std::vector<Reading> readings;
    if (table.misfit || sideFor(table.width) == 0 || !table.isLiteral() || isOneLargeGrid(table))
        return readings;
    for (const Row& row : table.rows)
        if (!table.block[row.index].isRule() && (&row != &table.rows.front() || !areLabels(row.cells)))
            readings.push_back(decodeRun(row.cells, table.block, row.index, row.index, symbols));
    return readings;
}

/// One puzzle, broken into lines of a length that no grid has. Only the last line may be shorter.
std::vector<Reading> readWrapped(Block block, Cutting cutting, Alphabet symbols) {
    std::vector<std::string_view> run;
    std::vector<int> lengths;
    for (int index = 0; index < countOf(block) && run.size() <= candidatePlaces; ++index) {
        if (const std::vector<std::string_view> cells = cellsOf(block[index].body, cutting); !cells.empty()) {
            run.insert(run.end(), cells.begin(), cells.end());
            lengths.push_back(countOf(cells));
        }
    }
    if (const std::string places = fmt::format("{}", fmt::join(run, ""));
        places.size() == candidatePlaces && listsCandidates(places)) {
        Reading reading = decodeString(places, block.front().number, symbols);
        reading.last = countOf(block) - 1;
        return {reading};
    }
    if (lengths.size() < 2 || sideFor(run.size()) < 9 || isSide(lengths.front()) || sideFor(lengths.front()) != 0 ||
        !std::ranges::is_sorted(lengths, std::greater()) || lengths[lengths.size() - 2] != lengths.front())
        return {};
    Reading reading = decodeRun(run, block, 0, countOf(block) - 1, symbols);
    reading.note(fmt::format("Its {} lines are joined and read row by row.", lengths.size()));
    return isPlausible(reading.sudoku) ? std::vector{reading} : std::vector<Reading>();
}

std::vector<Reading> readTable(const Table& table, Alphabet symbols) {
    std::vector<Reading> grids = readGrids(table, symbols);
    // Sixteen small puzzles of one line each also make a square, but its rows repeat clues and no clue is large.
    const auto isOfSmallPuzzles = [&](const Sudoku& square) {
        return table.width == 16 && rowsThatRepeatAClue(square) >= 4 && std::ranges::max(square.cells) <= 4;
    };
    if (!grids.empty() && !isOfSmallPuzzles(grids.front().sudoku))
        return grids;
    const std::vector<Reading> wrapped =
        table.isLiteral() ? readWrapped(table.block, table.cutting, symbols) : std::vector<Reading>();
    return wrapped.empty() ? readPuzzleRows(table, symbols) : wrapped;
}

InputError shapeError(const Table& table) {
    const int rows = countOf(table.rows);
    const Row& culprit = table.misfit ? *table.misfit : table.rows.front();
    const int line = table.block[culprit.index].number;
    const int cells = countOf(culprit.cells);
    if (table.width > limits::sudokuSide && std::abs(rows - table.width) <= 1)
        return {line, fmt::format("this grid is {0}×{0}, but a Sudoku may be at most {1}×{1}",
                                  std::min(rows, table.width), limits::sudokuSide)};
    if ((cells > limits::sudokuSide || (rows == 1 && cells > 9)) && sideFor(cells) == 0)
        return {line, fmt::format(
                          "this puzzle has {} cells; a 9×9 Sudoku has 81, and other sizes 16, 36, 64, 144, 256 or 625",
                          cells)};
    if (table.misfit)
        return {line, fmt::format("this row has {}, but the others have {}", countText(cells, "cell"), table.width)};
    if (!isSide(cells))
        return {line, fmt::format("a row of {} fits no Sudoku from 4×4 to 25×25", countText(cells, "cell"))};
    const int last = table.lineOf(rows - 1).number;
    if (rows % cells == 0 || (rows > cells && rows <= cells + 2))
        return {last, fmt::format("the grid has {} rows, but {} columns", rows, cells)};
    return {last, fmt::format("the grid ends after {} of its {} rows", rows % cells, cells)};
}

/// Says why these lines are no puzzle, going by the cutting that comes nearest to a square.
InputError diagnose(Block block) {
    const auto distance = [&](const Table& table) {
        return std::tuple(!table.isLiteral(), table.width < 4,
                          std::abs(table.width - std::min(countOf(block), limits::sudokuSide)) -
                              (isSide(table.width) ? 9 : 0) - (2 * countOf(table.rows)));
    };
    std::vector<Table> tables;
    for (const Cutting cutting : cuttingsFor(block))
        tables.push_back(cutTable(block, cutting));
    Table& table = *std::ranges::min_element(tables, {}, distance);
    if (table.rows.empty())
        return {block.front().number, "this is not a Sudoku"};
    // A short row amid the others is the fault, even if it could pass for a title.
    for (int row = 1; row < countOf(table.rows) && !table.misfit && countOf(table.rows) < table.width; ++row)
        if (const int next = table.rows[row - 1].index + 1; next < table.rows[row].index && !block[next].isRule())
            table.misfit = Row{next, cellsOf(block[next].body, table.cutting)};
    return shapeError(table);
}

/// Whether lines that cannot be read were meant as a Sudoku all the same, and are not the data of another problem.
/// They are if most of a large grid is there, or if they have many blanks and no number that is too large for a value.
bool resemblesSudoku(Block block) {
    static constexpr CharacterSet blanks("0._*?x");
    std::map<int, int> linesOfWidth;
    std::ptrdiff_t balance = 0;
    bool hasLargeNumber = false;
    for (const Line& line : block) {
        const std::vector<std::string_view> words = punctuation.split(line.body);
        for (const int width : std::set{countOf(words), symbolCount(line.body)})
            if ((width >= 6 && ++linesOfWidth[width] >= width - 2 && isSide(width)) ||
                (words.size() == 1 && width > 60))
                return true;
        balance += (4 * std::ranges::count_if(line.body, std::cref(blanks))) + (contains(line.body, ",,") ? 9 : 0) -
                   symbolCount(line.body);
        for (const std::string_view word : words)
            hasLargeNumber = hasLargeNumber || (word.size() < 9 && parseInteger(word) > limits::sudokuSide);
    }
    return balance > 0 && !hasLargeNumber;
}

} // namespace

std::vector<Reading> readBlock(Block block, Alphabet symbols) {
    std::optional<InputError> firstError;
    for (const Cutting cutting : cuttingsFor(block)) {
        const Table table = cutTable(block, cutting);
        try {
            if (std::vector<Reading> puzzles = readTable(table, symbols); !puzzles.empty())
                return puzzles;
        } catch (const InputError& error) {
            firstError = firstError.value_or(error);
            // Fields that make a grid but for one wrong value must not be cut up further.
            if (cutting.by != Cutting::By::Characters && table.width >= 6)
                break;
        }
    }
    const InputError error = firstError ? *firstError : diagnose(block);
    if (!resemblesSudoku(block))
        throw NotThisFormat(error.line(), error.what());
    throw InputError(error);
}

} // namespace quarbor::sudoku
