#include "paint/surface.h"

#include <QFontMetricsF>
#include <QPainter>

#include <map>

namespace quarbor {
namespace {

/// Unhinted text scales evenly, so one size of metrics serves for all.
constexpr int measuringSize = 100;

const QFontMetricsF& metricsOf(QFont::Weight weight) {
    // Never freed: fonts must not be destroyed after the application is.
    static auto* const known = new std::map<QFont::Weight, QFontMetricsF>();
    if (!known->contains(weight))
        known->emplace(weight, QFontMetricsF(figureFont(measuringSize, weight)));
    return known->at(weight);
}

} // namespace

QFont figureFont(int size, QFont::Weight weight) {
    QFont font(QStringLiteral("Inter"));
    font.setStyleHint(QFont::SansSerif);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setPixelSize(size);
    font.setWeight(weight);
    return font;
}

double textWidth(const QString& text, int size, QFont::Weight weight) {
    return metricsOf(weight).horizontalAdvance(text) * size / measuringSize;
}

QString elided(const QString& text, double width, int size, QFont::Weight weight) {
    return metricsOf(weight).elidedText(text, Qt::ElideMiddle, (width + 0.5) * measuringSize / size);
}

Surface::Surface(QPainter& painter, const Theme& theme, const QRectF& visible)
    : painter_(painter), theme_(theme), visible_(visible) {
    painter_.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
}

void Surface::use(const QColor& fill, const Stroke& stroke) {
    const Qt::PenCapStyle cap = stroke.style == Qt::DashLine ? Qt::FlatCap : Qt::RoundCap;
    painter_.setPen(stroke.colour.isValid() ? QPen(stroke.colour, stroke.width, stroke.style, cap, Qt::RoundJoin)
                                            : QPen(Qt::NoPen));
    painter_.setBrush(fill.isValid() ? QBrush(fill) : QBrush());
}

void Surface::line(QPointF from, QPointF to, const Stroke& stroke) {
    use({}, stroke);
    painter_.drawLine(from, to);
}

void Surface::polyline(const QPolygonF& points, const Stroke& stroke) {
    use({}, stroke);
    painter_.drawPolyline(points);
}

void Surface::arrow(QPointF from, QPointF to, const Stroke& stroke) {
    const double length = QLineF(from, to).length();
    if (length <= 0)
        return;
    const double head = std::min(6.5 + (1.5 * stroke.width), length);
    const QPointF along = (to - from) / length;
    const QPointF across = QPointF(-along.y(), along.x()) * head * 0.38;
    const QPointF neck = to - (along * head);
    line(from, neck, stroke);
    polygon({to, neck + across, neck - across}, stroke.colour);
}

void Surface::box(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) {
    use(fill, stroke);
    if (radius > 0)
        painter_.drawRoundedRect(rect, radius, radius);
    else
        painter_.drawRect(rect);
}

void Surface::circle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) {
    use(fill, stroke);
    painter_.drawEllipse(centre, radius, radius);
}

void Surface::polygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) {
    use(fill, stroke);
    painter_.drawPolygon(points);
}

void Surface::picture(const QPicture& drawn) {
    painter_.drawPicture(QPointF(), drawn);
}

void Surface::text(QPointF anchor, const QString& content, const TextStyle& style) {
    constexpr double halfCapHeight = 0.36;
    double left = anchor.x();
    if (style.align != Qt::AlignLeft)
        left -= textWidth(content, style.size, style.weight) / (style.align == Qt::AlignRight ? 1 : 2);
    painter_.setFont(figureFont(style.size, style.weight));
    painter_.setPen(style.colour.isValid() ? style.colour : theme_.ink);
    painter_.drawText(QPointF(left, anchor.y() + (halfCapHeight * style.size)), content);
}

} // namespace quarbor
