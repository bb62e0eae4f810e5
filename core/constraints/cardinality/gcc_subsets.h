#pragma once

#include "model/domains.h"

#include <array>
#include <optional>

namespace quarbor {

/// A domain-consistent filter for `gcc` that gives no reasons, for as few values as a roster has shifts. It needs no
/// graph, because it can afford to test Hall's condition on every set S of values:
/// - The variables whose domains lie within S must not outnumber the sum of its upper bounds. If the two are equal,
///   those variables fill S, and all others lose its values.
/// - The variables whose domains meet S must be at least the sum of its lower bounds. If the two are equal, S needs all
///   those variables, and they lose every value outside it.
///
/// A property test checks that it leaves the same domains as the matchings.
class SubsetGcc {
public:
    static constexpr int mostValues = 8;

    /// Returns nothing if the values span more than `mostValues`, or if a variable is repeated. `times` has the bounds
    /// of each value, and no lower bound may exceed its upper one.
    static std::optional<SubsetGcc> create(const Scope& vars, const std::vector<Value>& values,
                                           const std::vector<Interval>& times, const Domains& domains);

    bool run(Domains& domains) const;

private:
    /// A set of values, with bit i for lowest_ + i.
    using ValueMask = unsigned;
    template <class Entry>
    using BySet = std::array<Entry, 1U << mostValues>;

    ValueMask domainOf(const Domains& domains, VarId x) const {
        return static_cast<ValueMask>(domains.wordFrom(x, lowest_));
    }
    bool runPass(Domains& domains, bool isUpper) const;

    Scope vars_;
    Value lowest_ = 0;
    ValueMask allValues_ = 0;
    /// For each set of values, how many variables it has room for and how many it needs.
    std::vector<int> room_, need_;
};

} // namespace quarbor
