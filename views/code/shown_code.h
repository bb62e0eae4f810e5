#pragma once

#include "boards/board.h"
#include "trace/pseudocode.h"

namespace quarbor {

/// The pseudocode of the scene's step. It names no form that only the compiler made, unless the scene shows helpers.
/// The scene's model must outlive the result.
CodeView shownCodeOf(const Scene& scene, const SearchOptions& options);

} // namespace quarbor
