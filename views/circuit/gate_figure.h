#pragma once

#include "circuit/compiled/program.h"
#include "paint/figure.h"

#include <memory>

namespace quarbor {

/// Some ops of one block: its calls over registers or, if it has none, its gates over qubits.
struct GateScene {
    std::shared_ptr<const gates::Program> program;
    int block = 0;
    bool isInverse = false;
    /// The op that has just been applied.
    int current = none;
    bool showsLegend = true;
};

/// A block that does not fit in `room` is cut into pages, and it shows the one with the current op.
std::unique_ptr<Figure> makeGateFigure(GateScene scene, QSizeF room);

} // namespace quarbor
