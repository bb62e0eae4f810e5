#include "paint/surface.h"

#include <QFontMetricsF>
#include <QHash>
#include <QLineF>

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
    // Shaping a text costs as much as drawing it, and figures measure the same few again and again.
    constexpr int mostRemembered = 20'000;
    static QHash<std::pair<QString, int>, double> known;
    if (known.size() > mostRemembered)
        known.clear();
    double& advance = known[{text, weight}];
    if (advance == 0)
        advance = metricsOf(weight).horizontalAdvance(text);
    return advance * size / measuringSize;
}

QString elided(const QString& text, double width, int size, QFont::Weight weight) {
    if (textWidth(text, size, weight) <= width)
        return text;
    return metricsOf(weight).elidedText(text, Qt::ElideMiddle, (width + 0.5) * measuringSize / size);
}

QRectF textBox(QPointF anchor, const QString& text, const TextStyle& style) {
    const double width = textWidth(style.hasNotation ? QString(text).remove(u'_') : text, style.size, style.weight);
    // The anchor is at the left end, the middle or the right end of the text.
    double shift = 0;
    if (style.align != Qt::AlignHCenter)
        shift = style.align == Qt::AlignLeft ? width / 2 : -width / 2;
    return rectAround(anchor + QPointF(shift, 0), width - 0.5, style.size * 0.97);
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

void Surface::diamond(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) {
    const QPointF across(radius, 0);
    const QPointF down(0, radius);
    polygon({centre - down, centre + across, centre + down, centre - across}, fill, stroke);
}

} // namespace quarbor
