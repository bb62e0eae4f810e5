#pragma once

#include "io/sudoku/collection.h"

namespace quarbor {

/// Reads every puzzle in the text, however it is laid out. Throws InputError, also for a variant such as a jigsaw.
/// A caller that knows the size of the grid gives `knownSide`. Such a grid is then accepted whatever its clues are.
SudokuCollection readSudokus(std::string_view text, std::string_view fileName = {}, int knownSide = 0);

} // namespace quarbor
