#pragma once

#include "plots/plot.h"
#include "walk/walk_experiments.h"

namespace quarbor {

Plot phasePlot(const PhasePicture& phases);
Plot spectrumPlot(const std::vector<SpectralLine>& spectrum);

/// Bars for the searches that could run, beside classical search: their work, or the queries of their filters.
Plot searchesPlot(const std::map<TreeAlgorithm, SearchCost>& costs, bool showsQueries);

/// These three plot the chunky search against the size of its chunks.
Plot chunkCallsPlot(const std::map<int, SearchCost>& costs);
Plot chunkPrecisionPlot(const std::map<int, SearchCost>& costs);
Plot chunkSuccessPlot(const std::map<int, SearchCost>& costs);

/// Each search's work over that of classical search, against the size of the tree.
Plot growthPlot(const std::map<TreeAlgorithm, Growth>& growths);

} // namespace quarbor
