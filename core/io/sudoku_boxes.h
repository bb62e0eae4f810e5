#pragma once

#include "model/families.h"

#include <span>

// Which boxes a puzzle's clues fit.
namespace quarbor::sudoku {

/// 4 to 25, and not prime, since a prime side has no boxes.
bool isSide(std::size_t side);
/// The side of a Sudoku with that many cells, or with that many candidates if `power` is 3. Otherwise 0.
int sideFor(std::size_t count, int power = 2);

/// Whether some clue is repeated in a row, a column or a box.
bool hasClash(const Sudoku& sudoku);
/// False only if a short search proves that there is none.
bool mayHaveSolution(const Sudoku& sudoku);

/// Whether it has enough clues, and no clash in some boxes, to bear out a bold guess at how it is written.
bool isPlausible(Sudoku sudoku);

/// Changes boxes that are not square for others, if only those leave a solution. Returns what to tell the user.
std::string fitBoxes(Sudoku& sudoku);

/// The size of the groups that the widest gaps make, or 0. Entry i is the gap before item i; the first is not used.
int groupSize(std::span<const int> gaps);

} // namespace quarbor::sudoku
