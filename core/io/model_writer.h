#pragma once

#include "model/model.h"

namespace quarbor {

/// Whether the model is a Sudoku, a roster or a tournament, which can be edited on its board.
bool isEditable(const Model& model);
/// Whether some format in the table can write the model.
bool isWritable(const Model& model);

/// The file ending, without the dot, of the format that writeModel() uses.
std::string_view writtenEnding(const Model& model);

/// The content of a file that reads back as this model, which must be writable.
std::string writeModel(const Model& model);

} // namespace quarbor
