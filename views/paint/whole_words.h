#pragma once

#include "paint/surface.h"

#include <functional>

class QPainter;

namespace quarbor {

/// Paints a drawing of which only a part is in view, and leaves out each text that would be cut. A text is cut by the
/// edge of `visible`, or by a blank box that is painted over it, as a table's headers are when it scrolls.
/// `paint` is called twice, and must draw the same each time.
void paintWholeWords(QPainter& painter, const Theme& theme, const QRectF& visible,
                     const std::function<void(Surface&)>& paint);

} // namespace quarbor
