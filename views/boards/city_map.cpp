#include "boards/city_map.h"

#include "boards/embedding.h"

#include <cmath>

namespace quarbor {
namespace {

constexpr double margin = 28;
constexpr double leastMapWidth = 420;
constexpr double dotRadius = 4.5;
constexpr int labelSize = 12;

/// The cities, with north up and the shape kept, from the origin to at most `side` in each direction.
std::vector<QPointF> placeCities(const TravellingSalesman& problem, double side) {
    const std::vector<Point> places = problem.places.empty() ? embedDistances(problem.distance) : problem.places;
    const auto [west, east] = std::ranges::minmax(places, {}, &Point::x);
    const auto [south, north] = std::ranges::minmax(places, {}, &Point::y);
    const double scale = side / std::max({east.x - west.x, north.y - south.y, 1e-9});
    std::vector<QPointF> points;
    points.reserve(places.size());
    for (const Point& place : places)
        points.emplace_back((place.x - west.x) * scale, (north.y - place.y) * scale);
    return points;
}

} // namespace

CityMap::CityMap(const TravellingSalesman& problem)
    : places_(placeCities(problem, std::max(400.0, 56 * std::sqrt(problem.distance->size())))) {
    QSizeF extent(0, 0);
    for (const QPointF& place : places_)
        extent = extent.expandedTo({place.x(), place.y()});
    size_ = {std::max(leastMapWidth, extent.width() + (2 * margin)), extent.height() + (2 * margin)};
    std::vector<QRectF> taken;
    for (QPointF& place : places_) {
        place += {(size_.width() - extent.width()) / 2, margin};
        taken.push_back(rectAround(place, 2 * dotRadius, 2 * dotRadius));
    }
    // Each number goes above, below or beside its dot, wherever it first covers nothing. Otherwise it is left out.
    for (int city = 0; city < countOf(places_); ++city) {
        const double width = textWidth(QString::number(city + 1), labelSize) + 2;
        const double aside = (width / 2) + dotRadius + 2;
        for (const QPointF offset : {QPointF(0, -13), QPointF(0, 13), QPointF(aside, 0), QPointF(-aside, 0)}) {
            const QRectF label = rectAround(places_[city] + offset, width, labelSize + 1);
            if (std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(label); })) {
                taken.push_back(label);
                labels_.emplace_back(city, label);
                break;
            }
        }
    }
}

QLineF CityMap::leg(int from, int to) const {
    const QLineF whole(places_[from], places_[to]);
    const double gap = std::min(0.4, dotRadius / std::max(whole.length(), 1.0));
    return {whole.pointAt(gap), whole.pointAt(1 - gap)};
}

int CityMap::cityAt(QPointF point) const {
    const auto distance = [&](QPointF place) { return QLineF(place, point).length(); };
    const auto nearest = std::ranges::min_element(places_, {}, distance);
    return distance(*nearest) <= 3 * dotRadius ? static_cast<int>(nearest - places_.begin()) : none;
}

void CityMap::paint(Surface& surface, const std::function<QColor(int)>& haloOf) const {
    const Theme& theme = surface.theme();
    for (const auto& [city, label] : labels_) {
        surface.box(label, theme.paper, {}, 4);
        surface.text(label.center(), QString::number(city + 1), {labelSize, theme.muted});
    }
    for (int city = 0; city < countOf(places_); ++city) {
        if (const QColor halo = haloOf(city); halo.isValid())
            surface.circle(places_[city], dotRadius + 3.5, {}, {halo, 2.5});
        surface.circle(places_[city], dotRadius, theme.ink, {theme.paper, 1});
    }
}

} // namespace quarbor
