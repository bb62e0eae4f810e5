#pragma once

#include <QColor>

namespace quarbor {

/// Colours from the Okabe–Ito palette. The views pair each with a shape or a dash, so none carries meaning alone.
struct Theme {
    QColor paper, window, border, ink, muted, faint;
    QColor blue, sky, green, orange, vermilion, purple;
    bool isDark = false;

    static Theme light();
    static Theme dark();
    Theme greyscale() const;
    bool operator==(const Theme&) const = default;

    /// The colour mixed with that of the paper. The result is opaque, so that it looks the same in every format.
    QColor tint(const QColor& colour, double strength = 0.18) const;
    /// The colour, moved towards the ink until it reads well as text.
    QColor readable(const QColor& colour) const;
    /// One of a few colours that tell groups apart. They repeat.
    QColor series(int index) const;
};

} // namespace quarbor
