#include "io/sudoku_block.h"

#include "base/limits.h"
#include "io/sudoku_boxes.h"
#include "io/sudoku_grids.h"
#include "io/sudoku_words.h"
#include "model/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace quarbor::sudoku {
namespace {

Reading decodeRun(std::span<const std::string_view> run, int line, std::span<const std::string> symbols) {
    if (std::ranges::all_of(run, [](std::string_view cell) { return cell.size() == 1; }))
        return decodeString(fmt::format("{}", fmt::join(run, "")), line, symbols);
    if (sideFor(run.size()) == 0)
        throw InputError(line, "write one character for each candidate of each cell");
    std::vector<WrittenCell> cells;
    for (const std::string_view cell : run)
        cells.push_back({cell, line});
    return decodeCells(cells, sideFor(run.size()), symbols);
}

/// A square in which no row repeats a clue is one large grid, though its rows are as long as puzzles.
bool isOneLargeGrid(const Table& table) {
    const auto repeatsClue = [](const Row& row) {
        std::set<std::string_view> seen;
        return std::ranges::any_of(row.cells, [&](std::string_view cell) {
            return hasLetterOrDigit(cell) && cell != "0" && !seen.insert(cell).second;
        });
    };
    return std::abs(countOf(table.rows) - table.width) <= 1 && std::ranges::none_of(table.rows, repeatsClue);
}

/// The cells of each puzzle in a row that holds one, or one and its solution; otherwise 0.
int puzzleLengthIn(int width) {
    constexpr int usual = 81;
    if (width == 2 * usual)
        return usual;
    return sideFor(width) != 0 || sideFor(width, 3) == 9 ? width : 0;
}

/// Each row is a puzzle, perhaps after an id and before its solution.
std::vector<Reading> readPuzzleRows(std::span<const Line> block, const Table& table,
                                    std::span<const std::string> symbols) {
    if (table.misfit || table.rows.empty() || table.width < 16 || !table.isPlain() || isOneLargeGrid(table))
        return {};
    const bool hasHeading = areLabels(table.rows.front().cells);
    const std::span<const Row> rows = std::span(table.rows).subspan(hasHeading ? 1 : 0);
    const bool hasSpare = table.cutting.by == Cutting::By::Delimiter && puzzleLengthIn(table.width) == 0;
    const bool hasIds =
        hasSpare && std::ranges::any_of(table.rows, [](const Row& row) { return !row.cells.back().empty(); });
    // One cell too many is a slip, unless a heading, a name or a count shows that it is an id.
    if (hasIds && !hasHeading && !hasWord(rows[0].cells[0]) &&
        (rows.size() < 2 || parseInteger(rows[1].cells[0]) != parseInteger(rows[0].cells[0]).value_or(none) + 1))
        return {};
    const int width = table.width - (hasSpare ? 1 : 0);
    const int length = puzzleLengthIn(width);
    std::vector<Reading> readings;
    for (const Row& row : rows) {
        const Line& line = block[row.index];
        for (int start = 0; length > 0 && start < width && !line.isRule(); start += length) {
            readings.push_back(
                decodeRun(std::span(row.cells).subspan(start + (hasIds ? 1 : 0), length), line.number, symbols));
            readings.back().first = readings.back().last = row.index;
            readings.back().note(hasIds ? "The first field is taken as an id." : "");
        }
    }
    return readings;
}

/// The cells of all of a block's lines in one run.
struct Run {
    std::vector<std::string_view> cells;
    std::vector<int> lengths;
    int first = 0;
    int last = 0;
};

Run runOf(std::span<const Line> block, Cutting::By by) {
    constexpr std::size_t mostLines = 1000;
    Run run;
    for (int index = 0; index < countOf(block) && block.size() <= mostLines; ++index) {
        if (symbolCount(block[index].body) == 0 || block[index].isRule())
            continue;
        const std::vector<std::string_view> cells = cellsOf(block[index].body, {by});
        run.first = run.cells.empty() ? index : run.first;
        run.last = index;
        run.cells.insert(run.cells.end(), cells.begin(), cells.end());
        run.lengths.push_back(countOf(cells));
    }
    return run;
}

std::vector<Reading> placed(Reading reading, const Run& run) {
    reading.first = run.first;
    reading.last = run.last;
    return {std::move(reading)};
}

/// Nine places for the candidates of each cell, in a row or in a small square, over any number of lines.
std::vector<Reading> readCandidates(std::span<const Line> block, std::span<const std::string> symbols) {
    constexpr int places = 729;
    int size = 0;
    for (const Line& line : block)
        if ((size += line.isRule() ? 0 : symbolCount(line.body)) > places)
            return {};
    if (size != places)
        return {};
    const Run run = runOf(block, Cutting::By::Characters);
    std::string inRows;
    std::string inSquares;
    for (int i = 0; i < countOf(run.cells); ++i) {
        const auto [cell, value] = std::div(i, 9);
        inRows += run.cells[i];
        inSquares += run.cells[(((cell / 9 * 3) + (value / 3)) * 27) + (cell % 9 * 3) + (value % 3)];
    }
    for (const std::string& text : {inRows, inSquares})
        if (!text.empty() && listsCandidates(text, 9))
            return placed(decodeString(text, block[run.first].number, symbols), run);
    return {};
}

/// One puzzle, broken into lines of a length that no grid has. Only the last may be shorter.
std::vector<Reading> readWrapped(std::span<const Line> block, Cutting::By by, std::span<const std::string> symbols) {
    const Run run = runOf(block, by);
    const std::vector<int>& lengths = run.lengths;
    const int side = sideFor(run.cells.size());
    if (lengths.size() < 2 || side == 0 || isSide(lengths.front()) || lengths.back() > lengths.front() ||
        std::count(lengths.begin(), lengths.end() - 1, lengths.front()) + 1 != std::ssize(lengths) ||
        (side < 9 && lengths.front() > 1))
        return {};
    Reading reading = decodeRun(run.cells, block[run.first].number, symbols);
    reading.note(fmt::format("Its {} lines are joined and read row by row.", lengths.size()));
    return isPlausible(reading.sudoku) ? placed(reading, run) : std::vector<Reading>();
}

InputError shapeError(std::span<const Line> block, const Table& table) {
    if (table.rows.empty())
        return {block.front().number, "this is not a Sudoku"};
    const int rows = countOf(table.rows);
    const int line = block[table.rows.front().index].number;
    const auto lengthError = [](int number, int cells) {
        return InputError(number, fmt::format("this puzzle has {} cells; a 9×9 Sudoku has 81, and other sizes 16, 36, "
                                              "64, 144, 256 or 625",
                                              cells));
    };
    if (table.misfit && table.width <= limits::sudokuSide && countOf(table.misfit->cells) > 2 * limits::sudokuSide)
        return lengthError(block[table.misfit->index].number, countOf(table.misfit->cells));
    if (table.misfit)
        return {block[table.misfit->index].number,
                fmt::format("this row has {}, but the others have {}", countText(countOf(table.misfit->cells), "cell"),
                            table.width)};
    const int root = static_cast<int>(std::lround(std::sqrt(table.width)));
    const int side = root > limits::sudokuSide && root * root == table.width ? root : std::min(rows, table.width);
    if (side > limits::sudokuSide && (side == root || std::abs(rows - table.width) <= 1))
        return tooLarge(line, side);
    if (table.width > limits::sudokuSide)
        return lengthError(line, table.width);
    if (!isSide(table.width))
        return {line, fmt::format("a row of {} fits no Sudoku from 4×4 to 25×25", countText(table.width, "cell"))};
    const int last = block[table.rows.back().index].number;
    if (rows % table.width == 0)
        return {line, fmt::format("these {} rows do not fall into grids of {}", rows, table.width)};
    if (rows > table.width && rows <= table.width + 2)
        return {last, fmt::format("the grid has {} rows, but {} columns", rows, table.width)};
    return {last, fmt::format("the grid ends after {} of its {} rows", rows % table.width, table.width)};
}

/// Why these lines are no puzzle, going by the cutting that comes nearest to a square.
InputError diagnose(std::span<const Line> block) {
    std::optional<Table> nearest;
    const auto distance = [&](const Table& table) {
        return std::pair(table.width < 4, std::abs(table.width - std::min(countOf(block), limits::sudokuSide)) -
                                              (isSide(table.width) ? 9 : 0) - 2 * countOf(table.rows));
    };
    for (const Cutting cutting : cuttingsFor(block))
        if (Table table = cutTable(block, cutting);
            table.isPlain() && (!nearest || distance(table) < distance(*nearest)))
            nearest = std::move(table);
    // A short row amid the others is the fault, even if it could pass for a title.
    for (int row = 1; row < countOf(nearest->rows) && !nearest->misfit && countOf(nearest->rows) < nearest->width;
         ++row)
        if (const int next = nearest->rows[row - 1].index + 1; next < nearest->rows[row].index && !block[next].isRule())
            nearest->misfit = Row{next, cellsOf(block[next].body, nearest->cutting)};
    return shapeError(block, *nearest);
}

} // namespace

