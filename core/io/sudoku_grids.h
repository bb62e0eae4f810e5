#pragma once

#include "io/sudoku_symbols.h"
#include "io/sudoku_table.h"

namespace quarbor::sudoku {

/// The square grids that make up the table, one below or beside another, within any labels and margins.
/// None if it has another shape. Throws InputError if only its symbols are wrong, or if the margins are ambiguous.
std::vector<Reading> readGrids(std::span<const Line> block, const Table& table, std::span<const std::string> symbols);

} // namespace quarbor::sudoku
