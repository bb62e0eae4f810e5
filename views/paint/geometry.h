#pragma once

#include <QLineF>

#include <algorithm>

namespace quarbor {

/// How far the point is from the nearest point between the two ends of the line.
inline double distanceTo(const QLineF& line, QPointF point) {
    const QPointF along = line.p2() - line.p1();
    const double share =
        QPointF::dotProduct(point - line.p1(), along) / std::max(1.0, QPointF::dotProduct(along, along));
    return QLineF(point, line.pointAt(std::clamp(share, 0.0, 1.0))).length();
}

} // namespace quarbor
