#include "figures/mark_count.h"

namespace quarbor {
namespace {

class CountingSurface final : public Surface {
public:
    struct Exceeded {};

    CountingSurface(const Theme& colours, const QRectF& area, std::int64_t most)
        : Surface(colours, area), left_(most) {}

    void polyline(const QPolygonF& /*points*/, const Stroke& /*stroke*/) override { count(); }
    void picture(const QPicture& /*drawn*/) override { count(); }
    void text(QPointF /*anchor*/, const QString& /*content*/, const TextStyle& /*style*/) override { count(); }

private:
    void drawBox(const QRectF& /*rect*/, const QColor& /*fill*/, const Stroke& /*stroke*/, double /*radius*/) override {
        count();
    }
    void drawCircle(QPointF /*centre*/, double /*radius*/, const QColor& /*fill*/, const Stroke& /*stroke*/) override {
        count();
    }
    void drawPolygon(const QPolygonF& /*points*/, const QColor& /*fill*/, const Stroke& /*stroke*/) override {
        count();
    }

    void count() {
        if (--left_ < 0)
            throw Exceeded();
    }

    std::int64_t left_;
};

} // namespace

bool hasMoreMarksThan(const Figure& figure, std::int64_t most) {
    const Theme theme = Theme::light();
    CountingSurface surface(theme, {{}, figure.size()}, most);
    try {
        figure.paint(surface, {});
        return false;
    } catch (const CountingSurface::Exceeded&) {
        return true;
    }
}

} // namespace quarbor
