#include "figures/tikz_surface.h"

#include "figures/latex_text.h"

#include <QLineF>
#include <QPen>

#include <numbers>

namespace quarbor {
namespace {

const char* const documentPattern =
    R"(% Made by Quarbor. Run pdflatex on this file, or \input it into a document that loads TikZ.
\ifcsname tikzpicture\endcsname\else
\RequirePackage{fix-cm}\documentclass{article}\usepackage{tikz}
\usepackage[paperwidth=@WIDTH,paperheight=@HEIGHT,margin=0pt]{geometry}
\pagestyle{empty}\topskip=0pt\parindent=0pt\def\quarborend{\end{document}}
\begin{document}
\fi
\begingroup
@CHARACTERS
)";

bool isSame(QPointF a, QPointF b) {
    return QLineF(a, b).length() < 0.01;
}

QString anchorText(const Anchor& anchor) {
    return QLatin1Char(anchor.letter) + QString::number(anchor.number);
}

} // namespace

TikzSurface::TikzSurface(const Theme& theme, const QRectF& visible, double scale)
    : Surface(theme, visible), pointsPerUnit_(scale * 72 / 96) {}

QString TikzSurface::document() const {
    const QString head = QString(documentPattern)
                             .replace("@CHARACTERS", latexCharacterMacro)
                             .replace("@WIDTH", length(visible().width() + 1))
                             .replace("@HEIGHT", length(visible().height() + 1));
    const QStringList lines =
        colours_ +
        QStringList{R"(\begin{tikzpicture}[x=1bp, y=-1bp, line join=round, line cap=round, inner sep=0pt,)"} + styles_ +
        QStringList{"]", R"(\useasboundingbox ()" + pointText(visible().topLeft()) + ") rectangle (" +
                             pointText(visible().bottomRight()) + ");"} +
        coordinates_ + body_ + QStringList{R"(\end{tikzpicture}%)", R"(\endgroup\csname quarborend\endcsname)", ""};
    return head + lines.join(u'\n');
}

QString TikzSurface::number(double length) const {
    // TeX cannot hold a larger dimension. Only what is clipped away lies so far out.
    constexpr double largest = 16'000;
    const double rounded = std::round(std::clamp(length * pointsPerUnit_, -largest, largest) * 100) / 100;
    return QString::number(rounded == 0 ? 0 : rounded, 'g', 8);
}

QString TikzSurface::nameOf(const Anchor& anchor) {
    QString& name = names_["anchor " + anchorText(anchor) + u' ' + pointText(anchor.at)];
    if (name.isEmpty()) {
        // A figure may show one tree several times, so the same node at another point gets a numbered name.
        const int copies = ++usesOfName_["anchor " + anchorText(anchor)];
        name = anchorText(anchor) + (copies > 1 ? u'-' + QString::number(copies) : QString());
        coordinates_.append(R"(\coordinate ()" + name + ") at (" + pointText(anchor.at) + ");");
    }
    return name;
}

QString TikzSurface::place(QPointF point) {
    const auto& [role, from, to] = part();
    if (from.letter == 0)
        return u'(' + pointText(point) + u')';
    const Anchor& anchor =
        to.letter != 0 && QLineF(to.at, point).length() < QLineF(from.at, point).length() ? to : from;
    if (isSame(point, anchor.at))
        return u'(' + nameOf(anchor) + u')';
    return "([shift={(" + pointText(point - anchor.at) + ")}]" + nameOf(anchor) + ".center)";
}

QString TikzSurface::colourName(const QColor& colour) {
    const QString code = colour.name().mid(1).toUpper();
    QString& name = names_["colour " + code];
    if (!name.isEmpty())
        return name;
    const Theme& own = theme();
    name = u'q' + code;
    for (const auto& [known, word] : {std::pair(own.paper, "qPaper"),
                                      {own.ink, "qInk"},
                                      {own.muted, "qMuted"},
                                      {own.faint, "qFaint"},
                                      {own.border, "qBorder"},
                                      {own.blue, "qBlue"},
                                      {own.sky, "qSky"},
                                      {own.green, "qGreen"},
                                      {own.orange, "qOrange"},
                                      {own.vermilion, "qVermilion"},
                                      {own.purple, "qPurple"}})
        if (known.rgb() == colour.rgb())
            name = word;
    colours_.append(R"(\definecolor{)" + name + "}{HTML}{" + code + "}%");
    return name;
}

