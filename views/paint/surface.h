#pragma once

#include "paint/theme.h"

#include <QFont>
#include <QPolygonF>
#include <QRectF>
#include <QString>

#include <string>

class QPainter;
class QPicture;

namespace quarbor {

/// An invalid colour draws nothing.
struct Stroke {
    QColor colour;
    double width = 1;
    Qt::PenStyle style = Qt::SolidLine;
};

struct TextStyle {
    int size = 13;
    QColor colour = {};
    QFont::Weight weight = QFont::Normal;
    /// Which point of the text stands at the anchor; it is always centred vertically.
    Qt::AlignmentFlag align = Qt::AlignHCenter;
};

/// The few shapes that figures are made of. They paint through this alone, so one figure serves every format.
class Surface {
public:
    /// `visible` is in the figure's coordinates; a large figure skips what lies outside it.
    Surface(QPainter& painter, const Theme& theme, const QRectF& visible);

    const Theme& theme() const { return theme_; }
    const QRectF& visible() const { return visible_; }

    void line(QPointF from, QPointF to, const Stroke& stroke);
    void polyline(const QPolygonF& points, const Stroke& stroke);
    void arrow(QPointF from, QPointF to, const Stroke& stroke);
    void box(const QRectF& rect, const QColor& fill, const Stroke& stroke = {}, double radius = 0);
    void circle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke = {});
    void polygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke = {});
    /// What another library drew.
    void picture(const QPicture& drawn);
    /// Always plain text, never markup.
    void text(QPointF anchor, const QString& content, const TextStyle& style);

private:
    void use(const QColor& fill, const Stroke& stroke);

    QPainter& painter_;
    const Theme& theme_;
    QRectF visible_;
};

inline QString qtText(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

/// The typeface of the figures and the window.
QFont figureFont(int size, QFont::Weight weight = QFont::Normal);
double textWidth(const QString& text, int size, QFont::Weight weight = QFont::Normal);
/// Cut short in the middle, where names differ least, if it is wider than `width`.
QString elided(const QString& text, double width, int size, QFont::Weight weight = QFont::Normal);

inline QRectF rectAround(QPointF centre, double width, double height) {
    return {centre.x() - (width / 2), centre.y() - (height / 2), width, height};
}

} // namespace quarbor
