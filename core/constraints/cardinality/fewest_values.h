#pragma once

#include "constraints/cardinality/occurrences.h"

namespace quarbor::counting {

/// The half of `nvalue` that keeps the number of different values from being too high.
///
/// The entries need the values in use, and for those that have none of these, as many new values as it takes to
/// pierce all their ranges (Beldiceanu, 2001; Bessiere et al., "Filtering algorithms for the NValue constraint",
/// 2006). If the count allows no more, a new value must belong to some smallest piercing. Unlike a greedy independent
/// set of the domains, that bound never falls as they shrink.
class FewestValues {
public:
    explicit FewestValues(const NValue& rule) : rule_(rule) {}

    bool run(Pruner& pruner);

    /// The values of the fixed entries at the last run, rising.
    const std::vector<Value>& used() const { return used_; }
    /// "1 and 3 are in use".
    Reason explainUsed(const Pruner& pruner) const;
    /// Besides those, the `needy` variables need `fresh` new ones; and if `isTight`, the count allows no more.
    Reason explain(const Pruner& pruner, Scope needy, int fresh, bool isTight) const;

private:
    struct Needy {
        VarId variable;
        Interval range;
    };

    void survey(const Domains& domains);
    bool hasUsedValue(const Domains& domains, VarId x) const;
    void pierce();
    bool findSharedValues(const Domains& domains);
    bool keepAllowed(Pruner& pruner, VarId x, Word nearBase) const;
    Reason explain(const Pruner& pruner, int fresh, bool isTight) const;

    const NValue& rule_;
    std::vector<Value> used_;
    /// The least value of any entry, and the used values among the 64 from there.
    Value base_ = 0;
    Word usedNearBase_ = 0;
    /// The entries that have no used value.
    std::vector<Needy> needy_;
    /// Where each new value can lie.
    std::vector<Interval> fresh_;
    std::vector<Interval> allowed_;
};

} // namespace quarbor::counting
