#pragma once

#include "paint/figure.h"

namespace quarbor {

/// A rectangle of a figure in which every point has the same target.
struct TargetArea {
    Target target;
    QRect area;
};

/// Finds out what can be pointed at in a figure, by asking it about a fine grid of points. A web page needs this,
/// because it has only the drawing and cannot ask. A target that is not a rectangle, such as an edge, gets many areas.
std::vector<TargetArea> targetAreasOf(const Figure& figure);

} // namespace quarbor
