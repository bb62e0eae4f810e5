#pragma once

#include "constraints/kernels.h"

#include <tuple>

namespace quarbor {

/// The two sides of a linear constraint, in the form that the kernels need. The variables are distinct and were not
/// fixed when it was made, and every partial sum fits in 64 bits with room to spare.
struct SmallSum {
    std::vector<Term> terms;
    Value rhs = 0;

    SmallSum negated() const;
    bool hasUnitCoefficients() const;
};

/// The flag of a reified equation or disequation, and what each of its values demands.
struct EqualityFlag {
    VarId variable = none;
    /// The flag's value for "equal".
    Value equal = 1;
    /// Whether the flag's value for "equal" demands equality, and whether its other value demands a difference. A
    /// half-reified constraint has only one of the two.
    bool enforcesEqual = true, enforcesDifferent = true;
};

/// Adds kernels for sum ≤ rhs. If the guard has a variable, they enforce that only once it has the guard's value.
void addInequality(Scheduler& scheduler, SmallSum sum, Literal guard = {});
void addEquation(Scheduler& scheduler, const SmallSum& sum);
void addDisequation(Scheduler& scheduler, const SmallSum& sum);
void addReifiedEquation(Scheduler& scheduler, const SmallSum& sum, EqualityFlag flag);

/// A term with a coefficient of 1 or −1 that is known at compile time, so that multiplying and dividing cost nothing.
template <Value Sign>
struct UnitTerm {
    static constexpr Value coefficient = Sign;
    VarId variable = none;
};
using Plus = UnitTerm<1>;
using Minus = UnitTerm<-1>;

template <class... Terms, class Visit>
[[gnu::always_inline]] inline void forEachTerm(const std::tuple<Terms...>& terms, Visit visit) {
    std::apply([&](const Terms&... each) { (visit(each), ...); }, terms);
}

template <class Visit>
void forEachTerm(const std::vector<Term>& terms, Visit visit) {
    std::ranges::for_each(terms, visit);
}

/// Calls `use` with the terms in the most specific of a few types: a tuple for the common short sums such as x − y, and
/// otherwise a vector. A kernel is a template over that type, so each shape gets code of its own without a loop.
template <class Use>
void withShapeOf(std::vector<Term> terms, Use use) {
    std::ranges::sort(terms, std::greater(), &Term::coefficient);
    const auto are = [&](std::initializer_list<Value> coefficients) {
        return std::ranges::equal(terms, coefficients, {}, &Term::coefficient);
    };
    if (are({1, -1}))
        use(std::tuple(Plus{terms[0].variable}, Minus{terms[1].variable}));
    else if (are({1, 1, -1}))
        use(std::tuple(Plus{terms[0].variable}, Plus{terms[1].variable}, Minus{terms[2].variable}));
    else if (are({1, -1, -1}))
        use(std::tuple(Plus{terms[0].variable}, Minus{terms[1].variable}, Minus{terms[2].variable}));
    else if (terms.size() == 1)
        use(std::tuple(terms[0]));
    else if (terms.size() == 2)
        use(std::tuple(terms[0], terms[1]));
    else
        use(std::move(terms));
}

/// The least value of coefficient · variable.
template <class AnyTerm>
Value leastOf(const Domains& domains, const AnyTerm& term) {
    return term.coefficient * (term.coefficient > 0 ? domains.min(term.variable) : domains.max(term.variable));
}

/// The term's greatest value minus its least.
template <class AnyTerm>
Value spanOf(const Domains& domains, const AnyTerm& term) {
    return std::abs(term.coefficient) * (domains.max(term.variable) - domains.min(term.variable));
}

/// How far the variable can move if its term may move by `room`. It avoids the slow division when the coefficient is
/// ±1.
template <class AnyTerm>
Value stepsWithin(const AnyTerm& term, Value room) {
    return std::abs(term.coefficient) == 1 ? room : room / std::abs(term.coefficient);
}

/// Keeps a term within `slack` of its least value. The slack must not be negative, so the domain cannot become empty.
template <class AnyTerm>
void limitRise(Domains& domains, const AnyTerm& term, Value slack) {
    if (spanOf(domains, term) <= slack)
        return;
    if (const VarId x = term.variable; term.coefficient > 0)
        domains.keepAtMost(x, domains.min(x) + stepsWithin(term, slack));
    else
        domains.keepAtLeast(x, domains.max(x) - stepsWithin(term, slack));
}

} // namespace quarbor
