#pragma once

#include "figures/exportable.h"
#include "figures/fitting.h"

namespace quarbor {

/// The choices that apply to every view.
struct Rendering {
    static constexpr int mostPages = 1000;
    /// The shapes and labels of one figure, and of all the pages of one file. More would be slow to open.
    static constexpr std::int64_t mostMarks = 100'000;
    static constexpr std::int64_t mostMarksInPages = 5'000'000;

    ExportStyle style;
    bool showsLegend = true;
    /// A page for each of these steps, in place of the one figure.
    std::optional<Interval> pages = std::nullopt;
    /// In place of a width, and not with pages.
    std::optional<Fit> fit = std::nullopt;

    /// The same choices as options of `quarbor export`.
    QStringList words() const;
};

struct Rendered {
    QByteArray bytes;
    /// The size of the figure, or of the figure on the first page. It is empty for CSV and LaTeX.
    QSize size = {};
};

struct StyledFigure {
    std::shared_ptr<const Figure> figure;
    ExportStyle style;
};

/// Lays the figure out for export, with its note. Throws InputError if it is empty or huge.
StyledFigure makeExportableFigure(const Exportable& view, const Rendering& rendering);

/// One of the pages of a range, as a PDF has it: the figure and its companion are joined into one.
CaptionedFigure makePage(const Exportable& view, int step, const Rendering& rendering);

/// Makes the bytes of the file, in the format that the path's ending names. Throws InputError.
Rendered render(const Exportable& view, const QString& path, const Rendering& rendering);

/// One line that a POSIX shell splits into exactly these words.
QString shellLine(const QStringList& words);

} // namespace quarbor
