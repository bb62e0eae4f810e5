#pragma once

#include "constraints/cardinality/fewest_values.h"
#include "constraints/cardinality/value_rows.h"

namespace quarbor::counting {

/// Entries that share no value with each other, nor with those in use, need a new value each (Bessiere et al., 2006).
/// If the count allows no more, a value that none of them has must go.
///
/// A greedy choice of such entries would not be monotone, so it searches for them exactly, as for a clique with a
/// colouring bound. To keep that cheap it waits until few entries are open, and looks for only a few at first.
class DisjointEntries {
public:
    /// All three must outlive it, and the last two be up to date at each run.
    DisjointEntries(const NValue& rule, const ValueRows& rows, const FewestValues& fewest);

    bool run(Pruner& pruner);

private:
    static constexpr int mostOpen = 2 * wordBits;
    /// Of places in `needy_`.
    using Members = std::array<Word, 2>;

    /// Returns how many entries are open.
    int findNeedy();
    void findOverlaps();
    /// Whether `wanted` of the candidates are disjoint. If so, it adds them to `found_`.
    bool find(Members candidates, int wanted);
    bool removeUnshared(Pruner& pruner, Members everyone, int wanted);
    Reason explain(const Pruner& pruner, bool isTight) const;

    const NValue& rule_;
    const ValueRows& rows_;
    const FewestValues& fewest_;
    BitRows used_;
    std::vector<int> needy_, found_;
    /// For each needy entry, the others that share a value with it.
    std::vector<Members> overlaps_;
};

} // namespace quarbor::counting
