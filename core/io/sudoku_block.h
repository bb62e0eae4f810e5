#pragma once

#include "io/input_error.h"
#include "io/sudoku_lines.h"
#include "io/sudoku_symbols.h"

#include <optional>

namespace quarbor::sudoku {

struct BlockReading {
    std::vector<Reading> puzzles;
    /// Why there are none.
    std::optional<InputError> error = std::nullopt;
};

/// Reads lines with no prose between them as puzzles in one style: as grids, a puzzle a row, or one wrapped puzzle.
BlockReading readBlock(std::span<const Line> block, std::span<const std::string> symbols);

InputError tooLarge(int line, int side);

} // namespace quarbor::sudoku
