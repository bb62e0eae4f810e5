#pragma once

#include "paint/surface.h"

#include <QPainterPath>

#include <optional>
#include <vector>

namespace quarbor {

/// One thing that a QPicture draws: a path or, if it has text, that.
struct PictureItem {
    std::optional<QRectF> clip;
    QPainterPath path = {};
    QColor fill = {};
    Stroke stroke = {};
    QString text = {};
    TextStyle style = {};
    /// The middle of the text's baseline, and its angle in degrees, anticlockwise.
    QPointF baseline = {};
    double angle = 0;
};

std::vector<PictureItem> readPicture(const QPicture& picture);

} // namespace quarbor
