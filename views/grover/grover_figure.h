#pragma once

#include "boards/board.h"
#include "model/options.h"

namespace quarbor {

/// The amplitudes and the rotation of the quantum search at the moment, or of the last one in the same filter run.
/// At an error or a fallback, it shows a search that missed.
std::unique_ptr<Figure> makeGroverFigure(const Scene& scene, FilterMode mode);

} // namespace quarbor
