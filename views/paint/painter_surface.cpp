#include "paint/painter_surface.h"

#include <QPainter>

namespace quarbor {

PainterSurface::PainterSurface(QPainter& painter, const Theme& theme, const QRectF& visible)
    : Surface(theme, visible), painter_(painter) {
    painter_.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
}

void PainterSurface::setPenAndBrush(const QColor& fill, const Stroke& stroke) {
    const Qt::PenCapStyle cap = stroke.style == Qt::DashLine ? Qt::FlatCap : Qt::RoundCap;
    painter_.setPen(stroke.colour.isValid() ? QPen(stroke.colour, stroke.width, stroke.style, cap, Qt::RoundJoin)
                                            : QPen(Qt::NoPen));
    painter_.setBrush(fill.isValid() ? QBrush(fill) : QBrush());
}

void PainterSurface::line(QPointF from, QPointF to, const Stroke& stroke) {
    setPenAndBrush({}, stroke);
    painter_.drawLine(from, to);
}

void PainterSurface::polyline(const QPolygonF& points, const Stroke& stroke) {
    setPenAndBrush({}, stroke);
    painter_.drawPolyline(points);
}

void PainterSurface::drawBox(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) {
    setPenAndBrush(fill, stroke);
    if (radius > 0)
        painter_.drawRoundedRect(rect, radius, radius);
    else
        painter_.drawRect(rect);
}

void PainterSurface::drawCircle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) {
    setPenAndBrush(fill, stroke);
    painter_.drawEllipse(centre, radius, radius);
}

void PainterSurface::drawPolygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) {
    setPenAndBrush(fill, stroke);
    painter_.drawPolygon(points);
}

void PainterSurface::block(const QRectF& rect, const QColor& fill) {
    painter_.setRenderHint(QPainter::Antialiasing, false);
    painter_.fillRect(rect, fill);
    painter_.setRenderHint(QPainter::Antialiasing);
}

void PainterSurface::picture(const QPicture& drawn) {
    painter_.drawPicture(QPointF(), drawn);
}

void PainterSurface::text(QPointF anchor, const QString& content, const TextStyle& style) {
    const QList<TextRun> runs = style.runsOf(content);
    const auto widthOf = [&](const TextRun& run) { return textWidth(run.text, style.sizeOf(run), style.weight); };
    QPointF pen = anchor + QPointF(0, halfCapHeight * style.size);
    for (const TextRun& run : runs)
        if (style.align != Qt::AlignLeft)
            pen.rx() -= widthOf(run) / (style.align == Qt::AlignRight ? 1 : 2);
    painter_.setPen(style.colour.isValid() ? style.colour : theme().ink);
    for (const TextRun& run : runs) {
        painter_.setFont(figureFont(style.sizeOf(run), style.weight));
        painter_.drawText(pen + QPointF(0, style.dropOf(run)), run.text);
        if (&run != &runs.back())
            pen.rx() += widthOf(run);
    }
}

} // namespace quarbor
