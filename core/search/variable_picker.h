#pragma once

#include "filter/propagator.h"

namespace quarbor {

/// Picks the open variable with the lowest score from a list, the earliest on a tie.
///
/// A cursor passes the fixed variables at the front. A long list is not scanned at all, but plays a knock-out
/// tournament whose winners are undone with the domains, so only the groups with a changed variable play again.
class VariablePicker {
public:
    /// Below this many variables a scan is faster.
    static constexpr int tournamentFrom = 2000;

    /// `failures` has a count for each variable, if the pick weighs them. It and the propagator must outlive this.
    VariablePicker(const Scope& variables, SearchPhase::Pick pick, Propagator& propagator,
                   const std::vector<std::int64_t>& failures);

    /// None if all are fixed.
    VarId pick();

private:
    static constexpr int groupSize = 32;

    double score(VarId x) const;
    VarId scan() const;
    VarId playTournament();
    void play(std::size_t round, int group);

    Scope variables_;
    SearchPhase::Pick pick_;
    const Propagator& propagator_;
    Domains& domains_;
    const std::vector<std::int64_t>& failures_;
    Trailed firstOpen_ = 0;
    /// The length of the trail when the winners were last right.
    Trailed playedAt_ = none;
    /// By round and group; a winner is none if its whole group is fixed.
    std::vector<std::vector<Trailed>> winners_;
    std::vector<int> placeOf_, stale_;
};

} // namespace quarbor
