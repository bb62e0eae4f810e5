#pragma once

#include "model/model.h"

namespace quarbor {

/// Writes a grid that readSudokus() reads back as the same puzzle. The model must be a Sudoku.
std::string writeSudoku(const Model& model);

} // namespace quarbor
