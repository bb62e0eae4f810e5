#pragma once

#include "plots/plot.h"

#include <functional>

namespace quarbor {

/// A figure that a pane offers to the export dialog.
struct Exportable {
    QString title;
    /// The suggested file name, without an ending.
    QString fileName;
    std::function<std::unique_ptr<Figure>(bool showsLegend)> make;
    /// Only for a plot.
    QByteArray csv = {};

    static Exportable ofPlot(const QString& title, const QString& fileName, const Plot& plot) {
        return {title, fileName,
                [plot](bool showsLegend) {
                    return makePlotFigure(plot, {620, 400}, showsLegend);
                },
                plot.csv()};
    }
};

} // namespace quarbor
