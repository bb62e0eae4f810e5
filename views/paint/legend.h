#pragma once

#include "paint/surface.h"

#include <functional>
#include <span>
#include <vector>

namespace quarbor {

/// A centred row of keys, which wraps when it must.
class Legend {
public:
    static constexpr double rowHeight = 22;
    /// Paints the small picture of a key around the given point.
    using Sample = std::function<void(Surface&, QPointF centre)>;

    explicit Legend(bool hasNotation = false) : hasNotation_(hasNotation) {}

    void add(QString label, Sample sample, double sampleWidth = 16);
    void addLine(QString label, const Stroke& stroke);
    void addSwatch(QString label, const QColor& fill, const Stroke& stroke = {});

    /// The keys whose colour appears in what `paintDrawing` paints. A figure keeps room for all its keys, so that it
    /// does not change its size from step to step, and shows only these.
    Legend keysUsedBy(const Theme& theme, QSizeF size, const std::function<void(Surface&)>& paintDrawing) const;

    /// The width that the keys need to stand in one row.
    double width() const;
    double height(double room) const { return rowHeight * static_cast<double>(rowsWithin(room).size()); }
    void paint(Surface& surface, const QRectF& area) const;

private:
    struct Key {
        QString label;
        Sample sample;
        double sampleWidth;
        double width;
    };

    std::vector<std::span<const Key>> rowsWithin(double room) const;
    static double widthOf(std::span<const Key> row);

    bool hasNotation_;
    std::vector<Key> keys_;
};

} // namespace quarbor
