// Every operation is monotone on magnitudes. So each choice of signs is narrowed by itself, over the natural numbers,
// and the bounds are the hull of the choices that survive.

#include "constraints/arithmetic/arithmetic_bounds.h"

#include <algorithm>

namespace quarbor {
namespace {

/// As an upper bound it is infinite. As a lower bound it is just a large number, and so still true.
constexpr Value endless = Value{1} << 61;
constexpr Interval noValues{endless, -endless};

bool isVoid(Interval range) {
    return range.min > range.max;
}

void confine(Interval& range, Value min, Value max) {
    range = {std::max(range.min, min), std::min(range.max, max)};
}

Interval mirrored(Interval range) {
    return {-range.max, -range.min};
}

Value productOf(Value a, Value b) {
    return static_cast<Value>(std::min<WideValue>(WideValue{a} * b, endless));
}

/// ⌊lower bound / upper bound⌋ and ⌊upper bound / lower bound⌋.
Value leastQuotient(Value dividend, Value divisor) {
    return divisor >= endless ? 0 : dividend / divisor;
}
Value mostQuotient(Value dividend, Value divisor) {
    return dividend == endless || divisor == 0 ? endless : dividend / divisor;
}

/// One less than an upper bound.
Value below(Value bound) {
    return bound == endless ? endless : bound - 1;
}

Value powerOf(Value base, Value exponent) {
    if (base <= 1)
        return exponent == 0 ? 1 : base;
    Value result = 1;
    for (; exponent > 0 && result < endless; --exponent)
        result = productOf(result, base);
    return result;
}

/// Keeps the arguments at which a function that never falls can lie within `wanted`.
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

void narrowProduct(Interval& a, Interval& b, Interval& result) {
    confine(result, productOf(a.min, b.min), productOf(a.max, b.max));
    const auto narrowFactor = [&](Interval& factor, Interval other) {
        if (result.min > 0 && other.max > 0)
            confine(factor, leastQuotient(result.min - 1, other.max) + 1, endless);
        confine(factor, 0, mostQuotient(result.max, std::max<Value>(other.min, result.min > 0 ? 1 : 0)));
    };
    narrowFactor(a, b);
    narrowFactor(b, a);
}

/// result · b ≤ a < (result + 1) · b.
void narrowQuotient(Interval& a, Interval& b, Interval& result) {
    confine(result, leastQuotient(a.min, b.max), mostQuotient(a.max, b.min));
    confine(a, productOf(result.min, b.min), below(productOf(result.max + 1, b.max)));
    confine(b, leastQuotient(a.min, result.max + 1) + 1, mostQuotient(a.max, result.min));
}

/// a = quotient · b + result, with result < b.
void narrowRemainder(Interval& a, Interval& b, Interval& result) {
    confine(result, 0, std::min(a.max, below(b.max)));
    confine(a, result.min, endless);
    confine(b, result.min + 1, a.min > result.max && a.max < endless ? a.max - result.min : endless);
    if (isVoid(a) || isVoid(b) || isVoid(result))
        return;
    if (const Value modulus = b.min; modulus == b.max) {
        const Value low = a.min % modulus;
        const Value high = a.max % modulus;
        a.min += result.contains(low) ? 0 : (result.min - low + modulus) % modulus;
        a.max -= a.max == endless || result.contains(high) ? 0 : (high - result.max + modulus) % modulus;
    }
    const Value quotient = leastQuotient(a.min, b.max);
    if (isVoid(a) || quotient != mostQuotient(a.max, b.min))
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
    confine(exponent, result.contains(1) ? 0 : 1, endless);
    if (isVoid(exponent))
        return;
    keepPreimage(
        base, result, [&](Value x) { return least(x, exponent.min); }, [&](Value x) { return most(x, exponent.max); });
    if (!isVoid(base))
        keepPreimage(
            exponent, result, [&](Value y) { return least(base.min, y); }, [&](Value y) { return most(base.max, y); });
}

/// A negative exponent gives 1 div baseⁿ.
void narrowReciprocal(Interval& base, Interval& result) {
    confine(base, result.max == 0 ? 2 : 1, result.min > 0 ? 1 : endless);
    confine(result, base.max == 1 ? 1 : 0, base.min == 1 ? 1 : 0);
}

/// Which of the three are negative. A result of 0 counts as either.
struct Signs {
    bool a, b, result;
};

bool narrowSignedPower(Signs signs, OperationBounds& sizes) {
    auto& [base, exponent, result] = sizes;
    if (signs.a && (!signs.b || result.min > 0)) {
        const Value parity = signs.result ? 1 : 0;
        exponent.min += exponent.min % 2 == parity ? 0 : 1;
        exponent.max -= exponent.max % 2 == parity || exponent.max == endless ? 0 : 1;
    }
    if (isVoid(exponent) || (signs.result && !signs.a))
        return false;
    signs.b ? narrowReciprocal(base, result) : narrowPower(base, exponent, result);
    return true;
}

/// False if the operation does not allow these signs.
bool narrowSizes(Arithmetic::Operation operation, Signs signs, bool isSameOperand, OperationBounds& sizes) {
    using enum Arithmetic::Operation;
    auto& [a, b, result] = sizes;
    if (operation == Power)
        return narrowSignedPower(signs, sizes);
    if (operation == Divide || operation == Remainder)
        confine(b, 1, endless);
    if (isVoid(b) || signs.result != (operation == Remainder ? signs.a : signs.a != signs.b))
        return false;
    if (operation == Absolute || (operation == Times && isSameOperand)) {
        Interval exponent = operation == Absolute ? Interval{1, 1} : Interval{2, 2};
        narrowPower(a, exponent, result);
        b = a;
    } else if (operation == Times) {
        narrowProduct(a, b, result);
    } else {
        operation == Divide ? narrowQuotient(a, b, result) : narrowRemainder(a, b, result);
    }
    return true;
}

bool isVoid(const OperationBounds& bounds) {
    return isVoid(bounds.a) || isVoid(bounds.b) || isVoid(bounds.result);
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
        OperationBounds sizes = mirrored(bounds, signs);
        confine(sizes.a, signs.a ? 1 : 0, endless);
        confine(sizes.b, signs.b ? 1 : 0, endless);
        confine(sizes.result, 0, endless);
        if ((isSameOperand && signs.a != signs.b) || isVoid(sizes) ||
            !narrowSizes(operation, signs, isSameOperand, sizes) || isVoid(sizes))
            continue;
        const OperationBounds kept = mirrored(sizes, signs);
        widen(hull.a, kept.a);
        widen(hull.b, kept.b);
        widen(hull.result, kept.result);
    }
    return hull;
}

OperationBounds narrowMinimum(OperationBounds bounds) {
    auto& [a, b, result] = bounds;
    confine(result, std::min(a.min, b.min), std::min(a.max, b.max));
    confine(a, result.min, b.min > result.max ? result.max : endless);
    confine(b, result.min, a.min > result.max ? result.max : endless);
    return bounds;
}

} // namespace

std::optional<OperationBounds> narrowOperation(Arithmetic::Operation operation, const OperationBounds& bounds,
                                               bool isSameOperand) {
    const auto withEnds = [](const OperationBounds& all, Value beyond) {
        const auto end = [&](Value value) {
            return std::abs(value) <= maxValue ? value : (value < 0 ? -beyond : beyond);
        };
        const auto ends = [&](Interval range) { return Interval{end(range.min), end(range.max)}; };
        return OperationBounds{ends(all.a), ends(all.b), ends(all.result)};
    };
    constexpr Signs all{true, true, true};
    OperationBounds kept = withEnds(bounds, endless);
    if (operation == Arithmetic::Operation::Minimum)
        kept = narrowMinimum(kept);
    else if (operation == Arithmetic::Operation::Maximum)
        kept = mirrored(narrowMinimum(mirrored(kept, all)), all);
    else
        kept = narrowBySigns(operation, kept, isSameOperand);
    return isVoid(kept) ? std::nullopt : std::optional(withEnds(kept, maxValue + 1));
}

} // namespace quarbor
