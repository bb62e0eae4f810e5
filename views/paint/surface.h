#pragma once

#include "paint/notation.h"
#include "paint/theme.h"

#include <QFont>
#include <QPolygonF>
#include <QRectF>
#include <QString>

#include <algorithm>
#include <string>
#include <utility>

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
    /// Whether an operator such as W_A is drawn with a subscript. Never set it for a user's text.
    bool hasNotation = false;
    int leastSubscriptSize = 0;

    /// Splits the text into its subscripts and the parts between them.
    QList<TextRun> runsOf(const QString& text) const {
        return hasNotation ? notationRuns(text) : QList<TextRun>{{text}};
    }
    int sizeOf(const TextRun& run) const {
        return run.isSubscript ? std::max(leastSubscriptSize, qRound(size * 0.75)) : size;
    }
    /// How far the run stands below the baseline.
    double dropOf(const TextRun& run) const { return run.isSubscript ? size * 0.22 : 0; }
};

/// A named point, such as "n12" for the centre of a tree's node 12.
struct Anchor {
    char letter = 0;
    int number = 0;
    QPointF at = {};
};

/// Says what a group of shapes stands for, such as a matched edge between two vertices. The TikZ writer names its
/// styles after the role. It also places the shapes relative to the anchors, so that an author who moves a vertex moves
/// its edges too.
struct Part {
    const char* role = nullptr;
    Anchor from = {};
    Anchor to = {};
};

/// The few shapes that figures are made of. They paint through this alone, so one figure serves every format.
class Surface {
public:
    /// The distance from the middle of a line of text down to its baseline, as a share of the text's size.
    static constexpr double halfCapHeight = 0.36;

    /// `visible` is in the figure's coordinates; a large figure skips what lies outside it.
    Surface(const Theme& theme, const QRectF& visible) : theme_(theme), visible_(visible) {}
    Surface(const Surface&) = delete;
    Surface& operator=(const Surface&) = delete;
    virtual ~Surface() = default;

    const Theme& theme() const { return theme_; }
    const QRectF& visible() const { return visible_; }

    virtual void line(QPointF from, QPointF to, const Stroke& stroke) { polyline({from, to}, stroke); }
    virtual void polyline(const QPolygonF& points, const Stroke& stroke) = 0;
    virtual void arrow(QPointF from, QPointF to, const Stroke& stroke);
    void box(const QRectF& rect, const QColor& fill, const Stroke& stroke = {}, double radius = 0) {
        drawBox(rect, fill, stroke, radius);
    }
    /// A filled box on whole pixels, which is fast enough to draw by the ten thousand.
    virtual void block(const QRectF& rect, const QColor& fill) { box(rect, fill); }
    void circle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke = {}) {
        drawCircle(centre, radius, fill, stroke);
    }
    virtual void diamond(QPointF centre, double radius, const QColor& fill, const Stroke& stroke);
    void polygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke = {}) {
        drawPolygon(points, fill, stroke);
    }
    /// Replays drawing commands that were recorded from another library. The plots use this.
    virtual void picture(const QPicture& drawn) = 0;
    /// Always plain text, never markup.
    virtual void text(QPointF anchor, const QString& content, const TextStyle& style) = 0;

protected:
    const Part& part() const { return part_; }

private:
    /// InPart sets `part_`.
    friend class InPart;

    virtual void drawBox(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) = 0;
    virtual void drawCircle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) = 0;
    virtual void drawPolygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) = 0;

    const Theme& theme_;
    QRectF visible_;
    Part part_;
};

/// Everything that is painted on the surface while this object exists belongs to the given part.
class InPart {
public:
    InPart(Surface& surface, const Part& part) : surface_(surface), outer_(std::exchange(surface.part_, part)) {}
    InPart(const InPart&) = delete;
    InPart& operator=(const InPart&) = delete;
    ~InPart() { surface_.part_ = outer_; }

private:
    Surface& surface_;
    Part outer_;
};

inline QString qtText(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

/// The typeface of the figures and the window.
QFont figureFont(int size, QFont::Weight weight = QFont::Normal);
double textWidth(const QString& text, int size, QFont::Weight weight = QFont::Normal);
/// If the text is wider than `width`, replaces its middle by an ellipsis. Names differ least in the middle.
QString elided(const QString& text, double width, int size, QFont::Weight weight = QFont::Normal);

/// The rectangle that the text covers, from a little above the capitals to a little below the baseline.
QRectF textBox(QPointF anchor, const QString& text, const TextStyle& style);

inline QRectF rectAround(QPointF centre, double width, double height) {
    return {centre.x() - (width / 2), centre.y() - (height / 2), width, height};
}

} // namespace quarbor
