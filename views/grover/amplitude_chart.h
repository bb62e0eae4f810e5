#pragma once

#include "paint/legend.h"
#include "quantum/grover_state.h"

namespace quarbor {

/// A bar for the amplitude of each item of a Grover search, over a row of names and a row of the amplitudes as numbers.
class AmplitudeChart {
public:
    /// The room at the left for the axis and for the names of the rows.
    static constexpr double axisWidth = 62;
    static constexpr double rowHeight = 18;

    AmplitudeChart() = default;
    /// `measured` is the item that a measurement gave, or none. Without one, the chart also shows the mean, and where
    /// the bars were before the last half step.
    AmplitudeChart(const GroverState& state, QStringList names, int measured);

    void place(const QRectF& area) { area_ = area; }
    bool showsChange() const { return !before_.empty(); }
    Legend legend(const Theme& theme) const;

    /// `progress` runs from 0 to 1 as the bars move to their places. `pointed` is the item under the pointer, or none.
    void paint(Surface& surface, double progress, int pointed) const;
    /// Draws a bar of the item's own style between two heights.
    void paintBar(Surface& surface, int item, double fromY, double toY) const;
    /// Writes a row with a text under each bar. Where they would overlap, the marked items and round numbers stay.
    void paintRow(Surface& surface, double y, const QString& title, const std::function<QString(int)>& textOf) const;
    /// The item whose column holds the point, or none.
    int itemAt(QPointF point) const;

private:
    double yOf(double amplitude) const;
    QRectF columnOf(int item) const;
    QRectF barOf(int item, double fromY, double toY) const;
    double mean() const;

    GroverState state_;
    QStringList names_;
    int measured_ = -1;
    std::vector<double> amplitudes_, before_;
    QRectF area_;
};

} // namespace quarbor
