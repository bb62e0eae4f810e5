#include "io/sudoku_faults.h"

#include "base/limits.h"
#include "io/sudoku_boxes.h"
#include "io/sudoku_table.h"
#include "model/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace quarbor::sudoku {
namespace {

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

} // namespace

InputError tooLarge(int line, int side) {
    return {line, fmt::format("this grid is {0}×{0}, but a Sudoku may be at most {1}×{1}", side, limits::sudokuSide)};
}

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

} // namespace quarbor::sudoku
