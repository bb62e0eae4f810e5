#pragma once

#include "paint/surface.h"
#include "quantum/grover_state.h"

namespace quarbor {

/// Draws the state as an arrow in a circle that fills the area. The marked items are up, and the others to the right.
/// `progress` runs from 0 to 1 as the arrow moves from where it was before the last half step.
void paintRotation(Surface& surface, const GroverState& state, const QRectF& area, double progress);

} // namespace quarbor
