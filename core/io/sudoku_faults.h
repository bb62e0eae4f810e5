#pragma once

#include "io/input_error.h"
#include "io/sudoku_lines.h"

#include <span>

namespace quarbor::sudoku {

InputError tooLarge(int line, int side);

/// Why these lines are no puzzle, going by the cutting that comes nearest to a square.
InputError diagnose(std::span<const Line> block);

} // namespace quarbor::sudoku
