#pragma once

#include "io/sudoku/collection.h"

// Reads Sudokus in whatever layout people have them: on one line, as a grid, in a table, in a program or in a mail.
//
// The lines of the text are sorted into prose, whole puzzles and rows of cells (lines.h). Each block of rows is cut
// into a table, whose labels and margins are taken off (table.h) and whose symbols are decoded (symbols.h). The boxes
// are then fitted to the clues (boxes.h), and a puzzle with further rules is refused (variants.h).
namespace quarbor {

/// Reads every puzzle in the text, however it is laid out. Throws InputError, also for a variant such as a jigsaw.
/// A caller that knows the size of the grid gives `knownSide`. Such a grid is then accepted whatever its clues are.
SudokuCollection readSudokus(std::string_view text, std::string_view fileName = {}, int knownSide = 0);

} // namespace quarbor
