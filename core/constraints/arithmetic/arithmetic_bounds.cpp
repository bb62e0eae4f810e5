// Narrows the bounds of result = a ∘ b.
//
// Signs make these operations hard to bound: a product rises with one factor or falls with it, depending on the sign of
// the other. On numbers that are not negative, each is monotone in each operand, or nearly so. So the eight choices of
// signs for a, b and the result are taken one at a time, and for each the magnitudes are narrowed. The new bounds are
// the smallest ranges that cover all the choices that remain possible.

#include "constraints/arithmetic/arithmetic_bounds.h"

#include <algorithm>

namespace quarbor {
namespace {

/// Stands for an open end. As an upper bound it means infinity. As a lower bound it is only a large number, which is
/// still a true bound when it replaces a product that was even larger.
constexpr Value infinite = Value{1} << 61;
constexpr Interval noValues{infinite, -infinite};

bool isEmptyRange(Interval range) {
    return range.min > range.max;
}

void confine(Interval& range, Value min, Value max) {
    range = {std::max(range.min, min), std::min(range.max, max)};
}

Interval mirrored(Interval range) {
    return {-range.max, -range.min};
}

Value productOf(Value a, Value b) {
    return static_cast<Value>(std::min<WideValue>(WideValue{a} * b, infinite));
}

/// The least value of a quotient, given the dividend's lower bound and the divisor's upper bound.
Value leastQuotient(Value dividend, Value divisor) {
    return divisor >= infinite ? 0 : dividend / divisor;
}

/// The greatest value of a quotient, given the dividend's upper bound and the divisor's lower bound.
Value mostQuotient(Value dividend, Value divisor) {
    return dividend == infinite || divisor == 0 ? infinite : dividend / divisor;
}

/// Turns a strict upper bound into one that is included. Infinity stays infinite.
Value oneLess(Value bound) {
    return bound == infinite ? infinite : bound - 1;
}

Value powerOf(Value base, Value exponent) {
    if (base <= 1)
        return exponent == 0 ? 1 : base;
    Value result = 1;
    for (; exponent > 0 && result < infinite; --exponent)
        result = productOf(result, base);
    return result;
}

/// Narrows `range` to the arguments x at which a function can lie within `wanted`. `least` and `most` bound the
/// function at x. Neither may fall as x rises, so that both ends can be found by bisection.
template <class Least, class Most>
void keepPreimage(Interval& range, Interval wanted, Least least, Most most) {
    const auto firstWhere = [&](auto holds) {
        Interval open{range.min, range.max + 1};
        while (open.min < open.max) {
            const Value middle = open.min + ((open.max - open.min) / 2);
            open = holds(middle) ? Interval{open.min, middle} : Interval{middle + 1, open.max};
        }
        return open.min;
    };
    range = {firstWhere([&](Value x) { return most(x) >= wanted.min; }),
             firstWhere([&](Value x) { return least(x) > wanted.max; }) - 1};
}

/// a · b = result, so each factor lies between ⌈result.min / other.max⌉ and ⌊result.max / other.min⌋.
void narrowProduct(Interval& a, Interval& b, Interval& result) {
    confine(result, productOf(a.min, b.min), productOf(a.max, b.max));
    const auto narrowFactor = [&](Interval& factor, Interval other) {
        if (result.min > 0 && other.max > 0)
            confine(factor, leastQuotient(result.min - 1, other.max) + 1, infinite);
        confine(factor, 0, mostQuotient(result.max, std::max<Value>(other.min, result.min > 0 ? 1 : 0)));
    };
    narrowFactor(a, b);
    narrowFactor(b, a);
}

/// result = ⌊a / b⌋ means result · b ≤ a < (result + 1) · b. Each line solves that for one of the three.
void narrowQuotient(Interval& a, Interval& b, Interval& result) {
    confine(result, leastQuotient(a.min, b.max), mostQuotient(a.max, b.min));
    confine(a, productOf(result.min, b.min), oneLess(productOf(result.max + 1, b.max)));
    confine(b, leastQuotient(a.min, result.max + 1) + 1, mostQuotient(a.max, result.min));
}

/// The remainder is defined by a = quotient · b + result, with result < b.
void narrowRemainder(Interval& a, Interval& b, Interval& result) {
    confine(result, 0, std::min(a.max, oneLess(b.max)));
    confine(a, result.min, infinite);
    // If a is surely above the remainder then the quotient is at least 1, and so b ≤ a − result.
    confine(b, result.min + 1, a.min > result.max && a.max < infinite ? a.max - result.min : infinite);
    if (isEmptyRange(a) || isEmptyRange(b) || isEmptyRange(result))
        return;
    // With a fixed divisor, move each bound of a inwards to the nearest value whose remainder is allowed.
    if (const Value modulus = b.min; modulus == b.max) {
        const Value low = a.min % modulus;
        const Value high = a.max % modulus;
        a.min += result.contains(low) ? 0 : (result.min - low + modulus) % modulus;
        a.max -= a.max == infinite || result.contains(high) ? 0 : (high - result.max + modulus) % modulus;
    }
    // If only one quotient is possible, the definition is a linear equation, which bounds each of the three.
    const Value quotient = leastQuotient(a.min, b.max);
    if (isEmptyRange(a) || quotient != mostQuotient(a.max, b.min))
        return;
    confine(result, a.min - (quotient * b.max), a.max - (quotient * b.min));
    confine(a, result.min + (quotient * b.min), result.max + (quotient * b.max));
    if (quotient > 0)
        confine(b, (a.min - result.max + quotient - 1) / quotient, (a.max - result.min) / quotient);
}

void narrowPower(Interval& base, Interval& exponent, Interval& result) {
    // 0⁰ = 1 is the one place where a larger exponent gives less.
    const auto least = [&](Value x, Value y) { return x == 0 && exponent.max > 0 ? 0 : powerOf(x, y); };
    const auto most = [&](Value x, Value y) { return x == 0 && exponent.min == 0 ? 1 : powerOf(x, y); };
    confine(result, least(base.min, exponent.min), most(base.max, exponent.max));
    confine(exponent, result.contains(1) ? 0 : 1, infinite);
    if (isEmptyRange(exponent))
        return;
    keepPreimage(
        base, result, [&](Value x) { return least(x, exponent.min); }, [&](Value x) { return most(x, exponent.max); });
    if (!isEmptyRange(base))
        keepPreimage(
            exponent, result, [&](Value y) { return least(base.min, y); }, [&](Value y) { return most(base.max, y); });
}

/// A negative exponent gives 1 div baseⁿ. That is undefined for a base of 0, is 1 for a base of 1, and is otherwise 0.
void narrowReciprocal(Interval& base, Interval& result) {
    confine(base, result.max == 0 ? 2 : 1, result.min > 0 ? 1 : infinite);
    confine(result, base.max == 1 ? 1 : 0, base.min == 1 ? 1 : 0);
}

/// Which of the three are negative. A result of 0 is tried under both signs, since −1 · 0 and 1 · 0 both give it.
struct Signs {
    bool a, b, result;
};

/// A power is negative only if its base is negative and its exponent odd. Returns false if the signs are impossible.
bool narrowSignedPower(Signs signs, OperationBounds& magnitudes) {
    auto& [base, exponent, result] = magnitudes;
    if (signs.a && (!signs.b || result.min > 0)) {
        const Value parity = signs.result ? 1 : 0;
        exponent.min += exponent.min % 2 == parity ? 0 : 1;
        exponent.max -= exponent.max % 2 == parity || exponent.max == infinite ? 0 : 1;
    }
    if (isEmptyRange(exponent) || (signs.result && !signs.a))
        return false;
    if (signs.b)
        narrowReciprocal(base, result);
    else
        narrowPower(base, exponent, result);
    return true;
}

/// Narrows the magnitudes under one choice of signs. Returns false if the operation does not allow those signs.
bool narrowMagnitudes(Arithmetic::Operation operation, Signs signs, bool isSameOperand, OperationBounds& magnitudes) {
    using enum Arithmetic::Operation;
    auto& [a, b, result] = magnitudes;
    if (operation == Power)
        return narrowSignedPower(signs, magnitudes);
    if (operation == Divide || operation == Remainder)
        confine(b, 1, infinite);
    if (isEmptyRange(b) || signs.result != (operation == Remainder ? signs.a : signs.a != signs.b))
        return false;
    // On magnitudes, |a| is the first power of a, and a · a is the second.
    if (operation == Absolute || (operation == Times && isSameOperand)) {
        Interval exponent = operation == Absolute ? Interval{1, 1} : Interval{2, 2};
        narrowPower(a, exponent, result);
        b = a;
    } else if (operation == Times) {
        narrowProduct(a, b, result);
    } else if (operation == Divide) {
        narrowQuotient(a, b, result);
    } else {
        narrowRemainder(a, b, result);
    }
    return true;
}

bool isEmptyRange(const OperationBounds& bounds) {
    return isEmptyRange(bounds.a) || isEmptyRange(bounds.b) || isEmptyRange(bounds.result);
}

OperationBounds mirrored(const OperationBounds& bounds, Signs signs) {
    return {signs.a ? mirrored(bounds.a) : bounds.a, signs.b ? mirrored(bounds.b) : bounds.b,
            signs.result ? mirrored(bounds.result) : bounds.result};
}

OperationBounds narrowBySigns(Arithmetic::Operation operation, const OperationBounds& bounds, bool isSameOperand) {
    OperationBounds hull{noValues, noValues, noValues};
    const auto widen = [](Interval& range, Interval by) {
        range = {std::min(range.min, by.min), std::max(range.max, by.max)};
    };
    for (unsigned choice = 0; choice < 8; ++choice) {
        const Signs signs{(choice & 1U) != 0, (choice & 2U) != 0, (choice & 4U) != 0};
        OperationBounds magnitudes = mirrored(bounds, signs);
        confine(magnitudes.a, signs.a ? 1 : 0, infinite);
        confine(magnitudes.b, signs.b ? 1 : 0, infinite);
        confine(magnitudes.result, 0, infinite);
        if ((isSameOperand && signs.a != signs.b) || isEmptyRange(magnitudes) ||
            !narrowMagnitudes(operation, signs, isSameOperand, magnitudes) || isEmptyRange(magnitudes))
            continue;
        const OperationBounds kept = mirrored(magnitudes, signs);
        widen(hull.a, kept.a);
        widen(hull.b, kept.b);
        widen(hull.result, kept.result);
    }
    return hull;
}

/// Neither operand is below the minimum, and if one is surely above it then the other must equal it.
OperationBounds narrowMinimum(OperationBounds bounds) {
    auto& [a, b, result] = bounds;
    confine(result, std::min(a.min, b.min), std::min(a.max, b.max));
    confine(a, result.min, b.min > result.max ? result.max : infinite);
    confine(b, result.min, a.min > result.max ? result.max : infinite);
    return bounds;
}

} // namespace

std::optional<OperationBounds> narrowOperation(Arithmetic::Operation operation, const OperationBounds& bounds,
                                               bool isSameOperand) {
    // Replaces each open end by ±beyond.
    const auto withOpenEndsAt = [](const OperationBounds& all, Value beyond) {
        const auto end = [&](Value value) {
            if (std::abs(value) <= maxValue)
                return value;
            return value < 0 ? -beyond : beyond;
        };
        const auto ends = [&](Interval range) { return Interval{end(range.min), end(range.max)}; };
        return OperationBounds{ends(all.a), ends(all.b), ends(all.result)};
    };
    constexpr Signs allNegated{true, true, true};
    OperationBounds kept = withOpenEndsAt(bounds, infinite);
    if (operation == Arithmetic::Operation::Minimum)
        kept = narrowMinimum(kept);
    else if (operation == Arithmetic::Operation::Maximum)
        kept = mirrored(narrowMinimum(mirrored(kept, allNegated)), allNegated);
    else
        kept = narrowBySigns(operation, kept, isSameOperand);
    return isEmptyRange(kept) ? std::nullopt : std::optional(withOpenEndsAt(kept, maxValue + 1));
}

} // namespace quarbor
