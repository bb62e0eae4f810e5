#pragma once

#include "model/families.h"

// What a puzzle's clues say about it: whether they clash, and which boxes they fit.
namespace quarbor::sudoku {

/// 4 to 25, and not prime, since a prime side has no boxes.
bool isSide(std::size_t side);
/// The side of a Sudoku with that many cells, or 0 if there is none.
int sideFor(std::size_t cells);

/// Whether some clue is repeated in a row, a column or a box.
bool hasClash(const Sudoku& sudoku);
int rowsThatRepeatAClue(const Sudoku& sudoku);
/// Counts no further than `most`. If a short search does not settle the count, the answer is `most`.
int countSolutions(const Sudoku& sudoku, int most);

/// Changes boxes that are not square for others, if only those leave a solution. Returns what to tell the user.
std::string fitBoxes(Sudoku& sudoku);

/// Whether it has several clues and no clash, which confirms a guess at how it is written.
bool isPlausible(Sudoku sudoku);

} // namespace quarbor::sudoku
