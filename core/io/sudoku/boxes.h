#pragma once

#include "model/families.h"

// Checks on a puzzle's clues: whether they clash, and which shape of box they fit.
namespace quarbor::sudoku {

/// Whether a Sudoku can have this side. It must be from 4 to 25 and not prime, since a prime side allows no boxes.
bool isSide(std::size_t side);
/// The side of a Sudoku with that many cells, or 0 if there is none.
int sideFor(std::size_t cells);

/// Whether some clue is repeated in a row, a column or a box.
bool hasClash(const Sudoku& sudoku);
int rowsThatRepeatAClue(const Sudoku& sudoku);
/// Counts the solutions, up to `most`. Also returns `most` if a short search does not settle the count.
int countSolutions(const Sudoku& sudoku, int most);

/// Boxes that are not square can lie either way, as 2×3 or 3×2. If the present shape leaves no solution, this changes
/// it to one that does. Returns a note for the user, or an empty string if there was no choice to make.
std::string fitBoxes(Sudoku& sudoku);

/// Whether the puzzle has several clues and no clash. This is used to confirm a guess about a file's layout.
bool isPlausible(Sudoku sudoku);

} // namespace quarbor::sudoku
