#pragma once

#include "io/json/json_field.h"
#include "storage/saved_run.h"

namespace quarbor::runs {

/// Reads a run of version 1 or 2, in which everything goes by number. Its places keep only their numbers until a
/// search finds and names them. Throws InputError.
SavedRun readOldRun(const JsonField& root);

} // namespace quarbor::runs
