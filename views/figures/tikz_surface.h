#pragma once

#include "figures/picture_reader.h"

#include <QHash>
#include <QStringList>

namespace quarbor {

/// Writes TikZ for an author to edit: colours, styles and named coordinates first, then shapes that refer to them.
class TikzSurface final : public Surface {
public:
    /// `scale` is in pixels of the result, at 96 to the inch, for each unit of the figure.
    TikzSurface(const Theme& theme, const QRectF& visible, double scale);

    /// The whole file. It compiles alone, and can also be \input into a document that has loaded TikZ.
    QString document() const;

    void polyline(const QPolygonF& points, const Stroke& stroke) override;
    void arrow(QPointF from, QPointF to, const Stroke& stroke) override;
    void diamond(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) override;
    void picture(const QPicture& drawn) override;
    void text(QPointF anchor, const QString& content, const TextStyle& style) override;

private:
    /// The last command, if it drew a node without text. A text at the same centre then becomes the text of that node.
    struct EmptyNode {
        qsizetype line = -1;
        QPointF centre;
    };

    void drawBox(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) override;
    void drawCircle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) override;
    void drawPolygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) override;

    QString number(double length) const;
    QString length(double units) const { return number(units) + "bp"; }
    QString pointText(QPointF point) const { return number(point.x()) + u',' + number(point.y()); }
    /// Writes a point. Within a part that has anchors, it is written relative to the nearer one.
    QString place(QPointF point);
    QString nameOf(const Anchor& anchor);
    QString colourName(const QColor& colour);
    QStringList paintOptions(const QColor& fill, const Stroke& stroke);
    QStringList textOptions(const TextStyle& style);
    QString styleName(const QString& kind, const QStringList& options);
    QString role(const char* otherwise) const { return part().role != nullptr ? part().role : otherwise; }
    QString joined(const QPolygonF& points);
    QString pathText(const QPainterPath& path) const;
    void addNode(QPointF centre, const QStringList& options, const char* kind);
    void addItem(const PictureItem& item);

    double pointsPerUnit_;
    QStringList colours_, styles_, coordinates_, body_;
    /// The name given to each coordinate, colour and style. One is defined in the file when it is first asked for.
    QHash<QString, QString> names_;
    QHash<QString, int> usesOfName_;
    EmptyNode emptyNode_;
};

} // namespace quarbor
