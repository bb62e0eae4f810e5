#pragma once

#include "network/network_frame.h"

namespace quarbor {

/// How much of the room shapes of these sizes cover, from 0 upwards.
double shareOfRoom(QSizeF room, const std::vector<QSizeF>& sizes);

/// Moves the spots so that shapes of these sizes fill the room evenly and do not overlap, while each stays near its
/// place in the layout. If they cannot fit, the frame is taller than the room, so that a pane scrolls only downwards.
NetworkFrame spreadOver(QSizeF room, std::vector<Spot>& spots, const std::vector<QSizeF>& sizes);

} // namespace quarbor
