#pragma once

#include "paint/figure.h"

#include <memory>

// Plots. A Plot is plain data: axes, series of points, markers and regions. The other files of this folder build one
// from the results of an experiment. makePlotFigure() draws it, and csv() writes the same numbers for a spreadsheet.
namespace quarbor {

struct PlotPoint {
    double x = 0;
    double y = 0;
    /// The ends of the error bar, such as the least and the greatest result over the seeds. If they are equal there is
    /// no bar.
    double low = 0;
    double high = 0;
    /// The node that a click on the point goes to, or none.
    NodeId node = none;
    bool operator==(const PlotPoint&) const = default;
};

struct PlotSeries {
    enum class Kind : std::uint8_t {
        /// Markers on a solid line.
        Measured,
        /// A dashed line with no markers, and "(theory)" after its name.
        Theory,
        /// A dotted line that carries on the measured series of its colour. They share one key, "calculated".
        Calculated,
        /// A measured level that holds from each point to the next.
        Steps,
        Points,
        Bars,
    };

    QString name;
    Kind kind = Kind::Measured;
    QColor Theme::*colour = &Theme::blue;
    std::vector<PlotPoint> points = {};
    /// If set, the legend shows this and only the CSV uses `name`. If it is an empty text, the series is left out of
    /// the legend.
    std::optional<QString> legendName = std::nullopt;

    void add(double x, double y) { points.push_back({x, y}); }
    bool operator==(const PlotSeries&) const = default;
};

/// A labelled line across the plot.
struct PlotMarker {
    Qt::Orientation orientation = Qt::Vertical;
    double at = 0;
    QString label = {};
    bool operator==(const PlotMarker&) const = default;
};

/// The cells of a map that share one answer.
struct PlotRegion {
    QString name;
    QColor Theme::*colour = &Theme::blue;
    std::vector<QRectF> cells = {};
    bool operator==(const PlotRegion&) const = default;
};

struct PlotAxis {
    QString label;
    bool isLogarithmic = false;
    /// If there is no range, the axis is fitted to the data.
    std::optional<std::pair<double, double>> range = std::nullopt;
    /// Places and their labels. If there are any, they replace the numbers on the axis.
    std::vector<std::pair<double, QString>> ticks = {};
    bool operator==(const PlotAxis&) const = default;
};

/// A plot as plain data.
struct Plot {
    PlotAxis x, y;
    std::vector<PlotSeries> series = {};
    std::vector<PlotMarker> markers = {};
    std::vector<PlotRegion> regions = {};
    /// Shown in place of a plot that has no data, to say how to get some.
    QStringList whenEmpty = {};
    /// Writes the label of the y axis above the plot and not beside it, which saves width in a narrow column.
    bool hasLabelAbove = false;

    bool isEmpty() const;
    /// The data as CSV, with a row for each point or cell.
    QByteArray csv() const;
    bool operator==(const Plot&) const = default;
};

/// Draws the plot with QCustomPlot, which needs a QApplication.
std::unique_ptr<Figure> makePlotFigure(Plot plot, QSizeF size, bool showsLegend = true);

/// The point at x whose y is hits / trials, with an error bar of one standard error on each side.
PlotPoint shareOf(double x, std::int64_t hits, std::int64_t trials);

/// Quotes a text for CSV. An apostrophe is put in front if a spreadsheet would take the text for a formula.
QString csvText(QString text);

/// Writes a number in a few characters: 0.25, 950, 1.2k, 38k, 4.1M.
QString briefNumber(double number);

} // namespace quarbor
