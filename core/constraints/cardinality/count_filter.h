#pragma once

#include "constraints/cardinality/occurrences.h"

namespace quarbor {

/// The filter of `count`, after Beldiceanu and Contejean's `among` (1994). It is domain consistent once the counted
/// value is fixed. Until then, it removes each choice of that value that cannot occur as often as the count demands.
///
/// An entry is undecided while it has the counted value and some other. The invariant is that the value occurs at least
/// `taken_` and at most `taken_ + undecided_` times. If the count allows no more than the first number, the undecided
/// entries lose the value. If it needs all of the second, they take it.
class CountFilter final : public Filter {
public:
    explicit CountFilter(const ValueCount& rule);

    bool run(Pruner& pruner) override;

    // The two halves of a run, which the kernels call separately. The counted value must be fixed.

    /// Updates the counters if the entry has lost the value or is fixed to it. Returns false if they had already
    /// counted the entry as decided, so that nothing new can follow.
    bool updateEntry(Domains& domains, int entry);
    /// Narrows the count and the entries by the counters. It is sound even if some entries are not yet updated, because
    /// the counters then only give a wider range.
    bool prune(Pruner& pruner);

private:
    /// Whether some number of occurrences in the interval satisfies the relation with some value of the count.
    bool fitsCount(const OperandView& view, Interval occurrences) const;
    bool boundCount(Pruner& pruner, Value value) const;
    bool pruneNotEqual(Pruner& pruner, Value value);
    /// Fixes every undecided entry to the value if `takesIt`, and otherwise removes the value from each.
    template <class Why>
    bool decideUndecided(Pruner& pruner, Value value, bool takesIt, const Why& why);
    /// Completes a reason by saying that the count allows no more occurrences (`isUpper`), or needs all of them.
    Reason addCountLimit(const Pruner& pruner, Reason reason, bool isUpper) const;

    // These apply while the counted value is not yet fixed.
    bool filterOpenValue(Pruner& pruner) const;
    bool countEntriesThatAreTheValue(Pruner& pruner, Interval& occurrences) const;
    bool filterValues(Pruner& pruner, Interval& occurrences) const;
    Reason explainValues(const Pruner& pruner, Interval values) const;
    Reason explainOccurrences(const Pruner& pruner, std::string_view side, Value times) const;

    const ValueCount& rule_;
    /// An upper limit means occurrences ≤ count − strictGap_, and a lower limit occurrences ≥ count + strictGap_. The
    /// relation = has both limits, and ≠ has neither.
    bool hasUpperLimit_, hasLowerLimit_;
    /// 1 for the relations < and >, and 0 for the others.
    Value strictGap_;
    /// The entries' numbers with the undecided ones first, and the place of each entry in that order. An entry that
    /// becomes decided is swapped to just behind them, so backtracking need only restore `undecided_`.
    std::vector<int> order_, placeOf_;
    Trailed undecided_, taken_;
};

} // namespace quarbor
