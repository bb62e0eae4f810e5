#pragma once

#include "paint/figure.h"

#include <QByteArray>
#include <QImage>

namespace quarbor {

enum class FigureFormat : std::uint8_t { Svg, Pdf, Png };

/// The endings of the formats, in their order: "svg", "pdf", "png".
QStringList figureEndings();
/// Throws InputError for any other ending.
FigureFormat formatOfPath(const QString& path);

struct ExportStyle {
    bool isDark = false;
    bool isGreyscale = false;
    /// In pixels, at 96 to the inch. 0 means the figure's own width, or twice that for a PNG.
    int width = 0;
};

/// The size that the figure has in a file, margin included.
QSize exportSize(const Figure& figure, FigureFormat format, const ExportStyle& style);

/// The whole figure as the bytes of a file, with its text kept as text where the format allows.
QByteArray exportFigure(const Figure& figure, FigureFormat format, const ExportStyle& style);

QImage renderImage(const Figure& figure, const ExportStyle& style, QSize size);

} // namespace quarbor
