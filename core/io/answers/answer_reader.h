#pragma once

#include "authored/answer.h"

namespace quarbor {

/// An answer to the model as MiniZinc data, with _ for an open entry; as JSON, from `solve` or from MiniZinc; or for a
/// Sudoku, as a grid. Of several solutions it takes the last. Throws InputError.
Answer parseAnswer(std::string_view text, const Model& model);

/// The same for a file, which its errors name.
Answer readAnswer(const std::string& path, const Model& model);

} // namespace quarbor
