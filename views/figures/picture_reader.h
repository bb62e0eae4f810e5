#pragma once

#include "paint/surface.h"

#include <QPainterPath>

#include <optional>
#include <vector>

namespace quarbor {

/// One thing that a QPicture draws. It is a text if `text` is not empty, and otherwise a path.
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

/// Lists what a recorded picture draws, for the surfaces that write text and so cannot replay it through QPainter.
std::vector<PictureItem> readPicture(const QPicture& picture);

} // namespace quarbor
