#pragma once

#include "io/sudoku_collection.h"

namespace quarbor {

/// Reads every puzzle in the text, however it is laid out. Throws InputError, with no line if it finds none.
SudokuCollection readSudokus(std::string_view text);

} // namespace quarbor
