#pragma once

#include "constraints/cardinality/occurrences.h"

namespace quarbor {

/// A lower bound on the count of `nvalue` (Beldiceanu, 2001; Bessiere et al., "Filtering algorithms for the NValue
/// constraint", 2006).
///
/// A value is used if some entry is fixed to it, and an entry is uncovered if it has no used value in its domain. The
/// uncovered entries need new values, and there must be one within the range of each. A set of values that meets every
/// range is said to pierce them. So the count is at least the number of used values plus the size of a smallest
/// piercing set. If the count allows no more than that, every entry must take a used value or a value of some smallest
/// piercing set.
///
/// This bound never falls as the domains shrink, so the filter is monotone. A greedy choice of disjoint domains, which
/// is the other common bound, would not be.
class FewestValues {
public:
    explicit FewestValues(const NValue& rule) : rule_(rule) {}

    bool run(Pruner& pruner);

    /// The values of the fixed entries at the last run, in rising order.
    const std::vector<Value>& used() const { return used_; }
    /// "The values 1 and 3 are in use".
    Reason explainUsed(const Pruner& pruner) const;
    /// Says that, besides the used values, the `uncovered` variables need `newCount` new ones. With `isAtLimit` it adds
    /// that the count allows no more.
    Reason explain(const Pruner& pruner, Scope uncovered, int newCount, bool isAtLimit) const;

private:
    struct Uncovered {
        VarId variable;
        Interval range;
    };

    void classifyEntries(const Domains& domains);
    bool hasUsedValue(const Domains& domains, VarId x) const;
    void pierceRanges();
    bool findSharedValues(const Domains& domains);
    bool keepAllowed(Pruner& pruner, VarId x, Word allowedNearBase) const;
    Reason explain(const Pruner& pruner, int newCount, bool isAtLimit) const;

    const NValue& rule_;
    std::vector<Value> used_;
    /// The least value of any entry. Sets of values among the 64 from there are also kept as one word, with bit i for
    /// base_ + i, since most domains lie entirely within that stretch.
    Value base_ = 0;
    Word usedNearBase_ = 0;
    /// The entries that have no used value.
    std::vector<Uncovered> uncovered_;
    /// After pierceRanges(), the range in which each value of a smallest piercing set can lie. findSharedValues()
    /// replaces that by a list of the choices for a single new value.
    std::vector<Interval> newValues_;
    /// The used values and the possible new ones, in rising order.
    std::vector<Interval> allowed_;
};

} // namespace quarbor
