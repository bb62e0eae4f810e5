#pragma once

#include "paint/surface.h"

class QPainter;

namespace quarbor {

/// Paints on a widget, an image, or a PDF file.
class PainterSurface : public Surface {
public:
    PainterSurface(QPainter& painter, const Theme& theme, const QRectF& visible);

    void polyline(const QPolygonF& points, const Stroke& stroke) override;
    void line(QPointF from, QPointF to, const Stroke& stroke) override;
    void block(const QRectF& rect, const QColor& fill) override;
    void picture(const QPicture& drawn) override;
    void text(QPointF anchor, const QString& content, const TextStyle& style) override;

private:
    void drawBox(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) override;
    void drawCircle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) override;
    void drawPolygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) override;
    void setPenAndBrush(const QColor& fill, const Stroke& stroke);

    QPainter& painter_;
};

} // namespace quarbor
