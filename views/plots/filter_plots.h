#pragma once

#include "analysis/error_rates.h"
#include "analysis/scaling.h"
#include "plots/plot.h"

namespace quarbor {

/// Each improving solution against the node at which it was found.
Plot objectivePlot(const Model& model, const std::vector<Improvement>& improvements, NodeId lastNode, NodeId current);

/// Running totals of quantum and classical queries over the nodes of one search.
Plot queryHistoryPlot(const std::vector<QuerySample>& history, NodeId current);

/// The counts of queries against the size of the graph. With `asRatio`, each is divided by the best classical count,
/// which makes the crossover easier to see.
Plot scalingPlot(const std::vector<ScalingRow>& rows, bool asRatio);
/// A scaling plot with only its main curves: the quantum queries of a list, and those of the two classical filters.
Plot withoutQueryDetails(Plot plot);

Plot errorRatePlot(const std::vector<ErrorRates>& rates, const QuantumFilterOptions& options);

/// Theory: the bounds on matching, for n-by-n graphs with n^exponent edges.
Plot matchingBoundsPlot(double exponent, bool countsLogs);
/// Theory: which bound is smallest, over the variables and the edges, for a number of values.
Plot matchingRegimePlot(double values, bool countsLogs);

} // namespace quarbor
