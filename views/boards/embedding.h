#pragma once

#include "model/families.h"

#include <QPointF>
#include <QRectF>

namespace quarbor {

/// Points whose distances come close to the matrix's, for problems that give no coordinates.
std::vector<Point> embedDistances(const std::shared_ptr<const CostMatrix>& distance);

/// The cities, with north up and the shape kept, from the origin to at most `side` in each direction.
std::vector<QPointF> placeCities(const TravellingSalesman& problem, double side);

/// The far corner of the points.
QSizeF extentOf(const std::vector<QPointF>& points);

} // namespace quarbor
