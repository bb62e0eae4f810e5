#include "io/sudoku/boxes.h"

#include "authored/wording.h"
#include "base/limits.h"
#include "families/builders.h"
#include "search/search.h"

#include <fmt/core.h>

namespace quarbor::sudoku {
namespace {

Sudoku withBoxRows(Sudoku sudoku, int rows) {
    sudoku.boxColumns = sudoku.side() / rows;
    sudoku.boxRows = rows;
    return sudoku;
}

} // namespace

bool isSide(std::size_t side) {
    return side >= 4 && side <= limits::sudokuSide && side != 5 && (side % 2 == 0 || side % 3 == 0 || side % 5 == 0);
}

int sideFor(std::size_t cells) {
    for (std::size_t side = 4; side <= limits::sudokuSide; ++side)
        if (side * side == cells && isSide(side))
            return static_cast<int>(side);
    return 0;
}

bool hasClash(const Sudoku& sudoku) {
    return !clashText(buildModel(sudoku)).empty();
}

int rowsThatRepeatAClue(const Sudoku& sudoku) {
    int rows = 0;
    for (auto row = sudoku.cells.begin(); row != sudoku.cells.end(); row += sudoku.side()) {
        std::uint32_t seen = 0;
        const auto repeats = [&](int clue) {
            const bool wasSeen = clue != 0 && (seen & (1U << clue)) != 0;
            seen |= 1U << clue;
            return wasSeen;
        };
        rows += std::any_of(row, row + sudoku.side(), repeats) ? 1 : 0;
    }
    return rows;
}

int countSolutions(const Sudoku& sudoku, int most) {
    constexpr int mostNodes = 300;
    const StopSignal neverRaised;
    Search search(std::make_shared<Model>(buildModel(sudoku)), {}, neverRaised);
    search.run({.solutions = most, .nodes = mostNodes});
    return search.isComplete() ? static_cast<int>(search.counts().solutions) : most;
}

std::string fitBoxes(Sudoku& sudoku) {
    const auto fits = [&](int rows) {
        return sudoku.side() % rows == 0 && countSolutions(withBoxRows(sudoku, rows), 1) > 0;
    };
    if (sudoku.boxRows == sudoku.boxColumns)
        return {};
    if (fits(sudoku.boxRows)) {
        if (!fits(sudoku.boxColumns))
            return {};
        return fmt::format("The boxes are taken as {0} rows by {1} columns. For the other way round, put \"# boxes: "
                           "{1}x{0}\" above the puzzle.",
                           sudoku.boxRows, sudoku.boxColumns);
    }
    // Swapping the box's height and width is the likeliest fix, so it is tried first.
    for (const int rows : {sudoku.boxColumns, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}) {
        if (rows < sudoku.side() && fits(rows)) {
            sudoku = withBoxRows(sudoku, rows);
            return fmt::format("The boxes are taken as {} rows by {} columns, to fit the clues.", rows,
                               sudoku.boxColumns);
        }
    }
    return {};
}

bool isPlausible(Sudoku sudoku) {
    const auto clues = countOf(sudoku.cells) - std::ranges::count(sudoku.cells, 0);
    fitBoxes(sudoku);
    return (clues * 2 >= sudoku.side() || !sudoku.pencilMarks.empty()) && !hasClash(sudoku);
}

} // namespace quarbor::sudoku
