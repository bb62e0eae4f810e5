#pragma once

#include "paint/figure.h"

#include <QByteArray>
#include <QImage>

#include <memory>

// Writes a figure as SVG, PDF, PNG or TikZ.
//
// PDF and PNG are painted by Qt through PainterSurface. SVG and TikZ are written as text by SvgSurface and TikzSurface.
// To fit a figure to a column or a slide first, see fitting.h.
namespace quarbor {

/// The margin around a figure in a file, in the figure's own units.
inline constexpr double figureMargin = 8;
inline constexpr double pixelsPerCm = 96 / 2.54;

enum class FigureFormat : std::uint8_t { Svg, Pdf, Png, Tikz };

/// The endings of the formats, in their order: "svg", "pdf", "png", "tex".
QStringList figureEndings();
/// Throws InputError for any other ending.
FigureFormat formatOfPath(const QString& path);

struct ExportStyle {
    bool isDark = false;
    bool isGreyscale = false;
    /// The width in pixels, at 96 to the inch. 0 means the figure's own width, or twice that for a PNG.
    int width = 0;
    /// If positive, this replaces `width` for a figure from fitFigure(). It is the number of pixels, at 96 to the inch,
    /// for each of the figure's units. A PNG is then rendered at 300 to the inch.
    double scale = 0;
};

Theme themeOf(const ExportStyle& style);

/// The figure with its margin, in the figure's own coordinates.
QRectF paddedRect(const Figure& figure);

/// The size that the figure has in a file, margin included.
QSize exportSize(const Figure& figure, FigureFormat format, const ExportStyle& style);

/// The whole figure as the bytes of a file, with its text kept as text where the format allows.
QByteArray exportFigure(const Figure& figure, FigureFormat format, const ExportStyle& style);

struct CaptionedFigure {
    std::unique_ptr<Figure> figure;
    QString heading, caption;
    bool hasNotation = false;
    /// A second figure, for a caption that speaks of something that the first does not show. It may be null.
    std::unique_ptr<Figure> companion = nullptr;
};

/// A PDF with a page for each figure, without its companion. The pages are all the same size, and the figures at the
/// same scale.
QByteArray exportPages(const std::vector<CaptionedFigure>& pages, const ExportStyle& style);

QImage renderImage(const Figure& figure, const ExportStyle& style, QSize size);

} // namespace quarbor
