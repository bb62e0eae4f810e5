#pragma once

#include "model/families.h"
#include "paint/figure.h"

#include <QLineF>

#include <functional>

namespace quarbor {

/// The cities as dots, each with its number where there is room. The tour board and the 1-tree share it.
class CityMap {
public:
    explicit CityMap(const TravellingSalesman& problem);

    QSizeF size() const { return size_; }
    QPointF at(int city) const { return places_[city]; }
    /// The line between two cities, shortened so that it touches neither dot.
    QLineF leg(int from, int to) const;
    int cityAt(QPointF point) const;
    /// `haloOf` returns the colour of a ring to draw round a city, or an invalid colour for no ring.
    void paint(Surface& surface, const std::function<QColor(int city)>& haloOf) const;

private:
    std::vector<QPointF> places_;
    std::vector<std::pair<int, QRectF>> labels_;
    QSizeF size_;
};

} // namespace quarbor
