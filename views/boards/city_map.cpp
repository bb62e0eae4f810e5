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

double sideOfMap(int cities, std::optional<QSizeF> room) {
    const double least = 56 * std::sqrt(cities);
    return std::max(least, room ? std::min({400.0, room->width() - (2 * margin), room->height() - (2 * margin)}) : 400);
}

bool crosses(const QLineF& line, const QRectF& box) {
    return line.intersects({box.topLeft(), box.bottomRight()}) == QLineF::BoundedIntersection ||
           line.intersects({box.topRight(), box.bottomLeft()}) == QLineF::BoundedIntersection;
}

} // namespace

CityMap::CityMap(const TravellingSalesman& problem, std::optional<QSizeF> room)
    : places_(placeCities(problem, sideOfMap(problem.distance->size(), room))) {
    QSizeF extent(0, 0);
    for (const QPointF& place : places_)
        extent = extent.expandedTo({place.x(), place.y()});
    size_ = {std::max(std::min(leastMapWidth, room ? room->width() : leastMapWidth), extent.width() + (2 * margin)),
             extent.height() + (2 * margin)};
    for (QPointF& place : places_)
        place += {(size_.width() - extent.width()) / 2, margin};
    placeLabels({});
}

/// A number that would cover a dot or another number wherever it went is left out.
void CityMap::placeLabels(const std::vector<QLineF>& lines) {
    labels_.clear();
    std::vector<QRectF> taken;
    taken.reserve(2 * places_.size());
    for (const QPointF& place : places_)
        taken.push_back(rectAround(place, 2 * dotRadius, 2 * dotRadius));
    for (int city = 0; city < countOf(places_); ++city) {
        const double width = textWidth(QString::number(city + 1), labelSize) + 2;
        const double aside = (width / 2) + dotRadius + 2;
        std::vector<QRectF> free;
        for (const QPointF offset : {QPointF(0, -13), QPointF(0, 13), QPointF(aside, 0), QPointF(-aside, 0)}) {
            const QRectF label = rectAround(places_[city] + offset, width, labelSize + 1);
            if (std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(label); }))
                free.push_back(label);
        }
        if (free.empty())
            continue;
        taken.push_back(std::ranges::min(free, {}, [&](const QRectF& label) {
            const QRectF withArrowhead = label.adjusted(-2, -2, 2, 2);
            return std::ranges::count_if(lines, [&](const QLineF& line) { return crosses(line, withArrowhead); });
        }));
        labels_.emplace_back(city, taken.back());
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
        surface.text(label.center(), QString::number(city + 1), {labelSize, theme.ink});
    }
    for (int city = 0; city < countOf(places_); ++city) {
        if (const QColor halo = haloOf(city); halo.isValid())
            surface.circle(places_[city], dotRadius + 3.5, {}, {halo, 2.5});
        surface.circle(places_[city], dotRadius, theme.ink, {theme.paper, 1});
    }
}

} // namespace quarbor
