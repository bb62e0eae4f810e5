#pragma once

#include "base/random.h"
#include "propagation/propagator.h"

namespace quarbor {

/// Picks the open variable with the lowest score from a list, taking the earliest on a tie.
///
/// A short list is scanned from its first open variable. A long list is handled like a knock-out tournament: each group
/// of variables has a winner, the winners form the groups of the next round, and so on. The winners are stored on the
/// trail, so backtracking restores them, and only groups with a changed variable are computed again.
///
/// A failure changes the weights of dom/wdeg, and so invalidates every winner. Recomputing them all costs more than a
/// scan, so after a failure the picker scans until the search has gone on for a while without failing.
class VariablePicker {
public:
    /// Below this many variables a scan is faster.
    static constexpr int tournamentFrom = 2000;

    /// `failures` has a count for each variable, if the pick weighs them. It and the propagator must outlive this.
    VariablePicker(const Scope& variables, SearchPhase::Pick pick, Propagator& propagator,
                   const std::vector<std::int64_t>& failures);

    /// The best open variable, or none if all are fixed.
    VarId pick();
    /// The same under forward checking, where a variable with one value may still have to be assigned.
    VarId pickUnassigned() const;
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
    /// The length of the trail when the winners were last brought up to date.
    Trailed playedAt_ = none;
    /// How often the weights have changed, and what that count was when the winners were last brought up to date.
    Value weightChanges_ = 0;
    Trailed playedWithWeights_ = 0;
    int scansLeft_ = 0;
    /// The winner of each group in each round. It is none if the whole group is fixed.
    std::vector<std::vector<Trailed>> winners_;
    std::vector<int> placeOf_, changedPlaces_;
};

} // namespace quarbor
