#pragma once

#include "walk/quantum_search.h"

// The classical side of a quantum search: the same job by depth-first search.
namespace quarbor {

SearchOptions withClassicalFilters(SearchOptions options);
/// Each bound on the objective gives another tree, in which choices by hand and restarts would mean something else.
SearchOptions unsteered(SearchOptions options);
/// The job's model with the decisions that lead to its start, since that node has another number in each such tree.
Model modelBelowStart(const QuantumJob& job, const StopSignal& stop);

/// Fills in the run's classical counts, and whether it is wrong. They come from the true tree, which a quantum filter
/// may have changed for the walk. Throws Stopped.
void compareWithClassical(const QuantumJob& job, QuantumRun& run, const StopSignal& stop);

} // namespace quarbor
