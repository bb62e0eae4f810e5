#pragma once

#include "figures/picture_reader.h"

#include <QStringList>

namespace quarbor {

/// Writes what is painted on it as SVG elements, in the figure's own coordinates. Text stays text.
///
/// It serves both exported files and the figures inside a web page. Its caller writes the <svg> element around them.
class SvgSurface final : public Surface {
public:
    /// The attributes that the elements expect to inherit from the <svg> element.
    static constexpr const char* inheritedAttributes = R"(stroke-linejoin="round" stroke-linecap="round")";

    /// For a file. Each element has its own colours and sizes as attributes, so that it keeps them when an author
    /// copies it into another drawing.
    SvgSurface(const Theme& theme, const QRectF& visible) : Surface(theme, visible) {}
    /// For a web page, which may hold thousands of figures and must stay small. Numbers have one decimal, and each
    /// element only names a class: "s3" stands for the CSS declarations in `sharedStyles[3]`. New ones are appended.
    SvgSurface(const Theme& theme, const QRectF& visible, QStringList& sharedStyles)
        : Surface(theme, visible), sharedStyles_(&sharedStyles) {}

    const QString& elements() const { return elements_; }
    /// The rectangle as the value of a viewBox attribute.
    QString viewBox(const QRectF& rect) const;

    void polyline(const QPolygonF& points, const Stroke& stroke) override;
    void picture(const QPicture& drawn) override;
    void text(QPointF anchor, const QString& content, const TextStyle& style) override;

private:
    /// Names and values that SVG accepts both as attributes and as CSS.
    using Properties = QList<std::pair<QString, QString>>;

    void drawBox(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) override;
    void drawCircle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) override;
    void drawPolygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) override;

    QString number(double value) const;
    QString attribute(const char* name, double value) const;
    QString rectAttributes(const QRectF& rect) const;
    QString pathData(const QPolygonF& points) const;
    QString styleAttributes(const Properties& properties);
    Properties strokeProperties(const Stroke& stroke) const;
    void addShape(const char* element, const QString& geometry, const QColor& fill, const Stroke& stroke);
    void addPath(const PictureItem& item);
    void addText(QPointF baseline, const QString& content, const TextStyle& style, double angle);
    void endElement(const QString& ending);

    /// Null for a file.
    QStringList* sharedStyles_ = nullptr;
    QString elements_;
};

} // namespace quarbor
