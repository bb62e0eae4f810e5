#pragma once

#include "circuit/walk_filtering.h"
#include "plots/plot.h"

namespace quarbor {

inline constexpr int mostRoundsPlotted = 6;

/// The size of the tree for each number of rounds of propagation. The key 0 stands for propagating to the fixpoint.
Plot roundsPlot(const std::map<int, TreeSize>& sizes);

/// The cost of filtering at each node, with lines for the greatest cost in its chunk and in the whole tree.
Plot worstCasePlot(const FilteringCosts& costs, int chunkSize);

/// The chance of success against the number of marked items, when the iterations must be fixed beforehand.
Plot amplificationPlot(int listLength, double error);

} // namespace quarbor
