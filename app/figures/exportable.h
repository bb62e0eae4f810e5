#pragma once

#include "figures/figure_export.h"
#include "plots/plot.h"

#include <functional>

namespace quarbor {

/// A figure that is on offer to the export dialog and to `quarbor export`.
struct Exportable {
    /// The same view at each step of a range, for a handout.
    struct Steps {
        int count = 0;
        int current = 0;
        std::function<CaptionedFigure(int step, bool showsLegend)> make = {};
        /// Its steps are the nodes of the tree.
        bool areNodes = false;
    };

    QString title;
    /// The suggested file name, without an ending.
    QString fileName;
    std::function<std::unique_ptr<Figure>(bool showsLegend)> make;
    /// Only for a plot.
    QByteArray csv = {};
    Steps steps = {};
    /// What picks it out on the command line.
    QStringList words = {};
    /// It is summarised to a size that the user chose.
    bool limitsItsSize = false;

    static Exportable ofPlot(const QString& title, const QString& fileName, const Plot& plot) {
        return {title, fileName,
                [plot](bool showsLegend) {
                    return makePlotFigure(plot, {620, 400}, showsLegend);
                },
                plot.csv()};
    }
};

} // namespace quarbor
