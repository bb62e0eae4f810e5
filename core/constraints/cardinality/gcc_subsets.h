#pragma once

#include "model/domains.h"

#include <array>
#include <optional>

namespace quarbor {

/// Domain-consistent gcc for runs that nobody watches, when there are as few values as a roster has shifts.
/// It needs no graph: it tries Hall's condition on every set of values. A property test holds it equal to the
/// matchings.
class SubsetGcc {
public:
    static constexpr int mostValues = 8;

    /// Nothing if the values span more than that, or a variable is repeated. The bounds must not contradict.
    static std::optional<SubsetGcc> create(const Scope& vars, const std::vector<Value>& values,
                                           const std::vector<Interval>& times, const Domains& domains);

    bool run(Domains& domains) const;

private:
    /// Bit i stands for the ith value.
    using ValueMask = unsigned;
    template <class Entry>
    using BySet = std::array<Entry, 1U << mostValues>;

    ValueMask domainOf(const Domains& domains, VarId x) const {
        return static_cast<ValueMask>(domains.wordFrom(x, lowest_));
    }
    bool runPass(Domains& domains, bool isUpper) const;

    Scope vars_;
    Value lowest_ = 0;
    ValueMask all_ = 0;
    /// For each set of values, how many variables it has room for and how many it needs.
    std::vector<int> room_, need_;
};

} // namespace quarbor
