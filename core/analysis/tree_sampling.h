#pragma once

#include "search/node_visitor.h"

namespace quarbor {

struct SampledSize {
    double nodes = 0;
    /// Of the mean over the probes. A lopsided tree can be far larger than that suggests.
    double standardError = 0;
    /// 0 if the nodes were counted.
    int probes = 0;

    bool isExact() const { return probes == 0; }
};

/// As many nodes as take a second or so. It goes by the model's size, so that it is the same on every machine.
std::int64_t nodeBudgetOf(const Model& model);

/// Counts the NodeVisitor's tree or, past the budget, samples it: a random path's products of child counts sum to an
/// unbiased estimate (Knuth, "Estimating the efficiency of backtrack programs", 1975). Throws Stopped.
SampledSize sampleTreeSize(const Model& model, const SearchOptions& options, std::int64_t budget,
                           const StopSignal& stop);

} // namespace quarbor
