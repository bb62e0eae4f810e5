#pragma once

#include "paint/surface.h"

#include <functional>

namespace quarbor {

/// Draws nothing, and calls `count` for each shape and text. It serves to measure a figure without drawing it.
class CountingSurface : public Surface {
public:
    CountingSurface(
        const Theme& colours, const QRectF& area, std::function<void()> count = [] {})
        : Surface(colours, area), count_(std::move(count)) {}

    void polyline(const QPolygonF& /*points*/, const Stroke& /*stroke*/) override { count_(); }
    void picture(const QPicture& /*drawn*/) override { count_(); }
    void text(QPointF /*anchor*/, const QString& /*content*/, const TextStyle& /*style*/) override { count_(); }

private:
    void drawBox(const QRectF& /*rect*/, const QColor& /*fill*/, const Stroke& /*stroke*/, double /*radius*/) override {
        count_();
    }
    void drawCircle(QPointF /*centre*/, double /*radius*/, const QColor& /*fill*/, const Stroke& /*stroke*/) override {
        count_();
    }
    void drawPolygon(const QPolygonF& /*points*/, const QColor& /*fill*/, const Stroke& /*stroke*/) override {
        count_();
    }

    std::function<void()> count_;
};

} // namespace quarbor
