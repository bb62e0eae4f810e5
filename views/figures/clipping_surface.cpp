#include "figures/clipping_surface.h"

#include <algorithm>

namespace quarbor {

Part ClippingSurface::movedPart() const {
    Part moved = part();
    moved.from.at += shift_;
    moved.to.at += shift_;
    return moved;
}

/// Clips the line by the method of Liang and Barsky (1984). Its points are from + t × along for t from 0 to 1, and each
/// side of the rectangle raises the first or lowers the last t that is inside.
void ClippingSurface::line(QPointF from, QPointF to, const Stroke& stroke) {
    const QPointF along = to - from;
    double first = 0;
    double last = 1;
    for (const auto& [outwards, room] : {std::pair(-along.x(), from.x() - clip_.left()),
                                         {along.x(), clip_.right() - from.x()},
                                         {-along.y(), from.y() - clip_.top()},
                                         {along.y(), clip_.bottom() - from.y()}}) {
        if (outwards == 0 && room < 0)
            return;
        if (outwards < 0)
            first = std::max(first, room / outwards);
        else if (outwards > 0)
            last = std::min(last, room / outwards);
    }
    const InPart moved(target_, movedPart());
    if (first < last)
        target_.line(from + (along * first) + shift_, from + (along * last) + shift_, stroke);
}

void ClippingSurface::polyline(const QPolygonF& points, const Stroke& stroke) {
    if (std::ranges::all_of(points, [&](QPointF point) { return clip_.contains(point); })) {
        const InPart moved(target_, movedPart());
        target_.polyline(points.translated(shift_), stroke);
        return;
    }
    for (qsizetype i = 1; i < points.size(); ++i)
        line(points[i - 1], points[i], stroke);
}

void ClippingSurface::arrow(QPointF from, QPointF to, const Stroke& stroke) {
    const InPart moved(target_, movedPart());
    if (clip_.contains(from) && clip_.contains(to))
        target_.arrow(from + shift_, to + shift_, stroke);
    else
        Surface::arrow(from, to, stroke);
}

void ClippingSurface::diamond(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) {
    const InPart moved(target_, movedPart());
    if (clip_.contains(centre))
        target_.diamond(centre + shift_, radius, fill, stroke);
}

void ClippingSurface::drawBox(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) {
    const QRectF kept = rect & clip_;
    const InPart moved(target_, movedPart());
    if (clip_.contains(rect) || std::min(kept.width(), kept.height()) > 1)
        target_.box(kept.translated(shift_), fill, stroke, radius);
}

void ClippingSurface::drawCircle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) {
    const InPart moved(target_, movedPart());
    if (clip_.contains(centre))
        target_.circle(centre + shift_, radius, fill, stroke);
}

void ClippingSurface::drawPolygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) {
    const InPart moved(target_, movedPart());
    if (clip_.contains(points.boundingRect().center()))
        target_.polygon(points.translated(shift_), fill, stroke);
}

void ClippingSurface::text(QPointF anchor, const QString& content, const TextStyle& style) {
    TextStyle legible = style;
    legible.size = std::max(style.size, leastSize_);
    legible.leastSubscriptSize = leastSize_;
    const QRectF box = textBox(anchor, content, legible);
    if (content.isEmpty() || !clip_.contains(box.center()))
        return;
    const auto covers = [moved = box.translated(shift_)](const QRectF& other) { return other.intersects(moved); };
    if (box.left() < clip_.left() - 2 || box.right() > clip_.right() + 2 ||
        std::ranges::any_of(places_.taken, covers)) {
        ++places_.leftOutCount;
        return;
    }
    places_.taken.push_back(box.translated(shift_));
    const InPart moved(target_, movedPart());
    target_.text(anchor + shift_, content, legible);
}

} // namespace quarbor