BlockReading readBlock(std::span<const Line> block, std::span<const std::string> symbols) {
    BlockReading result;
    const auto succeeds = [&](const auto& read) {
        try {
            result.puzzles = read();
        } catch (const InputError& error) {
            result.error = result.error.value_or(error);
        }
        return !result.puzzles.empty();
    };
    const auto wrapped = [&](Cutting::By by) { return succeeds([&] { return readWrapped(block, by, symbols); }); };
    if (succeeds([&] { return readCandidates(block, symbols); }) || result.error)
        return result;
    for (const Cutting cutting : cuttingsFor(block)) {
        const Table table = cutTable(block, cutting);
        if (succeeds([&] { return readGrids(block, table, symbols); }) ||
            succeeds([&] { return readPuzzleRows(block, table, symbols); }))
            return result;
        // Fields that make a grid but for a wrong value are not to be cut up further.
        if (result.error && cutting.by != Cutting::By::Characters && table.width >= 6)
            return result;
    }
    if (!wrapped(Cutting::By::Characters) && !wrapped(Cutting::By::Words) && !result.error)
        result.error = diagnose(block);
    return result;
}

InputError tooLarge(int line, int side) {
    return {line, fmt::format("this grid is {0}×{0}, but a Sudoku may be at most {1}×{1}", side, limits::sudokuSide)};
}

} // namespace quarbor::sudoku