QStringList TikzSurface::paintOptions(const QColor& fill, const Stroke& stroke) {
    QStringList options;
    if (fill.isValid())
        options << "fill=" + colourName(fill);
    if (fill.isValid() && fill.alpha() < 255)
        options << "fill opacity=" + QString::number(fill.alphaF(), 'f', 2);
    if (!stroke.colour.isValid())
        return options;
    options << "draw=" + colourName(stroke.colour) << "line width=" + length(stroke.width);
    if (stroke.style == Qt::DashLine)
        options << "line cap=butt";
    // Qt gives the lengths of dashes and gaps in turn, as multiples of the line's width.
    QStringList dashes;
    for (const double multiple : QPen(stroke.style).dashPattern())
        dashes << (dashes.size() % 2 == 0 ? "on " : "off ") + length(multiple * stroke.width);
    if (!dashes.isEmpty())
        options << "dash pattern=" + dashes.join(u' ');
    return options;
}

QStringList TikzSurface::textOptions(const TextStyle& style) {
    // Every line gets the height of a capital, so that all of them centre alike.
    return {"text=" + colourName(style.colour.isValid() ? style.colour : theme().ink),
            R"(font=\fontsize{)" + number(style.size) + "}{" + number(style.size) + R"(}\sffamily)" +
                (style.weight >= QFont::DemiBold ? R"(\bfseries)" : ""),
            "text height=" + length(2 * halfCapHeight * style.size), "text depth=0pt"};
}

QString TikzSurface::styleName(const QString& kind, const QStringList& options) {
    const QString definition = options.join(", ");
    QString& name = names_[kind + u'=' + definition];
    if (name.isEmpty()) {
        const int count = ++usesOfName_[kind];
        name = count == 1 ? kind : kind + u' ' + QString::number(count);
        styles_.append("  " + name + "/.style={" + definition + "},");
    }
    return name;
}

QString TikzSurface::joined(const QPolygonF& points) {
    QStringList places;
    for (const QPointF& point : points)
        places.append(place(point));
    return places.join(points.size() > 8 ? "\n  -- " : " -- ");
}

void TikzSurface::polyline(const QPolygonF& points, const Stroke& stroke) {
    if (stroke.colour.isValid() && points.size() > 1)
        body_.append(R"(\path[)" + styleName(role("plain line"), paintOptions({}, stroke)) + "] " + joined(points) +
                     u';');
}

void TikzSurface::arrow(QPointF from, QPointF to, const Stroke& stroke) {
    if (stroke.colour.isValid() && !isSame(from, to))
        body_.append(R"(\path[)" + styleName(role("plain arrow"), paintOptions({}, stroke) << "-latex") + "] " +
                     joined({from, to}) + u';');
}

void TikzSurface::drawPolygon(const QPolygonF& points, const QColor& fill, const Stroke& stroke) {
    if (!points.isEmpty())
        body_.append(R"(\path[)" + styleName(role("plain shape"), paintOptions(fill, stroke)) + "] " + joined(points) +
                     " -- cycle;");
}

void TikzSurface::addNode(QPointF centre, const QStringList& options, const char* kind) {
    const QString at = place(centre);
    const bool isAnchor = part().from.letter != 0 && part().to.letter == 0 && isSame(centre, part().from.at);
    const QString name = isAnchor ? at + u' ' : QString();
    emptyNode_ = {body_.size(), centre};
    body_.append(R"(\node[)" + styleName(role(kind), options) + "] " + name + "at " + at + " {};");
}

