#pragma once

#include "constraints/cardinality/fewest_values.h"
#include "constraints/cardinality/value_rows.h"

namespace quarbor {

/// A second lower bound on the count of `nvalue` (Bessiere et al., 2006), which sees the holes in domains. Uncovered
/// entries, in the sense of FewestValues, need a new value each if their domains are pairwise disjoint. If the count
/// allows no more than that, an unused value that none of them has would be one too many, so every entry loses it.
///
/// A greedy choice of such entries would not be monotone, so this searches for them exactly, in the way that a clique
/// is found with a colouring bound. To keep that cheap it waits until few entries are open, and looks only for small
/// sets until even fewer are.
class DisjointEntries {
public:
    /// All three arguments must outlive it. `rows` and `fewest` must be up to date whenever it runs.
    DisjointEntries(const NValue& rule, const ValueRows& rows, const FewestValues& fewest);

    bool run(Pruner& pruner);

private:
    /// It does nothing while more entries than this are open, so that a set of them fits in two words.
    static constexpr int mostOpen = 2 * wordBits;
    /// A set of uncovered entries, with bit i for uncovered_[i].
    using EntrySet = std::array<Word, 2>;

    /// Fills `uncovered_`, and returns how many entries are open.
    int findUncovered();
    void findOverlaps();
    /// Whether there are `wanted` candidates with pairwise disjoint domains. If so, it adds them to `found_`.
    bool findDisjoint(EntrySet candidates, int wanted);
    bool removeExtraValues(Pruner& pruner, EntrySet allUncovered, int wanted);
    Reason explain(const Pruner& pruner, bool isAtLimit) const;

    const NValue& rule_;
    const ValueRows& rows_;
    const FewestValues& fewest_;
    BitRows used_;
    std::vector<int> uncovered_, found_;
    /// For each uncovered entry, the others that share a value with it.
    std::vector<EntrySet> overlaps_;
};

} // namespace quarbor
