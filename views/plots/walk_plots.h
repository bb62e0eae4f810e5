#pragma once

#include "plots/plot.h"
#include "walk/walk_experiments.h"

namespace quarbor {

Plot phasePlot(const PhasePicture& phases);
Plot spectrumPlot(const std::vector<SpectralLine>& spectrum);

/// Bars for the searches that could run, beside the nodes of classical search.
Plot searchesPlot(const std::map<TreeAlgorithm, SearchCost>& costs);

/// By chunk size.
Plot chunkCallsPlot(const std::map<int, SearchCost>& costs);
Plot chunkPrecisionPlot(const std::map<int, SearchCost>& costs);

Plot growthPlot(const std::vector<DetectionCost>& costs);

} // namespace quarbor
