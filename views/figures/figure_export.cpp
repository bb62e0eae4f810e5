#include "figures/figure_export.h"

#include "figures/svg_surface.h"
#include "figures/tikz_surface.h"
#include "io/input_error.h"
#include "paint/caption.h"
#include "paint/painter_surface.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>

#include <cmath>

namespace quarbor {
namespace {

constexpr int dotsPerInch = 96;
constexpr double printedDotsPerInch = 300;
/// The limit on a side, in pixels. PDF viewers refuse pages of over 200 inches, and image viewers fail not far above
/// this.
constexpr double longestSide = 16'000;
constexpr double mostPixels = 100e6;

QSizeF paddedSize(const Figure& figure) {
    return figure.size() + QSizeF(2 * figureMargin, 2 * figureMargin);
}

double scaleOf(const Figure& figure, QSize size) {
    return std::min(size.width() / paddedSize(figure).width(), size.height() / paddedSize(figure).height());
}

void paintWith(QPainter& painter, const Figure& figure, const ExportStyle& style, QSize size) {
    const Theme theme = themeOf(style);
    painter.resetTransform();
    painter.fillRect(QRect({}, size), theme.paper);
    painter.scale(scaleOf(figure, size), scaleOf(figure, size));
    painter.translate(figureMargin, figureMargin);
    PainterSurface surface(painter, theme, paddedRect(figure));
    figure.paint(surface, {});
}

void paintOn(QPaintDevice& device, const Figure& figure, const ExportStyle& style, QSize size) {
    QPainter painter(&device);
    paintWith(painter, figure, style, size);
}

QByteArray tikzOf(const Figure& figure, const ExportStyle& style, QSize size) {
    const Theme theme = themeOf(style);
    TikzSurface surface(theme, paddedRect(figure), scaleOf(figure, size));
    if (style.isDark)
        surface.box(paddedRect(figure), theme.paper);
    figure.paint(surface, {});
    return surface.document().toUtf8();
}

QByteArray svgOf(const Figure& figure, const ExportStyle& style, QSize size) {
    // The other typefaces are for readers who do not have the first.
    static const QString head = QStringLiteral(R"svg(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%1mm" height="%2mm" viewBox="0 0 %3 %4" %5
 font-family="Inter, Helvetica, Arial, sans-serif">
<title>Quarbor figure</title>
<rect width="%3" height="%4" fill="%6"/>
<g transform="scale(%7) translate(%8 %8)">
)svg");
    const Theme theme = themeOf(style);
    SvgSurface surface(theme, paddedRect(figure));
    figure.paint(surface, {});
    const QSizeF millimetres = QSizeF(size) * 10 / pixelsPerCm;
    const QString document = head.arg(millimetres.width())
                                 .arg(millimetres.height())
                                 .arg(size.width())
                                 .arg(size.height())
                                 .arg(SvgSurface::inheritedAttributes, theme.paper.name())
                                 .arg(scaleOf(figure, size))
                                 .arg(figureMargin) +
                             surface.elements() + "</g>\n</svg>\n";
    return document.toUtf8();
}

void setUpPdf(QPdfWriter& pdf, QSize size) {
    pdf.setCreator(QStringLiteral("Quarbor"));
    pdf.setResolution(dotsPerInch);
    pdf.setPageSize(QPageSize(QSizeF(size) / dotsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
}

void writePdf(QBuffer& buffer, const Figure& figure, const ExportStyle& style, QSize size) {
    QPdfWriter pdf(&buffer);
    setUpPdf(pdf, size);
    paintOn(pdf, figure, style, size);
}

void writePng(QBuffer& buffer, const Figure& figure, const ExportStyle& style, QSize size) {
    QImage image = renderImage(figure, style, size);
    if (style.scale > 0) {
        image.setDotsPerMeterX(qRound(printedDotsPerInch / 0.0254));
        image.setDotsPerMeterY(image.dotsPerMeterX());
    }
    image.save(&buffer, "PNG");
}

constexpr double border = 16;
constexpr double headingHeight = 30;
constexpr int captionSize = 16;
constexpr double captionLine = 23;
constexpr double leastPageWidth = 560;

/// The frame of a handout's pages: a heading, room for the largest of the figures, and a caption.
class PageFrame final : public Figure {
public:
    explicit PageFrame(const std::vector<CaptionedFigure>& pages) : page_(&pages.front()), room_(leastPageWidth, 0) {
        for (const CaptionedFigure& page : pages)
            room_ = room_.expandedTo(page.figure->size());
        for (const CaptionedFigure& page : pages)
            captionLines_ = std::max(captionLines_, countOf(wrappedLines(page.caption, room_.width(), captionSize)));
    }

    /// Makes this the page that is painted. The frame keeps a pointer to it.
    void selectPage(const CaptionedFigure& page) { page_ = &page; }

    /// Where that page's figure has its origin.
    QPointF figureOrigin() const {
        return {(size().width() - page_->figure->size().width()) / 2, border + headingHeight};
    }

    QSizeF size() const override {
        return room_ + QSizeF(2 * border, (3 * border) + headingHeight + (captionLines_ * captionLine));
    }

    void paint(Surface& surface, const Highlight& /*highlight*/) const override {
        surface.text({border, border + 6}, elided(page_->heading, room_.width(), 13, QFont::DemiBold),
                     {13, surface.theme().muted, QFont::DemiBold, Qt::AlignLeft});
        double y = (2 * border) + headingHeight + room_.height() + (captionLine / 2);
        for (const QString& line : wrappedLines(page_->caption, room_.width(), captionSize)) {
            surface.text({size().width() / 2, y}, line, {.size = captionSize, .hasNotation = page_->hasNotation});
            y += captionLine;
        }
    }

private:
    const CaptionedFigure* page_;
    QSizeF room_;
    int captionLines_ = 1;
};

} // namespace

QRectF paddedRect(const Figure& figure) {
    return {{-figureMargin, -figureMargin}, paddedSize(figure)};
}

Theme themeOf(const ExportStyle& style) {
    const Theme theme = style.isDark ? Theme::dark() : Theme::light();
    return style.isGreyscale ? theme.greyscale() : theme;
}

QStringList figureEndings() {
    return {QStringLiteral("svg"), QStringLiteral("pdf"), QStringLiteral("png"), QStringLiteral("tex")};
}

FigureFormat formatOfPath(const QString& path) {
    const qsizetype place = figureEndings().indexOf(QFileInfo(path).suffix().toLower());
    if (place < 0)
        throw InputError("the name must end in ." + figureEndings().join(QStringLiteral(" or .")).toStdString())
            .inFile(path.toStdString());
    return static_cast<FigureFormat>(place);
}

QSize exportSize(const Figure& figure, FigureFormat format, const ExportStyle& style) {
    const QSizeF natural = paddedSize(figure);
    double scale = format == FigureFormat::Png ? 2 : 1;
    if (style.width > 0)
        scale = style.width / natural.width();
    if (style.scale > 0)
        scale = style.scale * (format == FigureFormat::Png ? printedDotsPerInch / dotsPerInch : 1);
    if (format != FigureFormat::Svg)
        scale = std::min(scale, longestSide / std::max(natural.width(), natural.height()));
    if (format == FigureFormat::Png)
        scale = std::min(scale, std::sqrt(mostPixels / (natural.width() * natural.height())));
    if (style.scale > 0)
        return {qCeil(natural.width() * scale), qCeil(natural.height() * scale)};
    return (natural * scale).toSize().expandedTo({1, 1});
}

QImage renderImage(const Figure& figure, const ExportStyle& style, QSize size) {
    QImage image(size.expandedTo({1, 1}), QImage::Format_RGB32);
    paintOn(image, figure, style, image.size());
    return image;
}

QByteArray exportFigure(const Figure& figure, FigureFormat format, const ExportStyle& style) {
    const QSize size = exportSize(figure, format, style);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    switch (format) {
    case FigureFormat::Svg: return svgOf(figure, style, size);
    case FigureFormat::Pdf: writePdf(buffer, figure, style, size); break;
    case FigureFormat::Png: writePng(buffer, figure, style, size); break;
    case FigureFormat::Tikz: return tikzOf(figure, style, size);
    }
    return buffer.data();
}

QByteArray exportPages(const std::vector<CaptionedFigure>& pages, const ExportStyle& style) {
    PageFrame frame(pages);
    const QSize size = exportSize(frame, FigureFormat::Pdf, style);
    const Theme theme = themeOf(style);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    setUpPdf(pdf, size);
    QPainter painter(&pdf);
    for (const CaptionedFigure& page : pages) {
        if (&page != &pages.front())
            pdf.newPage();
        frame.selectPage(page);
        paintWith(painter, frame, style, size);
        painter.translate(frame.figureOrigin());
        PainterSurface surface(painter, theme, paddedRect(*page.figure));
        page.figure->paint(surface, {});
    }
    painter.end();
    return buffer.data();
}

} // namespace quarbor
