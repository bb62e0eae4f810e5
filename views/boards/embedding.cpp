#include "boards/embedding.h"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace quarbor {
namespace {

/// A first placement by FastMap (Faloutsos and Lin, 1995). Each axis runs between two points that are far apart, and
/// the law of cosines projects every other point onto it. Majorisation needs this start, since it only finds a local
/// optimum.
std::vector<Point> roughShape(const CostMatrix& distance) {
    const int size = distance.size();
    std::vector<Point> points(size);
    for (double Point::*axis : {&Point::x, &Point::y}) {
        const std::vector<Point> known = points;
        // The part of the squared distance that the x axis, once it is known, does not account for.
        const auto squaredDistance = [&](int a, int b) {
            const double whole = a == b ? 0 : static_cast<double>(distance(a, b) + distance(b, a)) / 2;
            return (whole * whole) - ((known[a].x - known[b].x) * (known[a].x - known[b].x));
        };
        const auto farthestFrom = [&](int from) {
            return std::ranges::max(std::views::iota(0, size), {}, [&](int to) { return squaredDistance(from, to); });
        };
        const int first = farthestFrom(0);
        const int second = farthestFrom(first);
        const double span = std::max(squaredDistance(first, second), 1e-9);
        // The small sine term separates points that the matrix puts in one place. Majorisation could not part them.
        for (int i = 0; i < size; ++i)
            points[i].*axis =
                ((squaredDistance(first, i) + span - squaredDistance(second, i)) / (2 * std::sqrt(span))) +
                (0.01 * std::sin(i * (axis == &Point::x ? 1 : 2)));
    }
    return points;
}

/// Stress majorisation (de Leeuw, 1977). Each round applies the Guttman transform, which never increases the sum of the
/// squared differences between the drawn distances and the wanted ones.
std::vector<Point> majorise(const CostMatrix& distance) {
    constexpr int mostPairUpdates = 20'000'000;
    const int size = distance.size();
    std::vector<Point> points = roughShape(distance);
    for (int round = 0; round < std::clamp(mostPairUpdates / (size * size), 20, 400); ++round) {
        std::vector<Point> next(size);
        for (int i = 0; i < size; ++i) {
            for (int j = 0; j < size; ++j) {
                const Point apart{points[i].x - points[j].x, points[i].y - points[j].y};
                const double length = std::sqrt((apart.x * apart.x) + (apart.y * apart.y));
                const double wanted = std::max(0.25, static_cast<double>(distance(i, j) + distance(j, i)) / 2);
                if (length > 0)
                    next[i] = {next[i].x + (wanted * apart.x / length / size),
                               next[i].y + (wanted * apart.y / length / size)};
            }
        }
        points = std::move(next);
    }
    return points;
}

/// Rotates the points so that near neighbours lie along the axes, which sets a grid upright. It averages the directions
/// between pairs, weighting close pairs most. Each angle is multiplied by 4 first, so that directions a right angle
/// apart count as the same.
void straighten(std::vector<Point>& points) {
    Point sum;
    for (const Point& a : points) {
        for (const Point& b : points) {
            const double squaredDistance = ((a.x - b.x) * (a.x - b.x)) + ((a.y - b.y) * (a.y - b.y));
            const double angle = 4 * std::atan2(a.y - b.y, a.x - b.x);
            if (squaredDistance > 0)
                sum = {sum.x + (std::cos(angle) / (squaredDistance * squaredDistance)),
                       sum.y + (std::sin(angle) / (squaredDistance * squaredDistance))};
        }
    }
    const double turn = -std::atan2(sum.y, sum.x) / 4;
    for (Point& p : points)
        p = {(p.x * std::cos(turn)) - (p.y * std::sin(turn)), (p.x * std::sin(turn)) + (p.y * std::cos(turn))};
}

} // namespace

std::vector<Point> embedDistances(const std::shared_ptr<const CostMatrix>& distance) {
    // A board is laid out again at every step, but its model stays the same.
    static thread_local std::weak_ptr<const CostMatrix> lastMatrix;
    static thread_local std::vector<Point> lastPoints;
    if (lastMatrix.lock() != distance) {
        lastMatrix = distance;
        lastPoints = majorise(*distance);
        straighten(lastPoints);
    }
    return lastPoints;
}

} // namespace quarbor
