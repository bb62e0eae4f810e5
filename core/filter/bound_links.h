#pragma once

#include "model/domains.h"

namespace quarbor {

/// A variable or a constant, times a factor. The greatest value of −x stands for the least value of x, so every bound
/// can be treated as an upper bound.
struct Multiple {
    Value factor = 1;
    Operand operand;

    Multiple negated() const { return {-factor, operand}; }
};

/// Says that the upper bound of `head` is at most the greatest of its options.
struct BoundLink {
    /// The upper bound of `term`, plus `offset`. A term without a variable counts as 0.
    struct Option {
        Term term;
        WideValue offset = 0;
    };

    Term head;
    std::vector<Option> options;
    ConstraintId constraint = none;
};

/// Collects how constraints pass on the bounds that keep moving in a long propagation; see CycleBreaker.
///
/// A constraint may state only what its filter enforces on the bounds, now and in all smaller domains. If it stated
/// more, the domains at a node would depend on whether the CycleBreaker happened to run there.
class BoundLinks {
public:
    /// Factors up to this size keep all arithmetic on links within a WideValue.
    static constexpr Value largestFactor = Value{1} << 31;

    /// `earlier` has the bounds that each variable had a while ago. Both must outlive this.
    BoundLinks(const Domains& domains, const std::vector<Interval>& earlier) : domains_(domains), earlier_(earlier) {}

    const Domains& domains() const { return domains_; }
    /// Whether the variable is wide, and the upper bound of the term has fallen since the earlier bounds.
    bool hasMoved(const Term& term) const;
    /// The greatest value of the term, or nothing if that end of its variable is open.
    std::optional<WideValue> upperBound(const Term& term) const;

    /// The links that are added from now on belong to this constraint.
    void beginConstraint(ConstraintId constraint) { constraint_ = constraint; }
    void addLinear(const Linear& linear);
    /// x + gap ≤ y.
    void addAtMost(const Multiple& x, Value gap, const Multiple& y);
    /// The result is at most the greatest of the entries.
    void addChoice(const Multiple& result, const std::vector<Multiple>& entries);
    /// The result equals the greatest of the entries.
    void addMaximum(const Multiple& result, const std::vector<Multiple>& entries);

    const std::vector<BoundLink>& links() const { return links_; }

private:
    std::optional<WideValue> upperBound(const Multiple& multiple) const;
    /// The terms add up to at most `limit`. Their variables must be distinct.
    void addSum(const std::vector<Term>& terms, WideValue limit);
    void add(BoundLink link);

    const Domains& domains_;
    const std::vector<Interval>& earlier_;
    ConstraintId constraint_ = none;
    std::vector<BoundLink> links_;
};

} // namespace quarbor
