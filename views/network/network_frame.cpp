#include "network/network_frame.h"

#include <cmath>

namespace quarbor {
namespace {

NetworkFrame frameStretchedBy(QSizeF stretch, const std::vector<Spot>& spots, const std::vector<QSizeF>& sizes) {
    constexpr double border = 5;
    NetworkFrame frame{{}, stretch, {}};
    QRectF bounds;
    for (int i = 0; i < countOf(spots); ++i)
        bounds |=
            rectAround(frame.pointOf(spots[i]), sizes[i].width() + (2 * border), sizes[i].height() + (2 * border));
    frame.origin = -bounds.topLeft();
    frame.size = bounds.size();
    return frame;
}

/// The least stretch along x that parts the shapes which this stretch along y leaves side by side.
double leastStretchAcross(double down, const std::vector<Spot>& spots, const std::vector<QSizeF>& sizes, double gap) {
    // Only the user puts two variables closer than this, and the whole drawing must not grow because of it.
    constexpr double closestByLayout = 55;
    double across = 0;
    for (int a = 0; a < countOf(spots); ++a) {
        for (int b = 0; b < a; ++b) {
            const double dx = std::abs(spots[a].x - spots[b].x);
            const double dy = std::abs(spots[a].y - spots[b].y);
            const QSizeF needed = ((sizes[a] + sizes[b]) / 2) + QSizeF(gap, gap);
            if (dy * down < needed.height() && std::hypot(dx, dy) >= closestByLayout)
                across = std::max(across, needed.width() / std::max(dx, 1.0));
        }
    }
    return across;
}

} // namespace

NetworkFrame frameWithin(QSizeF room, const std::vector<Spot>& spots, const std::vector<QSizeF>& sizes, double gap) {
    QSizeF largest;
    QPolygonF points;
    for (int i = 0; i < countOf(spots); ++i) {
        largest = largest.expandedTo(sizes[i]);
        points << QPointF(spots[i].x, spots[i].y);
    }
    // Where there is room, an edge is long enough for its text.
    const QSizeF roomy = (largest + QSizeF(110, 85)) / 100;
    const QSizeF span = points.boundingRect().size().expandedTo({1, 1});
    const QSizeF spare = room - largest - QSizeF(10, 10);
    const double across = std::clamp(spare.width() / span.width(), 0.1, roomy.width());
    const double firstDown = std::clamp(spare.height() / span.height(), 0.3, roomy.height());
    // A taller drawing can be narrower, so several heights are tried. Of those that fit best, the least stretched wins.
    NetworkFrame best;
    double leastCost = 0;
    for (int attempt = 0; attempt < 16; ++attempt) {
        const double down = firstDown * std::pow(1.12, attempt);
        const NetworkFrame frame =
            frameStretchedBy({std::max(across, leastStretchAcross(down, spots, sizes, gap)), down}, spots, sizes);
        const double cost = (1000 / frame.scaleWithin(room)) + frame.stretch.width() + down;
        if (attempt == 0 || cost < leastCost) {
            best = frame;
            leastCost = cost;
        }
    }
    return best;
}

} // namespace quarbor
