#include "network/network_spreading.h"

#include <cmath>
#include <numeric>

namespace quarbor {
namespace {

/// The least distance between two shapes.
constexpr double tightestGap = 5;

/// A shape's centre and half its size, along x and y.
struct Tile {
    std::array<double, 2> at, half;
};

/// Scales the centres along one axis to fill the length. Each also goes part of the way to where its rank would put it,
/// which thins out a crowded middle.
void fillAxis(std::vector<Tile>& tiles, int axis, double length, double evenness) {
    std::vector<int> order(tiles.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int i) { return tiles[i].at[axis]; });
    const double least = tiles[order.front()].at[axis];
    const double span = tiles[order.back()].at[axis] - least;
    for (int rank = 0; rank < countOf(order); ++rank) {
        Tile& tile = tiles[order[rank]];
        const double share =
            span < 1 ? 0.5 : std::lerp((tile.at[axis] - least) / span, rank / (countOf(order) - 1.0), evenness);
        tile.at[axis] = std::lerp(tile.half[axis], length - tile.half[axis], share);
    }
}

/// Pushes two tiles apart if they are closer than the gap, and returns whether they were.
bool pushApart(Tile& a, Tile& b, double gap) {
    const double width = a.half[0] + b.half[0] + gap;
    const double height = a.half[1] + b.half[1] + gap;
    const double dx = a.at[0] - b.at[0];
    const double dy = a.at[1] - b.at[1];
    if (std::abs(dx) >= width || std::abs(dy) >= height)
        return false;
    // They part along the line between them. A slight slant lets a row that is too long for the room buckle.
    const QPointF apart(dx + 0.3, dy + 0.5);
    const double reach = std::max({std::abs(apart.x()) / width, std::abs(apart.y()) / height, 0.01});
    const QPointF move = apart * (std::max(0.03, 1.03 - reach) / reach / 2);
    a.at = {a.at[0] + move.x(), a.at[1] + move.y()};
    b.at = {b.at[0] - move.x(), b.at[1] - move.y()};
    return true;
}

/// Returns whether all tiles have come to lie inside the room and `gap` apart.
bool relax(std::vector<Tile>& tiles, QSizeF room, double gap) {
    constexpr int mostRounds = 80;
    for (int round = 0; round < mostRounds; ++round) {
        bool hasMoved = false;
        for (std::size_t a = 0; a < tiles.size(); ++a)
            for (std::size_t b = 0; b < a; ++b)
                hasMoved = pushApart(tiles[a], tiles[b], gap) || hasMoved;
        if (!hasMoved)
            return true;
        for (Tile& tile : tiles)
            tile.at = {std::clamp(tile.at[0], tile.half[0], room.width() - tile.half[0]),
                       std::clamp(tile.at[1], tile.half[1], room.height() - tile.half[1])};
    }
    return false;
}

/// The gap with which the shapes take up about half of the room.
double evenGap(QSizeF room, std::vector<QSizeF> sizes) {
    constexpr int widest = 40;
    int gap = 0;
    for (; gap < widest && shareOfRoom(room, sizes) < 0.55; ++gap)
        for (QSizeF& size : sizes)
            size += QSizeF(1, 1);
    return gap;
}

} // namespace

double shareOfRoom(QSizeF room, const std::vector<QSizeF>& sizes) {
    double area = 0;
    for (const QSizeF size : sizes)
        area += size.width() * size.height();
    return area / (room.width() * room.height());
}

NetworkFrame spreadOver(QSizeF room, std::vector<Spot>& spots, const std::vector<QSizeF>& sizes) {
    constexpr double growth = 1.12;
    constexpr double tightestShare = 0.55;
    constexpr double scrollBarWidth = 10;
    std::vector<Tile> start;
    double shortestSide = room.width();
    for (int i = 0; i < countOf(spots); ++i) {
        start.push_back({{spots[i].x, spots[i].y}, {sizes[i].width() / 2, sizes[i].height() / 2}});
        shortestSide = std::min({shortestSide, sizes[i].width(), sizes[i].height()});
    }
    room.rwidth() -= scrollBarWidth;
    for (const QSizeF size : sizes)
        room = room.expandedTo(size);
    room.rheight() *= std::max(1.0, shareOfRoom(room, sizes) / tightestShare);
    std::vector<Tile> tiles;
    for (int attempt = 0; attempt < 20; ++attempt, room.rheight() *= growth) {
        tiles = start;
        const double evenness = std::min(1.0, (2 * shareOfRoom(room, sizes)) + (0.1 * attempt));
        fillAxis(tiles, 0, room.width(), evenness);
        fillAxis(tiles, 1, room.height(), evenness);
        relax(tiles, room, evenGap(room, sizes));
        if (relax(tiles, room, tightestGap))
            break;
    }
    // With this stretch, the new spots are as far apart as those of any layout, so they can be saved and used again.
    const double stretch = (shortestSide + tightestGap) / 70;
    const NetworkFrame frame{{}, {stretch, stretch}, room};
    for (int i = 0; i < countOf(spots); ++i)
        spots[i] = frame.spotAt({tiles[i].at[0], tiles[i].at[1]});
    return frame;
}

} // namespace quarbor
