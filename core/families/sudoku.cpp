#include "families/builders.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

ValueSet cellDomain(const Sudoku& sudoku, VarId cell) {
    if (sudoku.cells[cell] != 0)
        return ValueSet::single(sudoku.cells[cell]);
    if (sudoku.candidates(cell) == sudoku.allValues())
        return ValueSet::range(1, sudoku.side());
    std::vector<Value> values;
    for (int value = 1; value <= sudoku.side(); ++value)
        if ((sudoku.candidates(cell) >> (value - 1) & 1U) != 0)
            values.push_back(value);
    return ValueSet::of(std::move(values));
}

} // namespace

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
    model.valueNames = sudoku.symbols;
    if (!sudoku.symbols.empty())
        model.valueNames.insert(model.valueNames.begin(), "");
    std::vector<Scope> rows(side);
    std::vector<Scope> columns(side);
    std::vector<Scope> boxes(side);
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            const VarId cell = model.addVariable(fmt::format("r{}c{}", row + 1, column + 1),
                                                 cellDomain(sudoku, sudoku.variable(row, column)));
            model.variables[cell].given = sudoku.cells[cell] != 0;
            rows[row].push_back(cell);
            columns[column].push_back(cell);
            boxes[sudoku.boxOf(row, column)].push_back(cell);
        }
    }
    const auto addGroups = [&](std::string_view noun, const std::vector<Scope>& groups) {
        for (int i = 0; i < side; ++i)
            model.addConstraint(AllDifferent{groups[i]}, fmt::format("{} {}", noun, i + 1));
    };
    addGroups("row", rows);
    addGroups("column", columns);
    addGroups("box", boxes);
    stateGivens(model, "clue");
    return model;
}

} // namespace quarbor
