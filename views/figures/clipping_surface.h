#pragma once

#include "paint/surface.h"

#include <vector>

namespace quarbor {

/// Where text has been put on a page, so that no later text covers it.
struct TextPlaces {
    std::vector<QRectF> taken;
    int leftOutCount = 0;
};

/// Passes the part of a figure that lies inside `clip` on to another surface, moved by `shift`. It enlarges text that
/// is smaller than `leastSize`, and leaves out text that would then cover other text.
class ClippingSurface final : public Surface {
public:
    /// The figure is told that `whole` is visible, and not just `clip`. Otherwise it would think that it is scrolled,
    /// and move its headers into view.
    ClippingSurface(Surface& target, const QRectF& whole, const QRectF& clip, QPointF shift, int leastSize,
                    TextPlaces& places)
        : Surface(target.theme(), whole), target_(target), clip_(clip), shift_(shift), leastSize_(leastSize),
          places_(places) {}

    void line(QPointF from, QPointF to, const Stroke& stroke) override;
    void polyline(const QPolygonF& points, const Stroke& stroke) override;
    void arrow(QPointF from, QPointF to, const Stroke& stroke) override;
    void diamond(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) override;
    /// Plots take the size of their room, so they are never cut or moved.
    void picture(const QPicture& drawn) override { target_.picture(drawn); }
    void text(QPointF anchor, const QString& content, const TextStyle& style) override;

private:
    void drawBox(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) override;
    void drawCircle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) override;
    void drawPolygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) override;

    Part movedPart() const;

    Surface& target_;
    QRectF clip_;
    QPointF shift_;
    int leastSize_;
    TextPlaces& places_;
};

} // namespace quarbor
