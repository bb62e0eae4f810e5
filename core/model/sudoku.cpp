#include "model/builders.h"

#include <fmt/core.h>

namespace quarbor {

Sudoku blankSudoku(int side) {
    int boxRows = 1;
    for (int rows = 2; rows * rows <= side; ++rows)
        if (side % rows == 0)
            boxRows = rows;
    return {boxRows, side / boxRows, std::vector<int>(static_cast<std::size_t>(side) * side, 0)};
}

Model buildModel(const Sudoku& sudoku) {
    const int side = sudoku.side();
    Model model;
    model.name = "Sudoku";
    model.family = sudoku;
    std::vector<Scope> rows(side);
    std::vector<Scope> columns(side);
    std::vector<Scope> boxes(side);
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            const int clue = sudoku.cells[sudoku.variable(row, column)];
            const VarId cell = model.addVariable(fmt::format("r{}c{}", row + 1, column + 1),
                                                 clue != 0 ? ValueSet::single(clue) : ValueSet::range(1, side));
            model.variables[cell].given = clue != 0;
            rows[row].push_back(cell);
            columns[column].push_back(cell);
            boxes[(row / sudoku.boxRows * sudoku.boxRows) + (column / sudoku.boxColumns)].push_back(cell);
        }
    }
    const auto addGroups = [&](std::string_view noun, const std::vector<Scope>& groups) {
        for (int i = 0; i < side; ++i)
            model.addConstraint(AllDifferent{groups[i]}, fmt::format("{} {}", noun, i + 1));
    };
    addGroups("row", rows);
    addGroups("column", columns);
    addGroups("box", boxes);
    return model;
}

} // namespace quarbor
