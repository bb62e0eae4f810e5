#pragma once

#include "constraints/cardinality/occurrences.h"

namespace quarbor::counting {

/// The number of entries that equal a value lies between those that are fixed to it and those that still have it
/// (Beldiceanu and Contejean's `among`, 1994). Domain consistent once the value is fixed. Until then, a value stays
/// only if its two numbers fit the count.
class CountFilter final : public Filter {
public:
    explicit CountFilter(const ValueCount& rule);

    bool run(Pruner& pruner) override;

    // The two halves of a run, for a kernel that hears of each entry by itself. The value must be fixed.
    /// Counts the entry if it has lost the value or has only that one, and tells whether it was still undecided.
    bool review(Domains& domains, int entry);
    /// Draws the conclusions. Entries that have not been reviewed only make them weaker.
    bool conclude(Pruner& pruner);

private:
    bool fitsCount(const OperandView& view, Interval occurrences) const;
    bool boundCount(Pruner& pruner, Value value) const;
    bool concludeUnequal(Pruner& pruner, Value value);
    /// Gives the value to every undecided entry, or takes it from each.
    template <class Why>
    bool decideRest(Pruner& pruner, Value value, bool takesIt, const Why& why);
    Reason withLimit(const Pruner& pruner, Reason reason, bool isUpper) const;

    bool filterOpenValue(Pruner& pruner) const;
    bool countOwnEntries(Pruner& pruner, Interval& hull) const;
    bool filterValues(Pruner& pruner, Interval& hull) const;
    Reason explainValues(const Pruner& pruner, Interval values) const;
    Reason explainHull(const Pruner& pruner, std::string_view side, Value times) const;

    const ValueCount& rule_;
    /// The relation as occurrences ≤ count - gap_, occurrences ≥ count + gap_, both or neither.
    bool isCapped_, isDemanded_;
    Value gap_;
    /// The undecided entries come first. `placeOf_` is the inverse.
    std::vector<int> order_, placeOf_;
    Trailed undecided_, taken_;
};

} // namespace quarbor::counting
