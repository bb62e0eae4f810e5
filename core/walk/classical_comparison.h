#pragma once

#include "walk/quantum_search.h"

// Runs the job of a quantum search by classical depth-first search, to compare their answers and their costs.
namespace quarbor {

SearchOptions withClassicalFilters(SearchOptions options);
/// The options without choices made by hand and without restarts. Optimisation needs this, because each bound on the
/// objective gives another tree, in which those would mean something else.
SearchOptions unsteered(SearchOptions options);
/// The job's model, with the decisions that lead to its start node added as constraints. Optimisation needs this,
/// because that node has another number in each of its trees.
Model modelBelowStart(const QuantumJob& job, const StopSignal& stop);

/// Fills in the run's classical counts, and whether its answer is wrong. Both come from the true tree. The walk may
/// have run on a different one, if a quantum filter erred. Throws Stopped.
void compareWithClassical(const QuantumJob& job, QuantumRun& run, const StopSignal& stop);

} // namespace quarbor
