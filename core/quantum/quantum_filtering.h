#pragma once

#include "graph/dulmage_mendelsohn.h"
#include "model/options.h"
#include "quantum/grover_finder.h"

namespace quarbor {

/// The three ways to use quantum filtering in a classical search (Booth et al., §6.1), for one filter's run.
class QuantumFiltering {
public:
    /// `budget` is how many calls are left in bounded mode. Everything must outlive it.
    QuantumFiltering(const QuantumFilterOptions& options, std::uint64_t seed, std::int64_t& budget)
        : options_(options), random_(seed), budget_(budget) {}

    bool hasBudget() const { return options_.mode != FilterMode::Bounded || budget_ > 0; }
    bool isExact() const { return options_.mode == FilterMode::Exact; }
    bool onlyCounts() const { return options_.use == QuantumFilterOptions::Use::Counting; }

    /// A matching and, if it fills the left side, the decomposition. In the modes that can err, either may be wrong.
    GraphAnalysis analyse(const BipartiteGraph& bipartite, GraphObserver* observer);

    /// What the simulator knows of the last analysis, for wording its steps honestly.
    bool lastWasWrong() const { return lastWasWrong_; }
    FilterLedger& ledger() { return ledger_; }
    Random& random() { return random_; }

    /// Counts one call, and shares its error among its subroutines. In exact mode only the matching is quantum.
    GroverSettings beginCall(int subroutines);

    /// Runs a classical matching in place of one that failed its check, and charges what that reads.
    template <class Match>
    auto fallBack(GraphObserver* observer, Match match) {
        ++ledger_.fallbacks;
        if (observer != nullptr)
            observer->see({.kind = GraphEvent::Kind::FellBack});
        FilterLedger reads;
        CountingFinder scan(reads);
        auto result = match(scan);
        ledger_.checkQueries += reads.total().classical;
        return result;
    }

private:
    Matching certified(const BipartiteGraph& bipartite, Matching matching, GraphObserver* observer);
    GraphAnalysis analyseByGrover(const BipartiteGraph& bipartite, const GroverSettings& settings,
                                  GraphObserver* observer);
    void countEarlyStopping(const BipartiteGraph& bipartite, bool decomposes);

    const QuantumFilterOptions& options_;
    Random random_;
    std::int64_t& budget_;
    FilterLedger ledger_;
    bool lastWasWrong_ = false;
};

} // namespace quarbor
