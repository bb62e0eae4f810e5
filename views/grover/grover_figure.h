#pragma once

#include "boards/board.h"
#include "model/options.h"

namespace quarbor {

/// Draws the amplitudes and the rotation of the Grover search at this step, or else of the latest one in the same run
/// of the filter. At a step that reports an error or a fallback, it prefers a search that missed a marked item.
std::unique_ptr<Figure> makeGroverFigure(const Scene& scene, FilterMode mode);

} // namespace quarbor
