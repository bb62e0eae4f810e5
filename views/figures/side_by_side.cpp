#include "figures/side_by_side.h"

#include <QPainter>
#include <QPicture>

namespace quarbor {
namespace {

/// Passes everything on to another surface, moved by `shift`.
class ShiftedSurface final : public Surface {
public:
    ShiftedSurface(Surface& target, QPointF shift)
        : Surface(target.theme(), target.visible().translated(-shift)), target_(target), shift_(shift) {}

    void polyline(const QPolygonF& points, const Stroke& stroke) override {
        target_.polyline(points.translated(shift_), stroke);
    }
    void picture(const QPicture& drawn) override {
        QPicture moved;
        QPainter(&moved).drawPicture(shift_, drawn);
        target_.picture(moved);
    }
    void text(QPointF anchor, const QString& content, const TextStyle& style) override {
        target_.text(anchor + shift_, content, style);
    }

private:
    void drawBox(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) override {
        target_.box(rect.translated(shift_), fill, stroke, radius);
    }
    void drawCircle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) override {
        target_.circle(centre + shift_, radius, fill, stroke);
    }
    void drawPolygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) override {
        target_.polygon(points.translated(shift_), fill, stroke);
    }

    Surface& target_;
    QPointF shift_;
};

class FigurePair final : public Figure {
public:
    FigurePair(std::unique_ptr<Figure> left, std::unique_ptr<Figure> right)
        : left_(std::move(left)), right_(std::move(right)) {}

    QSizeF size() const override {
        return {rightStart() + right_->size().width(), std::max(left_->size().height(), right_->size().height())};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        left_->paint(surface, highlight);
        ShiftedSurface shifted(surface, {rightStart(), 0});
        right_->paint(shifted, highlight);
    }

private:
    static constexpr double gapBetween = 28;

    double rightStart() const { return left_->size().width() + gapBetween; }

    std::unique_ptr<Figure> left_, right_;
};

} // namespace

std::unique_ptr<Figure> sideBySide(std::unique_ptr<Figure> left, std::unique_ptr<Figure> right) {
    if (right == nullptr)
        return left;
    return std::make_unique<FigurePair>(std::move(left), std::move(right));
}

} // namespace quarbor
