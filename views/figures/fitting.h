#pragma once

#include "paint/figure.h"

#include <functional>
#include <memory>

namespace quarbor {

/// The space for a figure in a printed document. A fitted figure is no larger, and has no text smaller than
/// `leastPoints`.
struct Fit {
    double widthCm = 8.5;
    double heightCm = 24;
    double leastPoints = 6;

    static Fit column() { return {}; }
    static Fit page() { return {17}; }
    static Fit slide() { return {24, 13, 10}; }
    static constexpr double narrowestCm = 5, widestCm = 100;

    /// "column", "page", "slide", or a width in cm, mm, in or pt. Throws InputError.
    static Fit parse(const QString& text);
    QString word() const;
    bool operator==(const Fit&) const = default;
};

struct FittedFigure {
    std::unique_ptr<Figure> figure;
    /// Pixels at 96 to the inch, for each of the figure's units.
    double scale = 1;
};

/// Lays a figure out for `room`, the available size in the figure's units. In those units, text smaller than
/// `printedTextSize` could not be read.
using RoomMaker = std::function<std::unique_ptr<Figure>(bool showsLegend, QSizeF room)>;

/// Scales a figure to fit. If its text would become too small, it is cut into strips, one under the other. What the
/// strips cannot hold is left out, and so is a label that would cover another, and a caption says so. `note` ends that
/// caption, and is never left out.
FittedFigure fitFigure(const RoomMaker& make, bool showsLegend, const Fit& fit, const QString& note = {});

} // namespace quarbor
