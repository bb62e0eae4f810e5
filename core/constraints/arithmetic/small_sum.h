#pragma once

#include "constraints/kernels.h"

#include <tuple>

namespace quarbor {

/// Terms over distinct, open variables, and a right-hand side. No partial sum of them comes near 64 bits.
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
    bool enforcesEqual = true, enforcesDifferent = true;
};

/// sum ≤ rhs, once the guard holds. A guard without a variable always does.
void addInequality(Scheduler& scheduler, SmallSum sum, Literal guard = {});
void addEquation(Scheduler& scheduler, const SmallSum& sum);
void addDisequation(Scheduler& scheduler, const SmallSum& sum);
void addReifiedEquation(Scheduler& scheduler, const SmallSum& sum, EqualityFlag flag);

/// A term whose coefficient the compiler knows, so that its products and quotients vanish.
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

/// Passes the terms on in the most specific of a few shapes.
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

template <class AnyTerm>
Value leastOf(const Domains& domains, const AnyTerm& term) {
    return term.coefficient * (term.coefficient > 0 ? domains.min(term.variable) : domains.max(term.variable));
}

template <class AnyTerm>
Value spanOf(const Domains& domains, const AnyTerm& term) {
    return std::abs(term.coefficient) * (domains.max(term.variable) - domains.min(term.variable));
}

/// How far the variable can move if its term may move by `room`. Dividing is slow, and mostly by 1.
template <class AnyTerm>
Value stepsWithin(const AnyTerm& term, Value room) {
    return std::abs(term.coefficient) == 1 ? room : room / std::abs(term.coefficient);
}

/// Keeps a term within `slack` of its least value, which therefore stays.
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
