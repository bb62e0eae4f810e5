#pragma once

#include <string_view>

namespace quarbor::sudoku {

/// Throws InputError, which names the variant, if the text or the file's name shows that the puzzle has other rules
/// than rows, columns and boxes. Solving it as a plain Sudoku would give a wrong answer.
void refuseVariants(std::string_view text, std::string_view fileName);

} // namespace quarbor::sudoku
