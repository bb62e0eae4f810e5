#pragma once

#include "model/model.h"
#include "network/variable_card.h"

namespace quarbor {

/// Maps the spots of a layout, which takes no account of the sizes of things, to the points of a figure.
struct NetworkFrame {
    QPointF origin;
    /// The figure's units for each unit of the layout, along each axis.
    QSizeF stretch{1, 1};
    /// The room that the graph takes.
    QSizeF size;
    CardStyle style = CardStyle::Wide;

    QPointF pointOf(Spot spot) const { return origin + QPointF(spot.x * stretch.width(), spot.y * stretch.height()); }
    Spot spotAt(QPointF point) const {
        return {(point.x() - origin.x()) / stretch.width(), (point.y() - origin.y()) / stretch.height()};
    }
    /// The scale at which the graph would fit the room, or 1 if it does already.
    double scaleWithin(QSizeF room) const {
        return std::min({1.0, room.width() / size.width(), room.height() / size.height()});
    }
};

/// The frame that comes nearest to fitting the room, while shapes of these sizes at these spots stay `gap` apart.
NetworkFrame frameWithin(QSizeF room, const std::vector<Spot>& spots, const std::vector<QSizeF>& sizes, double gap);

} // namespace quarbor
