#pragma once

#include "base/random.h"
#include "graph/dulmage_mendelsohn.h"
#include "model/options.h"
#include "quantum/filter_ledger.h"

namespace quarbor {

/// The three ways to use quantum filtering in a classical search (Booth et al., §6.1), for one filter's run.
class QuantumFiltering {
public:
    /// `budget` is how many calls are left in bounded mode. Everything must outlive it.
    QuantumFiltering(const QuantumFilterOptions& options, std::uint64_t seed, std::int64_t& budget)
        : options_(options), random_(seed), budget_(budget) {}

    bool hasBudget() const { return options_.mode != FilterMode::Bounded || budget_ > 0; }

    /// A matching and, if it fills the left side, the decomposition. In the modes that can err, either may be wrong.
    GraphAnalysis analyse(const BipartiteGraph& bipartite, GraphObserver* observer);

    /// What the simulator knows of the last analysis, for wording its steps honestly.
    bool lastWasWrong() const { return lastWasWrong_; }
    const FilterLedger& ledger() const { return ledger_; }

private:
    Matching certified(const BipartiteGraph& bipartite, Matching matching, GraphObserver* observer);

    const QuantumFilterOptions& options_;
    Random random_;
    std::int64_t& budget_;
    FilterLedger ledger_;
    bool lastWasWrong_ = false;
};

} // namespace quarbor
