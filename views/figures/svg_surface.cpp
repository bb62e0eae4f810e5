#include "figures/svg_surface.h"

#include <QPen>

#include <cmath>

namespace quarbor {
namespace {

/// Escapes markup. XML has no way to write most control characters, so they become the replacement character.
QString xmlText(const QString& text) {
    QString escaped = text.toHtmlEscaped();
    for (QChar& letter : escaped)
        if ((letter.unicode() < 0x20 && letter != u'\t' && letter != u'\n') || letter.unicode() >= 0xfffe)
            letter = QChar::ReplacementCharacter;
    return escaped;
}

const char* textAnchorOf(Qt::AlignmentFlag align) {
    if (align == Qt::AlignHCenter)
        return "middle";
    return align == Qt::AlignLeft ? "start" : "end";
}

} // namespace

QString SvgSurface::number(double value) const {
    constexpr int mostDigits = 12;
    const double precision = sharedStyles_ != nullptr ? 10 : 100;
    return QString::number(std::round(value * precision) / precision, 'g', mostDigits);
}

QString SvgSurface::attribute(const char* name, double value) const {
    return u' ' + QString::fromLatin1(name) + "=\"" + number(value) + u'"';
}

QString SvgSurface::rectAttributes(const QRectF& rect) const {
    return attribute("x", rect.x()) + attribute("y", rect.y()) + attribute("width", rect.width()) +
           attribute("height", rect.height());
}

QString SvgSurface::viewBox(const QRectF& rect) const {
    return QStringList{number(rect.x()), number(rect.y()), number(rect.width()), number(rect.height())}.join(u' ');
}

QString SvgSurface::pathData(const QPolygonF& points) const {
    QString path;
    for (const QPointF point : points)
        path += (path.isEmpty() ? u'M' : u'L') + number(point.x()) + u' ' + number(point.y());
    return path;
}

QString SvgSurface::styleAttributes(const Properties& properties) {
    QString written;
    if (sharedStyles_ == nullptr) {
        for (const auto& [name, value] : properties)
            written += u' ' + name + "=\"" + value + u'"';
        return written;
    }
    for (const auto& [name, value] : properties)
        written += name + u':' + value + u';';
    if (!sharedStyles_->contains(written))
        sharedStyles_->append(written);
    return QStringLiteral(R"( class="s%1")").arg(sharedStyles_->indexOf(written));
}

SvgSurface::Properties SvgSurface::strokeProperties(const Stroke& stroke) const {
    if (!stroke.colour.isValid())
        return {};
    Properties properties{{"stroke", stroke.colour.name()}, {"stroke-width", number(stroke.width)}};
    // Qt gives the lengths of dashes and gaps as multiples of the line's width.
    QStringList dashes;
    for (const double length : QPen(stroke.style).dashPattern())
        dashes << number(length * stroke.width);
    if (!dashes.isEmpty())
        properties.emplace_back("stroke-dasharray", dashes.join(u' '));
    // As in the window, dashes have flat ends. Round ones would nearly close the gaps.
    if (stroke.style == Qt::DashLine)
        properties.emplace_back("stroke-linecap", "butt");
    return properties;
}

/// A file has one element on each line, for people who edit it.
void SvgSurface::endElement(const QString& ending) {
    elements_ += ending;
    if (sharedStyles_ == nullptr)
        elements_ += u'\n';
}

void SvgSurface::addShape(const char* element, const QString& geometry, const QColor& fill, const Stroke& stroke) {
    Properties properties{{"fill", fill.isValid() ? fill.name() : "none"}};
    if (fill.isValid() && fill.alpha() < 255)
        properties.emplace_back("fill-opacity", QString::number(fill.alphaF(), 'f', 2));
    elements_ +=
        u'<' + QString::fromLatin1(element) + styleAttributes(properties + strokeProperties(stroke)) + geometry;
    endElement("/>");
}

void SvgSurface::polyline(const QPolygonF& points, const Stroke& stroke) {
    addShape("path", " d=\"" + pathData(points) + u'"', {}, stroke);
}

void SvgSurface::drawPolygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) {
    if (!points.isEmpty())
        addShape("path", " d=\"" + pathData(points) + "Z\"", fill, stroke);
}

void SvgSurface::drawCircle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) {
    addShape("circle", attribute("cx", centre.x()) + attribute("cy", centre.y()) + attribute("r", radius), fill,
             stroke);
}

void SvgSurface::drawBox(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) {
    // SVG forbids a negative size, and does not draw even the outline of a rectangle that has no area.
    const QRectF box = rect.normalized();
    if (box.isEmpty()) {
        polyline({box.topLeft(), box.bottomRight()}, stroke);
        return;
    }
    addShape("rect", rectAttributes(box) + (radius > 0 ? attribute("rx", radius) : QString()), fill, stroke);
}

void SvgSurface::text(QPointF anchor, const QString& content, const TextStyle& style) {
    addText(anchor + QPointF(0, halfCapHeight * style.size), content, style, 0);
}

void SvgSurface::addText(QPointF baseline, const QString& content, const TextStyle& style, double angle) {
    if (content.isEmpty())
        return;
    elements_ += "<text" +
                 styleAttributes({{"fill", (style.colour.isValid() ? style.colour : theme().ink).name()},
                                  {"font-size", QString::number(style.size) + "px"},
                                  {"font-weight", QString::number(style.weight)},
                                  {"text-anchor", textAnchorOf(style.align)}}) +
                 attribute("x", baseline.x()) + attribute("y", baseline.y());
    if (std::abs(angle) > 0.1)
        elements_ += QStringLiteral(" transform=\"rotate(%1 %2 %3)\"")
                         .arg(number(-angle), number(baseline.x()), number(baseline.y()));
    if (content != content.simplified())
        elements_ += R"( xml:space="preserve")";
    elements_ += u'>';
    // A shift by `dy` lasts to the end of the text, so the run after a subscript has to shift back up.
    double currentDrop = 0;
    for (const TextRun& run : style.runsOf(content)) {
        if (run.text.isEmpty())
            continue;
        const double drop = style.dropOf(run);
        if (drop == currentDrop)
            elements_ += xmlText(run.text);
        else
            elements_ += "<tspan" + attribute("dy", drop - currentDrop) + attribute("font-size", style.sizeOf(run)) +
                         u'>' + xmlText(run.text) + "</tspan>";
        currentDrop = drop;
    }
    endElement("</text>");
}

void SvgSurface::addPath(const PictureItem& item) {
    // A nested <svg> cuts off what lies outside it. Unlike a <clipPath> it needs no id, which would have to be unique
    // in a whole web page. A marker that only just crosses the edge of the plot is left whole.
    constexpr double overhang = 5;
    const QRectF bounds = item.path.boundingRect().adjusted(0, 0, 0.1, 0.1);
    const bool isClipped = item.clip && !item.clip->adjusted(-overhang, -overhang, overhang, overhang).contains(bounds);
    if (isClipped)
        elements_ += "<svg" + rectAttributes(*item.clip) + " viewBox=\"" + viewBox(*item.clip) + "\">";
    QString outline;
    for (const QPolygonF& subpath : item.path.toSubpathPolygons())
        outline += pathData(subpath);
    addShape("path", " d=\"" + outline + u'"', item.fill, item.stroke);
    if (isClipped)
        endElement("</svg>");
}

void SvgSurface::picture(const QPicture& drawn) {
    for (const PictureItem& item : readPicture(drawn)) {
        if (item.text.isEmpty())
            addPath(item);
        else
            addText(item.baseline, item.text, item.style, item.angle);
    }
}

} // namespace quarbor
