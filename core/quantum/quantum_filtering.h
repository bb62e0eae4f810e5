#pragma once

#include "graph/dulmage_mendelsohn.h"
#include "model/options.h"
#include "quantum/grover_finder.h"

namespace quarbor {

/// Quantum filtering inside a classical search, for one run of one filter (Booth et al., §6.1).
///
/// A Grover search can miss a neighbour, and the filter may then remove a value that belongs to a solution. The three
/// modes deal with that in different ways:
///
/// - Exact mode uses quantum search only for the matching, checks the result classically, and repeats it classically if
///   the check fails. Invariant: its result is never wrong.
/// - Bounded mode is quantum throughout for a budget of calls, and then classical. All those calls share the allowed
///   error.
/// - Heuristic mode is always quantum, and allows the error to each call.
class QuantumFiltering {
public:
    /// `budget` is the number of calls that are left in bounded mode. The options and the budget must outlive this
    /// object.
    QuantumFiltering(const QuantumFilterOptions& options, std::uint64_t seed, std::int64_t& budget)
        : options_(options), random_(seed), budget_(budget) {}

    bool hasBudget() const { return options_.mode != FilterMode::Bounded || budget_ > 0; }
    bool isExact() const { return options_.mode == FilterMode::Exact; }
    /// Whether the caller wants only the counts of the classical routines, so that no quantum search is simulated.
    bool onlyCounts() const { return options_.use == QuantumFilterOptions::Use::Counting; }

    /// Finds a maximum matching and, if that covers the left side, the edges to remove. Outside exact mode, either may
    /// be wrong.
    GraphAnalysis analyse(const BipartiteGraph& bipartite, GraphObserver* observer);

    /// Whether the last result differed from the classical one. It is for telling the user; no algorithm may act on it.
    bool lastWasWrong() const { return lastWasWrong_; }
    FilterLedger& ledger() { return ledger_; }
    Random& random() { return random_; }

    /// Counts one call, and divides its error among its subroutines. In exact mode the matching gets all of it.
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
    Matching checkOrFallBack(const BipartiteGraph& bipartite, Matching matching, GraphObserver* observer);
    GraphAnalysis analyseByGrover(const BipartiteGraph& bipartite, const GroverSettings& settings,
                                  GraphObserver* observer);
    /// Counts the reads of the best classical filter, which stops as soon as its result is certain.
    void countEarlyStopping(const BipartiteGraph& bipartite, bool decomposes);

    const QuantumFilterOptions& options_;
    Random random_;
    std::int64_t& budget_;
    FilterLedger ledger_;
    bool lastWasWrong_ = false;
};

} // namespace quarbor
