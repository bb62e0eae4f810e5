#pragma once

#include "plots/plot.h"
#include "quantum/grover_state.h"

// The figures of a Grover search that stands alone, over a list of numbered items. Each fills the room that it is
// given.
namespace quarbor {

struct ListScene {
    GroverState state;
    /// The items that the measurements of this state gave, in order.
    std::vector<int> outcomes = {};
    /// A lesson hides the chance while it asks for it.
    bool showsChance = true;
    bool showsLegend = true;
};

/// The amplitudes, with a tally of the outcomes under them. The target of a bar has the bar's item as its `block`.
std::unique_ptr<Figure> makeAmplitudesFigure(const ListScene& scene, QSizeF room);
std::unique_ptr<Figure> makeRotationFigure(const ListScene& scene, QSizeF room);
/// The queries that it takes to find a marked item, by Grover search and classically.
std::unique_ptr<Figure> makeListQueriesFigure(const ListScene& scene, QSizeF room);
/// The chance of a marked item after each number of iterations, beside that of a classical search with as many queries.
Plot groverChancePlot(const GroverState& state, int lastIteration);

} // namespace quarbor
