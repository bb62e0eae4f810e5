#pragma once

#include "figures/figure_export.h"
#include "plots/plot.h"

#include <functional>

namespace quarbor {

/// The choices of an export that affect a figure's layout.
struct Look {
    bool showsLegend = true;
    /// The room that it has to fit on a printed page. Without one, it takes its natural size.
    std::optional<QSizeF> room = std::nullopt;
};

/// A figure that is on offer to the export dialog and to `quarbor export`.
struct Exportable {
    /// The same view at each step of a range, for a handout.
    struct Steps {
        int count = 0;
        int current = 0;
        std::function<CaptionedFigure(int step, const Look&)> make = {};
        /// Whether the steps are the nodes of the tree.
        bool areNodes = false;
    };

    QString title;
    /// The suggested file name, without an ending.
    QString fileName;
    /// Lays the figure out.
    std::function<std::unique_ptr<Figure>(const Look&)> make;
    /// The data as CSV. Only a plot or a table has them.
    QByteArray csv = {};
    Steps steps = {};
    /// The flags that ask `quarbor export` for this figure.
    QStringList words = {};
    /// It summarises what is too large to draw, and so is never refused for its size.
    bool limitsItsSize = false;
    /// A LaTeX tabular, which is written in place of TikZ. Only a table has one.
    QByteArray latex = {};
    /// A warning for its reader, such as that the search was stopped. Every format shows it.
    QString note = {};

    static Exportable ofPlot(const QString& title, const QString& fileName, const Plot& plot) {
        return {title, fileName,
                [shown = plot](const Look& look) mutable {
                    shown.hasLabelAbove = look.room.has_value();
                    // The labels of a plot's ticks are smaller than print allows. Laid out for a smaller room, the
                    // plot is scaled up to fill the real one, and they grow with it.
                    const QSizeF room = look.room.value_or(QSizeF()) * 0.85;
                    const QSizeF printed(room.width(), std::min(room.height(), std::max(320.0, 0.55 * room.width())));
                    return makePlotFigure(shown, look.room ? printed : QSizeF(620, 400), look.showsLegend);
                },
                plot.csv()};
    }
};

} // namespace quarbor
