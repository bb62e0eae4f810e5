#pragma once

#include "circuit/resources.h"
#include "paint/figure.h"

#include <memory>

namespace quarbor {

/// The blocks of one circuit over its registers.
struct CircuitPanel {
    Block circuit;
    /// The block that has just been applied.
    int current = none;
    QString caption = {};
};

/// Draws the panels one above the other. Each has the given `wires` or, if none are given, the wires that it uses.
std::unique_ptr<Figure> makeCircuitFigure(std::vector<CircuitPanel> panels, const RegisterWidths& widths,
                                          bool showsLegend, const std::vector<Wire>& wires = {});

/// The figure of the paper's three circuits: the reflection W_A, the branching operator U_br, and the child count
/// within a chunk.
std::unique_ptr<Figure> makeThreeCircuitsFigure(const RegisterWidths& widths, bool showsLegend);

/// The wires that the circuit changes or reads, in order.
std::vector<Wire> wiresOf(const Block& circuit);

} // namespace quarbor
