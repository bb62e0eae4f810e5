#pragma once

#include "circuit/compiled/compiler.h"
#include "circuit/estimate.h"
#include "figures/resource_table.h"
#include "plots/plot.h"

// The compiled circuit and its running time in words, for the window and the terminal alike.
namespace quarbor {

/// Our registers beside the paper's, and the gates.
TextTable gateTable(const gates::CompiledWalk& walk, const std::optional<gates::Depths>& depths);

/// The estimate of running time. Each number has the assumption behind it in the row below.
TextTable estimateTable(const Estimate& estimate, const std::vector<Machine>& machines);
QString estimateVerdict(const Estimate& estimate, const std::vector<Machine>& machines);
/// Plots the classical time and each machine's time against the size of the tree.
Plot estimatePlot(const std::optional<Estimate>& estimate, const std::vector<Machine>& machines);

} // namespace quarbor
