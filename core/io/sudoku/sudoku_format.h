#pragma once

#include "io/file_format.h"

namespace quarbor {

/// The row of the table of formats for Sudokus.
FileFormat sudokuFormat();

} // namespace quarbor