void TikzSurface::drawBox(const QRectF& rect, const QColor& fill, const Stroke& stroke, double radius) {
    QStringList options = paintOptions(fill, stroke);
    if (radius > 0)
        options << "rounded corners=" + length(std::min({radius, rect.width() / 2, rect.height() / 2}));
    if (part().from.letter == 0)
        body_.append(R"(\path[)" + styleName(role("plain box"), options) + "] " + place(rect.topLeft()) +
                     " rectangle " + place(rect.bottomRight()) + u';');
    else if (!isSame(rect.center(), part().from.at) && !stroke.colour.isValid())
        addNode(rect.center(), options << "inner sep=" + length(2), ""); // A label's background takes its text's size.
    else
        addNode(rect.center(),
                options << "minimum width=" + length(rect.width()) << "minimum height=" + length(rect.height()), "");
}

void TikzSurface::drawCircle(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) {
    addNode(centre,
            paintOptions(fill, stroke) << "circle"
                                       << "minimum size=" + length(2 * radius),
            "plain dot");
}

void TikzSurface::diamond(QPointF centre, double radius, const QColor& fill, const Stroke& stroke) {
    addNode(centre,
            paintOptions(fill, stroke) << "rotate=45"
                                       << "minimum size=" + length(std::numbers::sqrt2 * radius),
            "plain diamond");
    // The node is rotated, so a text must not be merged into it.
    emptyNode_ = {};
}

void TikzSurface::text(QPointF anchor, const QString& content, const TextStyle& style) {
    if (content.isEmpty())
        return;
    QStringList options = textOptions(style);
    if (style.align != Qt::AlignHCenter)
        options << (style.align == Qt::AlignLeft ? "anchor=west" : "anchor=east");
    const QString styleOfText = styleName(role("plain") + " text", options);
    QString braced = "{";
    for (const TextRun& run : style.runsOf(content))
        braced += run.isSubscript ? R"(\textsubscript{)" + latexText(run.text) + u'}' : latexText(run.text);
    braced += "};";
    // If a shape has just been drawn here, put the text into its node, so that an author can move the two together.
    if (part().role != nullptr && !body_.isEmpty() && emptyNode_.line == body_.size() - 1 &&
        isSame(emptyNode_.centre, anchor) && style.align == Qt::AlignHCenter) {
        QString& node = body_.back();
        node.insert(node.indexOf(u']'), ", " + styleOfText).chop(3);
        node += braced;
        emptyNode_ = {};
    } else {
        body_.append(R"(\node[)" + styleOfText + "] at " + place(anchor) + u' ' + braced);
    }
}

QString TikzSurface::pathText(const QPainterPath& path) const {
    QString text;
    int controls = 0;
    for (int i = 0; i < path.elementCount(); ++i) {
        const QPainterPath::Element element = path.elementAt(i);
        controls = element.type == QPainterPath::CurveToDataElement ? controls + 1 : 0;
        const std::array joints{" ", " -- ", " .. controls ", controls == 1 ? " and " : " .. "};
        text += QString(i % 8 == 7 ? "\n " : "") + joints[element.type] + u'(' + pointText(element) + u')';
    }
    return text;
}

void TikzSurface::addItem(const PictureItem& item) {
    if (item.text.isEmpty()) {
        body_.append(R"(\path[)" + styleName("plot part", paintOptions(item.fill, item.stroke)) + u']' +
                     pathText(item.path) + u';');
        return;
    }
    QStringList options = textOptions(item.style) << "anchor=base";
    if (qRound(item.angle) % 360 != 0)
        options << "rotate=" + QString::number(qRound(item.angle));
    body_.append(R"(\node[)" + styleName("plot text", options) + "] at (" + pointText(item.baseline) + ") {" +
                 latexText(item.text) + "};");
}

void TikzSurface::picture(const QPicture& drawn) {
    std::optional<QRectF> clip;
    const auto clipTo = [&](const std::optional<QRectF>& next) {
        if (next == clip)
            return;
        if (clip)
            body_.append(R"(\end{scope})");
        clip = next;
        if (next)
            body_.append(R"(\begin{scope}\clip ()" + pointText(next->topLeft()) + ") rectangle (" +
                         pointText(next->bottomRight()) + ");");
    };
    for (const PictureItem& item : readPicture(drawn)) {
        // Text is never clipped, because LaTeX's typeface may need a little more room than ours.
        clipTo(item.text.isEmpty() ? item.clip : std::nullopt);
        addItem(item);
    }
    clipTo(std::nullopt);
}

} // namespace quarbor
