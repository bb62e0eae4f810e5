#pragma once

#include "model/model.h"

namespace quarbor {

/// Whether the model is a Sudoku, a roster or a tournament, which can be edited on its board.
bool isEditable(const Model& model);
/// Those, and a bare tree.
bool isWritable(const Model& model);

/// "txt" or "json".
std::string_view writtenEnding(const Model& model);

/// The text of a file that reads back as this model.
std::string writeModel(const Model& model);

/// The writers in the table of formats, among which writeModel() chooses.
std::string writeSudoku(const Model& model);
std::string writeJsonModel(const Model& model);

} // namespace quarbor
