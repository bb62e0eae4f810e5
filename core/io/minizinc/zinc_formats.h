#pragma once

#include "io/file_format.h"

// The rows of the table of formats for MiniZinc and FlatZinc. They are defined together because the two languages
// share their keywords, so recognising one means ruling out the other.
namespace quarbor {

FileFormat miniZincFormat();
FileFormat projectFormat();
FileFormat flatZincFormat();

} // namespace quarbor
