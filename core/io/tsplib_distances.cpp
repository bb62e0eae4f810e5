#include "io/tsplib_distances.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace quarbor::tsplib {
namespace {

double length(Point a, Point b) {
    return std::sqrt(((a.x - b.x) * (a.x - b.x)) + ((a.y - b.y) * (a.y - b.y)));
}

double nearest(double number) {
    return std::floor(number + 0.5);
}

/// Degrees and minutes, written as DDD.MM. The published optima use this short π, and cut the degrees off.
double radians(double coordinate) {
    constexpr double shortPi = 3.141592;
    const double degrees = std::trunc(coordinate);
    return shortPi * (degrees + (5 * (coordinate - degrees) / 3)) / 180;
}

double geographic(Point a, Point b) {
    constexpr double earthRadius = 6378.388;
    const double q1 = std::cos(radians(a.y) - radians(b.y));
    const double q2 = std::cos(radians(a.x) - radians(b.x));
    const double q3 = std::cos(radians(a.x) + radians(b.x));
    return std::floor((earthRadius * std::acos(std::clamp((((1 + q1) * q2) - ((1 - q1) * q3)) / 2, -1.0, 1.0))) + 1);
}

double pseudoEuclidean(Point a, Point b) {
    return std::ceil(std::sqrt((((a.x - b.x) * (a.x - b.x)) + ((a.y - b.y) * (a.y - b.y))) / 10));
}

struct NamedMetric {
    std::string_view name;
    Metric metric;
};

constexpr std::array metrics{
    NamedMetric{"EUC_2D", [](Point a, Point b) { return nearest(length(a, b)); }},
    NamedMetric{"CEIL_2D", [](Point a, Point b) { return std::ceil(length(a, b)); }},
    NamedMetric{"ATT", pseudoEuclidean},
    NamedMetric{"GEO", geographic},
    NamedMetric{"MAN_2D", [](Point a, Point b) { return nearest(std::abs(a.x - b.x) + std::abs(a.y - b.y)); }},
    NamedMetric{"MAX_2D",
                [](Point a, Point b) { return nearest(std::max(std::abs(a.x - b.x), std::abs(a.y - b.y))); }}};

/// The matrix is symmetric, so a triangle by columns is the other triangle by rows.
struct Layout {
    std::string_view name;
    bool below, diagonal, above;
};

constexpr std::array layouts{Layout{"FULL_MATRIX", true, true, true},     Layout{"UPPER_ROW", false, false, true},
                             Layout{"LOWER_ROW", true, false, false},     Layout{"UPPER_DIAG_ROW", false, true, true},
                             Layout{"LOWER_DIAG_ROW", true, true, false}, Layout{"UPPER_COL", true, false, false},
                             Layout{"LOWER_COL", false, false, true},     Layout{"UPPER_DIAG_COL", true, true, false},
                             Layout{"LOWER_DIAG_COL", false, true, true}};

template <class Table>
std::vector<std::string_view> namesIn(const Table& table) {
    std::vector<std::string_view> names;
    names.reserve(table.size());
    for (const auto& entry : table)
        names.push_back(entry.name);
    return names;
}

} // namespace

Metric metricNamed(std::string_view edgeWeightType) {
    const auto* found = std::ranges::find(metrics, edgeWeightType, &NamedMetric::name);
    return found == metrics.end() ? nullptr : found->metric;
}

std::vector<std::string_view> metricNames() {
    return namesIn(metrics);
}

std::optional<std::vector<std::pair<int, int>>> cellsOfLayout(std::string_view edgeWeightFormat, int size) {
    const auto* layout = std::ranges::find(layouts, edgeWeightFormat, &Layout::name);
    if (layout == layouts.end())
        return std::nullopt;
    std::vector<std::pair<int, int>> cells;
    for (int row = 0; row < size; ++row)
        for (int column = 0; column < size; ++column)
            if ((column < row && layout->below) || (column == row && layout->diagonal) ||
                (column > row && layout->above))
                cells.emplace_back(row, column);
    return cells;
}

std::vector<std::string_view> layoutNames() {
    return namesIn(layouts);
}

std::vector<Point> projectGeographic(std::span<const Point> places) {
    double meanLatitude = 0;
    for (const Point& place : places)
        meanLatitude += radians(place.x) / static_cast<double>(places.size());
    std::vector<Point> flat;
    for (const Point& place : places)
        flat.push_back({radians(place.y) * std::cos(meanLatitude), radians(place.x)});
    return flat;
}

} // namespace quarbor::tsplib
