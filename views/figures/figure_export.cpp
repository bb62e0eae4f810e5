#include "figures/figure_export.h"

#include "io/input_error.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <cmath>

namespace quarbor {
namespace {

constexpr double margin = 8;
constexpr int dotsPerInch = 96;
/// PDF viewers stop at 200 inches, and image viewers not far above this.
constexpr double longestSide = 16'000;
constexpr double mostPixels = 100e6;

QSizeF paddedSize(const Figure& figure) {
    return figure.size() + QSizeF(2 * margin, 2 * margin);
}

void paintOn(QPaintDevice& device, const Figure& figure, const ExportStyle& style, QSize size) {
    Theme theme = style.isDark ? Theme::dark() : Theme::light();
    if (style.isGreyscale)
        theme = theme.greyscale();
    QPainter painter(&device);
    painter.fillRect(QRect({}, size), theme.paper);
    const double scale =
        std::min(size.width() / paddedSize(figure).width(), size.height() / paddedSize(figure).height());
    painter.scale(scale, scale);
    painter.translate(margin, margin);
    Surface surface(painter, theme, QRectF({-margin, -margin}, paddedSize(figure)));
    figure.paint(surface, {});
}

void writeSvg(QBuffer& buffer, const Figure& figure, const ExportStyle& style, QSize size) {
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setResolution(dotsPerInch);
    svg.setSize(size);
    svg.setViewBox(QRect({}, size));
    svg.setTitle(QStringLiteral("Quarbor figure"));
    paintOn(svg, figure, style, size);
    // The generator names one typeface. A reader without it should still get a sans-serif.
    buffer.buffer().replace(R"(font-family="Inter")", R"(font-family="Inter, Helvetica, Arial, sans-serif")");
}

void writePdf(QBuffer& buffer, const Figure& figure, const ExportStyle& style, QSize size) {
    QPdfWriter pdf(&buffer);
    pdf.setCreator(QStringLiteral("Quarbor"));
    pdf.setResolution(dotsPerInch);
    pdf.setPageSize(QPageSize(QSizeF(size) / dotsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    paintOn(pdf, figure, style, size);
}

} // namespace

QStringList figureEndings() {
    return {QStringLiteral("svg"), QStringLiteral("pdf"), QStringLiteral("png")};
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
    if (format != FigureFormat::Svg)
        scale = std::min(scale, longestSide / std::max(natural.width(), natural.height()));
    if (format == FigureFormat::Png)
        scale = std::min(scale, std::sqrt(mostPixels / (natural.width() * natural.height())));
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
    case FigureFormat::Svg: writeSvg(buffer, figure, style, size); break;
    case FigureFormat::Pdf: writePdf(buffer, figure, style, size); break;
    case FigureFormat::Png: renderImage(figure, style, size).save(&buffer, "PNG"); break;
    }
    return buffer.data();
}

} // namespace quarbor
