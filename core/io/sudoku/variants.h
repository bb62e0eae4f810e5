#pragma once

#include <string_view>

namespace quarbor::sudoku {

/// Throws InputError, which names the variant, if the text or the file's name shows that the puzzle has other rules
/// than rows, columns and boxes. Solving it as a plain Sudoku would give a wrong answer.
void refuseVariants(std::string_view text, std::string_view fileName);

/// Whether a title is just "X", which names the variant with diagonals. An x can also be a blank cell, so
/// refuseVariants() cannot judge it. The reader, which knows what it took for a title, calls these two instead.
bool isSudokuXTitle(std::string_view title);
[[noreturn]] void refuseSudokuXTitle(int line);

} // namespace quarbor::sudoku
