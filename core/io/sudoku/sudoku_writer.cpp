#include "io/sudoku/sudoku_writer.h"

#include "io/sudoku/boxes.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor {
namespace {

/// A clue is written as its symbol, a cell with pencil marks as all of them in a row, and a blank as a dot.
std::string cellText(const Sudoku& sudoku, VarId cell) {
    if (sudoku.cells[cell] == 0 && sudoku.pencilMarks.empty())
        return ".";
    std::string text;
    for (int value = 1; value <= sudoku.side(); ++value)
        text += (sudoku.candidates(cell) >> (value - 1) & 1U) != 0 ? sudoku.symbol(value) : "";
    return text;
}

} // namespace

std::string writeSudoku(const Model& model) {
    const auto& sudoku = std::get<Sudoku>(model.family);
    std::string text;
    // Without these comments the reader might choose other boxes or other symbols that also fit the clues, and it would
    // refuse a grid with many clashes as a matrix of numbers.
    if (sudoku.boxRows != sudoku.boxColumns || sudoku::hasClash(sudoku))
        text += fmt::format("# boxes: {}x{}\n", sudoku.boxRows, sudoku.boxColumns);
    if (!sudoku.symbols.empty())
        text += fmt::format("# symbols: {}\n", fmt::join(sudoku.symbols, " "));
    std::size_t width = sudoku.side() > 9 ? 3 : 1;
    for (VarId cell = 0; cell < countOf(sudoku.pencilMarks); ++cell)
        width = std::max(width, cellText(sudoku, cell).size() + 1);
    for (VarId cell = 0; cell < countOf(sudoku.cells); ++cell)
        text += fmt::format("{:>{}}{}", cellText(sudoku, cell), width, (cell + 1) % sudoku.side() == 0 ? "\n" : "");
    return text;
}

} // namespace quarbor
