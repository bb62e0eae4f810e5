#pragma once

#include "model/families.h"
#include "paint/figure.h"

#include <QLineF>

#include <functional>
#include <optional>

namespace quarbor {

/// The cities as dots, each with its number where there is room. The tour board and the 1-tree share it.
class CityMap {
public:
    /// With a room, the map shrinks to fit it, as far as its cities can then be told apart.
    explicit CityMap(const TravellingSalesman& problem, std::optional<QSizeF> room = std::nullopt);

    /// Places each city's number beside its dot, and clear of these lines where that is possible.
    void placeLabels(const std::vector<QLineF>& lines);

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
