#pragma once

#include "base/random.h"
#include "propagation/propagator.h"

namespace quarbor {

/// Picks the open variable with the lowest score from a list, the earliest on a tie.
///
/// A cursor passes the fixed variables at the front. A long list is not scanned at all, but plays a knock-out
/// tournament whose winners are undone with the domains, so only the groups with a changed variable play again.
/// A failure changes the weights of dom/wdeg, and all groups must then play again. That costs more than a scan, so it
/// waits until the search has gone on for a while without failing.
class VariablePicker {
public:
    /// Below this many variables a scan is faster.
    static constexpr int tournamentFrom = 2000;

    /// `failures` has a count for each variable, if the pick weighs them. It and the propagator must outlive this.
    VariablePicker(const Scope& variables, SearchPhase::Pick pick, Propagator& propagator,
                   const std::vector<std::int64_t>& failures);

    /// None if all are fixed.
    VarId pick();
    /// Any open variable, each with the same chance. None if all are fixed.
    VarId pickAtRandom(Random& random);
    /// Call this whenever `failures` has changed.
    void noteNewWeights();

private:
    static constexpr int groupSize = 32;
    static constexpr int scansAfterNewWeights = 64;

    /// Moves the cursor past the fixed variables, and tells whether an open one is left.
    bool findFirstOpen();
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
    /// How often the weights have changed, and how often they had when the winners were last right.
    Value weightChanges_ = 0;
    Trailed playedWithWeights_ = 0;
    int scansLeft_ = 0;
    /// By round and group; a winner is none if its whole group is fixed.
    std::vector<std::vector<Trailed>> winners_;
    std::vector<int> placeOf_, stale_;
};

} // namespace quarbor
