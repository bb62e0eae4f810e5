#include "figures/inline_svg.h"

#include "figures/figure_export.h"
#include "figures/picture_reader.h"
#include "paint/notation.h"

namespace quarbor {

class InlineSvgs::Writer final : public Surface {
public:
    Writer(const Theme& colours, const QRectF& area, QStringList& styles) : Surface(colours, area), styles_(styles) {}

    const QString& written() const { return out_; }

    void polyline(const QPolygonF& points, const Stroke& stroke) override {
        shape("path", " d=\"" + through(points) + u'"', {}, stroke);
    }

    void picture(const QPicture& drawn) override {
        for (const PictureItem& item : readPicture(drawn)) {
            const QString clip = item.clip ? attributes({{"x", item.clip->x()},
                                                         {"y", item.clip->y()},
                                                         {"width", item.clip->width()},
                                                         {"height", item.clip->height()}})
                                           : QString();
            const bool isCut =
                item.clip && item.text.isEmpty() &&
                !item.clip->adjusted(-5, -5, 5, 5).contains(item.path.boundingRect().adjusted(0, 0, 0.1, 0.1));
            if (isCut)
                out_ += "<svg" + clip + " viewBox=\"" + viewBox(*item.clip) + "\">";
            QString outline;
            for (const QPolygonF& part : item.path.toSubpathPolygons())
                outline += through(part);
            if (item.text.isEmpty())
                shape("path", " d=\"" + outline + u'"', item.fill, item.stroke);
            else
                write(item.baseline, item.text, item.style, item.angle);
            out_ += isCut ? "</svg>" : "";
        }
    }

    void text(QPointF anchor, const QString& content, const TextStyle& style) override {
        write(anchor + QPointF(0, halfCapHeight * style.size), content, style, 0);
    }

    static QString viewBox(const QRectF& rect) {
        return QStringList{number(rect.x()), number(rect.y()), number(rect.width()), number(rect.height())}.join(u' ');
    }

private:
    static QString number(double value) { return QString::number(std::round(value * 10) / 10); }

    static QString attributes(std::initializer_list<std::pair<const char*, double>> values) {
        QString all;
        for (const auto& [name, value] : values)
            all += QStringLiteral(R"( %1="%2")").arg(name, number(value));
        return all;
    }

    static QString through(const QPolygonF& points) {
        QString path;
        for (const QPointF point : points)
            path += (path.isEmpty() ? u'M' : u'L') + number(point.x()) + u' ' + number(point.y());
        return path;
    }

    QString classOf(const QString& style) {
        if (!styles_.contains(style))
            styles_ << style;
        return QStringLiteral(R"( class="s%1")").arg(styles_.indexOf(style));
    }

    void shape(const char* element, const QString& geometry, const QColor& fill, const Stroke& stroke) {
        QString style = "fill:" + (fill.isValid() ? fill.name() : "none");
        if (stroke.colour.isValid())
            style += ";stroke:" + stroke.colour.name() + ";stroke-width:" + number(stroke.width);
        if (stroke.colour.isValid() && stroke.style != Qt::SolidLine)
            style += ";stroke-dasharray:" + number((stroke.style == Qt::DotLine ? 1 : 4) * stroke.width) + u' ' +
                     number(2 * stroke.width);
        out_ += u'<' + QString::fromLatin1(element) + classOf(style) + geometry + "/>";
    }

    void write(QPointF baseline, const QString& content, const TextStyle& style, double angle) {
        const char* const edge = style.align == Qt::AlignLeft ? "start" : "end";
        const QString look = QStringLiteral("fill:%1;font-size:%2px;font-weight:%3;text-anchor:%4")
                                 .arg((style.colour.isValid() ? style.colour : theme().ink).name())
                                 .arg(style.size)
                                 .arg(style.weight)
                                 .arg(style.align == Qt::AlignHCenter ? "middle" : edge);
        out_ += "<text" + classOf(look) + attributes({{"x", baseline.x()}, {"y", baseline.y()}});
        if (std::abs(angle) > 0.1)
            out_ += QStringLiteral(" transform=\"rotate(%1 %2 %3)\"")
                        .arg(number(-angle), number(baseline.x()), number(baseline.y()));
        out_ += u'>';
        for (const TextRun& run : style.hasNotation ? notationRuns(content) : QList<TextRun>{{content}})
            out_ += run.isSubscript ? R"(<tspan class="sub">)" + run.text.toHtmlEscaped() + "</tspan>"
                                    : run.text.toHtmlEscaped();
        out_ += "</text>";
    }

    void drawBox(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) override {
        shape("rect",
              attributes({{"x", rect.x()}, {"y", rect.y()}, {"width", rect.width()}, {"height", rect.height()}}) +
                  (radius > 0 ? attributes({{"rx", std::min(radius, rect.height() / 2)}}) : QString()),
              fill, stroke);
    }
    void drawCircle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) override {
        shape("circle", attributes({{"cx", centre.x()}, {"cy", centre.y()}, {"r", radius}}), fill, stroke);
    }
    void drawPolygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) override {
        shape("path", " d=\"" + through(points) + "Z\"", fill, stroke);
    }

    QStringList& styles_;
    QString out_;
};

QString InlineSvgs::element(const Figure& figure, const Theme& theme) {
    constexpr double largestScale = 1.5;
    const QRectF area = QRectF({}, figure.size()).adjusted(-figureMargin, -figureMargin, figureMargin, figureMargin);
    Writer writer(theme, area, styles_);
    figure.paint(writer, {});
    // Any narrower its text could not be read, so it scrolls instead.
    constexpr double leastScale = 0.6;
    return QStringLiteral(R"(<svg viewBox="%1" style="min-width:%2px;max-width:%3px;background:%4">)")
               .arg(Writer::viewBox(area))
               .arg(qRound(area.width() * leastScale))
               .arg(qRound(area.width() * largestScale))
               .arg(theme.paper.name()) +
           writer.written() + "</svg>";
}

QString InlineSvgs::styleSheet() const {
    QString sheet;
    for (int place = 0; place < styles_.size(); ++place)
        sheet += QStringLiteral(".s%1{%2}\n").arg(place).arg(styles_[place]);
    return sheet;
}

} // namespace quarbor
