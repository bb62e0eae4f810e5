#include "authored/wording.h"
#include "base/limits.h"
#include "io/input_error.h"
#include "io/sudoku/boxes.h"
#include "io/sudoku/table.h"

#include <fmt/format.h>

namespace quarbor::sudoku {
namespace {

/// Decodes one puzzle from all its cells in reading order. They stood on the lines `first` to `last` of the block.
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

/// Whether the table is one large grid rather than a small puzzle on each row. A row of 16 cells could be a whole 4×4
/// puzzle, but that would usually repeat a clue, which a row of a 16×16 grid never does.
bool isOneLargeGrid(const Table& table) {
    const auto repeatsClue = [](const Row& row) {
        std::set<std::string_view> seen;
        return std::ranges::any_of(row.cells, [&](std::string_view cell) {
            return hasLetterOrDigit(cell) && cell != "0" && !seen.insert(cell).second;
        });
    };
    return std::abs(countOf(table.rows) - table.width) <= 1 && std::ranges::none_of(table.rows, repeatsClue);
}

/// Reads each row as a whole puzzle, skipping a first row of headings. Returns nothing if the table has another shape.
std::vector<Reading> readPuzzleRows(const Table& table, Alphabet symbols) {
    std::vector<Reading> readings;
    if (table.wrongWidthRow || sideFor(table.width) == 0 || !table.isLiteral() || isOneLargeGrid(table))
        return readings;
    for (const Row& row : table.rows)
        if (!table.block[row.index].isRule() && (&row != &table.rows.front() || !areLabels(row.cells)))
            readings.push_back(decodeRun(row.cells, table.block, row.index, row.index, symbols));
    return readings;
}

/// Reads one long puzzle that was wrapped over several lines, as a mail program does. The lines must have a length that
/// no grid has, and only the last may be shorter. Returns nothing otherwise.
std::vector<Reading> readWrapped(Block block, Cutting cutting, Alphabet symbols) {
    std::vector<std::string_view> run;
    std::vector<int> lengths;
    for (int index = 0; index < countOf(block) && run.size() <= candidateListLength; ++index) {
        if (const std::vector<std::string_view> cells = cellsOf(block[index].body, cutting); !cells.empty()) {
            run.insert(run.end(), cells.begin(), cells.end());
            lengths.push_back(countOf(cells));
        }
    }
    if (const std::string places = fmt::format("{}", fmt::join(run, ""));
        places.size() == candidateListLength && listsCandidates(places)) {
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

/// Tries the three layouts in turn: grids, one wrapped puzzle, and a puzzle on each row.
std::vector<Reading> readTable(const Table& table, Alphabet symbols) {
    std::vector<Reading> grids = readGrids(table, symbols);
    // Sixteen 4×4 puzzles, one on each line, look like a 16×16 grid. They are told apart because their rows repeat
    // clues and no clue is above 4.
    const auto isOfSmallPuzzles = [&](const Sudoku& square) {
        return table.width == 16 && rowsThatRepeatAClue(square) >= 4 && std::ranges::max(square.cells) <= 4;
    };
    if (!grids.empty() && !isOfSmallPuzzles(grids.front().sudoku))
        return grids;
    const std::vector<Reading> wrapped =
        table.isLiteral() ? readWrapped(table.block, table.cutting, symbols) : std::vector<Reading>();
    return wrapped.empty() ? readPuzzleRows(table, symbols) : wrapped;
}

/// The error for a table whose numbers of rows and columns fit no Sudoku.
InputError shapeError(const Table& table) {
    const int rows = countOf(table.rows);
    const Row& faultyRow = table.wrongWidthRow ? *table.wrongWidthRow : table.rows.front();
    const int line = table.block[faultyRow.index].number;
    const int cells = countOf(faultyRow.cells);
    if (table.width > limits::sudokuSide && std::abs(rows - table.width) <= 1)
        return {line, fmt::format("this grid is {0}×{0}, but a Sudoku may be at most {1}×{1}",
                                  std::min(rows, table.width), limits::sudokuSide)};
    if ((cells > limits::sudokuSide || (rows == 1 && cells > 9)) && sideFor(cells) == 0)
        return {line, fmt::format(
                          "this puzzle has {} cells; a 9×9 Sudoku has 81, and other sizes 16, 36, 64, 144, 256 or 625",
                          cells)};
    if (table.wrongWidthRow)
        return {line, fmt::format("this row has {}, but the others have {}", countText(cells, "cell"), table.width)};
    if (!isSide(cells))
        return {line, fmt::format("a row of {} fits no Sudoku from 4×4 to 25×25", countText(cells, "cell"))};
    const int last = table.lineOf(rows - 1).number;
    if (rows % cells == 0 || (rows > cells && rows <= cells + 2))
        return {last, fmt::format("the grid has {} rows, but {} columns", rows, cells)};
    return {last, fmt::format("the grid ends after {} of its {} rows", rows % cells, cells)};
}

/// Explains why these lines are not a puzzle, using the way of cutting them that comes nearest to a square grid.
InputError diagnose(Block block) {
    // Smaller is better. Literal cuttings come first, then those with at least four columns. Among those, the width
    // should be near the number of lines and be a valid side, and many lines should have that width.
    const auto distanceFromGrid = [&](const Table& table) {
        return std::tuple(!table.isLiteral(), table.width < 4,
                          std::abs(table.width - std::min(countOf(block), limits::sudokuSide)) -
                              (isSide(table.width) ? 9 : 0) - (2 * countOf(table.rows)));
    };
    std::vector<Table> tables;
    for (const Cutting cutting : cuttingsFor(block))
        tables.push_back(cutTable(block, cutting));
    Table& table = *std::ranges::min_element(tables, {}, distanceFromGrid);
    if (table.rows.empty())
        return {block.front().number, "this is not a Sudoku"};
    // If rows are missing, a line that was skipped between two rows is probably a mistyped row and not a title.
    for (int row = 1; row < countOf(table.rows) && !table.wrongWidthRow && countOf(table.rows) < table.width; ++row)
        if (const int next = table.rows[row - 1].index + 1; next < table.rows[row].index && !block[next].isRule())
            table.wrongWidthRow = Row{next, cellsOf(block[next].body, table.cutting)};
    return shapeError(table);
}

/// Whether lines that could not be read were still meant as a Sudoku, rather than as the data of another problem. They
/// were if they hold most of the rows of a grid or one very long word, or if they have many blanks and no number that
/// is too large to be a value.
bool resemblesSudoku(Block block) {
    static constexpr CharacterSet blanks("0._*?x");
    std::map<int, int> linesOfWidth;
    // This ends up positive if more than a quarter of the symbols are blanks. Empty CSV fields count as blanks too.
    std::ptrdiff_t blankScore = 0;
    bool hasLargeNumber = false;
    for (const Line& line : block) {
        const std::vector<std::string_view> words = punctuation.split(line.body);
        for (const int width : std::set{countOf(words), symbolCount(line.body)})
            if ((width >= 6 && ++linesOfWidth[width] >= width - 2 && isSide(width)) ||
                (words.size() == 1 && width > 60))
                return true;
        blankScore += (4 * std::ranges::count_if(line.body, std::cref(blanks))) + (contains(line.body, ",,") ? 9 : 0) -
                      symbolCount(line.body);
        for (const std::string_view word : words)
            hasLargeNumber = hasLargeNumber || (word.size() < 9 && parseInteger(word) > limits::sudokuSide);
    }
    return blankScore > 0 && !hasLargeNumber;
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
            // The fields form a grid, and only a value is wrong. Report that, because cutting the fields into single
            // characters could produce a different puzzle that the user never wrote.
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
