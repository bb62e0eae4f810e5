#pragma once

#include "search/search.h"

namespace quarbor {

/// How often quantum filtering goes wrong on one model, over many seeds.
struct ErrorRates {
    /// The limit on the rounds of each Grover search, if there was one.
    std::optional<int> rounds;
    int runs = 0;
    /// Runs that ended in "unsatisfiable" although the classical search finds a solution.
    int runsLosingEverySolution = 0;
    FilterLedger ledger = {};
};

/// Each run goes to the first solution or to this many nodes.
inline constexpr int errorRateNodeLimit = 60;

/// Runs the search with consecutive seeds, starting from `options.seed`. Returns nothing if it was told to stop.
std::optional<ErrorRates> measureErrorRates(const std::shared_ptr<const Model>& model, SearchOptions options, int runs,
                                            const StopSignal& stop);

} // namespace quarbor
