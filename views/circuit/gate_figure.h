#pragma once

#include "circuit/compiled/program.h"
#include "paint/figure.h"

#include <memory>

namespace quarbor {

/// The block of a compiled circuit to draw. If it calls other blocks, the figure has a row for each register. If it has
/// only gates, it has a row for each qubit.
struct GateScene {
    std::shared_ptr<const gates::Program> program;
    int block = 0;
    bool isInverse = false;
    /// The op that has just been applied.
    int current = none;
    bool showsLegend = true;
};

/// A block that does not fit in `room` is cut into pages, and the figure shows the page with the current op.
std::unique_ptr<Figure> makeGateFigure(GateScene scene, QSizeF room);

} // namespace quarbor
