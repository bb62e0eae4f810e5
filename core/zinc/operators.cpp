#include "zinc/operators.h"

#include "zinc/syntax.h"

#include <algorithm>

namespace quarbor::zinc {
namespace {

const Datum undefinedDatum{Datum::Kind::Undefined};

/// An undefined test is false. Nothing if the truth is not known.
std::optional<bool> truthOf(const Datum& test) {
    if (test.is(Datum::Kind::Undefined))
        return false;
    return test.is(Datum::Kind::Boolean) ? std::optional(test.number != 0) : std::nullopt;
}

/// One known operand may decide the result, as in `false /\ x`.
Datum applyLogic(std::string_view symbol, std::optional<bool> left, std::optional<bool> right) {
    if (symbol == "<-")
        return applyLogic("->", right, left);
    if (symbol == "/\\" && (left == false || right == false))
        return Datum::truth(false);
    if ((symbol == "\\/" && (left == true || right == true)) || (symbol == "->" && (left == false || right == true)))
        return Datum::truth(true);
    if (!left || !right)
        return {};
    if (symbol == "<->" || symbol == "xor")
        return Datum::truth((*left == *right) == (symbol == "<->"));
    return Datum::truth(symbol == "/\\");
}

Datum powerOf(Value base, Value exponent) {
    constexpr Value largestExponent = 64;
    if (exponent < 0 || exponent > largestExponent)
        return {};
    Datum power = Datum::integer(1);
    for (Value step = 0; step < exponent && power.isNumber(); ++step)
        power = Datum::integer(WideValue{power.number} * base);
    return power;
}

Datum applyArithmetic(std::string_view symbol, Value left, Value right) {
    if (symbol == "+")
        return Datum::integer(WideValue{left} + right);
    if (symbol == "-")
        return Datum::integer(WideValue{left} - right);
    if (symbol == "*")
        return Datum::integer(WideValue{left} * right);
    if (symbol == "^")
        return powerOf(left, right);
    if (symbol != "div" && symbol != "mod")
        return {};
    return right == 0 ? undefinedDatum : Datum::integer(symbol == "div" ? left / right : left % right);
}

Datum complementOf(const Datum& set) {
    std::vector<Interval> gaps;
    Value next = -maxValue;
    for (const Interval run : set.runs()) {
        gaps.push_back({next, run.min - 1});
        next = run.max + 1;
    }
    gaps.push_back({next, maxValue});
    return Datum::set(std::move(gaps), set.type);
}

Datum unionOf(const Datum& left, const Datum& right) {
    std::vector<Interval> runs = left.runs();
    runs.insert(runs.end(), right.runs().begin(), right.runs().end());
    return Datum::set(std::move(runs), left.type ? left.type : right.type);
}

Datum differenceOf(const Datum& left, const Datum& right) {
    return complementOf(unionOf(complementOf(left), right));
}

Datum applyToSets(std::string_view symbol, const Datum& left, const Datum& right) {
    if (symbol == "union")
        return unionOf(left, right);
    if (symbol == "diff")
        return differenceOf(left, right);
    if (symbol == "intersect")
        return differenceOf(left, complementOf(right));
    if (symbol == "symdiff")
        return unionOf(differenceOf(left, right), differenceOf(right, left));
    if (symbol == "subset" || symbol == "superset")
        return Datum::truth(
            (symbol == "subset" ? differenceOf(left, right) : differenceOf(right, left)).runs().empty());
    return {};
}

/// Both operands are known.
Datum applyComparison(std::string_view symbol, const Datum& left, const Datum& right) {
    if (symbol == "=" || symbol == "!=")
        return Datum::truth(areEqual(left, right) == (symbol == "="));
    if (left.is(Datum::Kind::Set) && right.is(Datum::Kind::Set))
        return applyToSets(symbol, left, right);
    // Every other comparison with an absent value holds.
    if (left.is(Datum::Kind::Absent) || right.is(Datum::Kind::Absent))
        return Datum::truth(true);
    if (symbol == "in" && left.isNumber() && right.is(Datum::Kind::Set))
        return Datum::truth(isMember(left.number, right));
    if (!left.isNumber() || !right.isNumber())
        return {};
    if (symbol == "~=" || symbol == "~!=")
        return applyComparison(symbol.substr(1), left, right);
    const bool isSatisfiedByEqual = symbol.ends_with('=');
    if (left.number == right.number)
        return Datum::truth(isSatisfiedByEqual);
    return Datum::truth((left.number < right.number) == symbol.starts_with('<'));
}

Datum joinedArrays(const Datum& left, const Datum& right) {
    std::vector<Datum> entries = left.items();
    entries.insert(entries.end(), right.items().begin(), right.items().end());
    return Datum::array(std::move(entries));
}

/// The places that an index picks in one dimension, or nothing if it reaches outside it.
std::optional<Interval> placesPicked(const IndexSet& dimension, const std::optional<Datum>& index) {
    Interval picked = dimension.range;
    if (index)
        picked = index->isNumber() ? Interval{index->number, index->number} : asIndexSet(*index)->range;
    if (picked.min <= picked.max && (picked.min < dimension.range.min || picked.max > dimension.range.max))
        return std::nullopt;
    return Interval{picked.min - dimension.range.min, picked.max - dimension.range.min};
}

} // namespace

bool isComparison(std::string_view symbol) {
    return precedenceOf(symbol) == precedenceOf("=") || precedenceOf(symbol) == precedenceOf("in");
}

Datum applyUnary(std::string_view symbol, const Datum& operand) {
    if (symbol == "not")
        return truthOf(operand) ? Datum::truth(!*truthOf(operand)) : Datum{};
    if (operand.is(Datum::Kind::Undefined))
        return operand;
    return operand.isNumber() ? Datum::integer(symbol == "-" ? -operand.number : operand.number) : Datum{};
}

Datum applyBinary(std::string_view symbol, const Datum& left, const Datum& right) {
    using enum Datum::Kind;
    const int precedence = precedenceOf(symbol);
    if (precedence <= precedenceOf("/\\"))
        return applyLogic(symbol, truthOf(left), truthOf(right));
    if (symbol == "default")
        return left.is(Absent) || left.is(Undefined) ? right : (left.isKnown() ? left : Datum{});
    if (left.is(Undefined) || right.is(Undefined))
        return isComparison(symbol) ? Datum::truth(false) : undefinedDatum;
    if (symbol == "++")
        return left.is(Array) && right.is(Array) ? joinedArrays(left, right) : Datum{};
    if (!left.isKnown() || !right.isKnown())
        return {};
    if (isComparison(symbol))
        return applyComparison(symbol, left, right);
    if (left.is(Set) && right.is(Set))
        return applyToSets(symbol, left, right);
    if (!left.isNumber() || !right.isNumber())
        return {};
    if (precedence == precedenceOf(".."))
        return Datum::set(
            {{left.number + (symbol.starts_with('<') ? 1 : 0), right.number - (symbol.ends_with('<') ? 1 : 0)}},
            left.type ? left.type : right.type);
    return applyArithmetic(symbol, left.number, right.number);
}

Datum applyAccess(const Datum& array, std::span<const std::optional<Datum>> indices) {
    const auto isUndefined = [](const std::optional<Datum>& index) {
        return index && index->is(Datum::Kind::Undefined);
    };
    const auto isUsable = [](const std::optional<Datum>& index) {
        return !index || index->isNumber() || asIndexSet(*index);
    };
    if (array.is(Datum::Kind::Undefined) || std::ranges::any_of(indices, isUndefined))
        return undefinedDatum;
    if (!array.is(Datum::Kind::Array) || indices.size() != array.indexSets().size() ||
        !std::ranges::all_of(indices, isUsable))
        return {};
    // Each dimension in turn extends the places that are picked so far by those that its index picks.
    std::vector<Value> places{0};
    std::vector<IndexSet> sliced;
    for (std::size_t dimension = 0; dimension < indices.size(); ++dimension) {
        const IndexSet& all = array.indexSets()[dimension];
        const std::optional<Interval> picked = placesPicked(all, indices[dimension]);
        if (!picked)
            return undefinedDatum;
        if (!indices[dimension] || !indices[dimension]->isNumber())
            sliced.push_back({{all.range.min + picked->min, all.range.min + picked->max}, all.type});
        for (const Value earlier : std::exchange(places, {}))
            for (Value place = picked->min; place <= picked->max; ++place)
                places.push_back((earlier * all.size()) + place);
    }
    if (sliced.empty())
        return array.items()[places.front()];
    std::vector<Datum> entries;
    entries.reserve(places.size());
    for (const Value place : places)
        entries.push_back(array.items()[place]);
    return Datum::array(std::move(entries), std::move(sliced));
}

Datum applyField(const Datum& whole, const std::string& field) {
    if (!whole.is(Datum::Kind::Fields))
        return whole.is(Datum::Kind::Undefined) ? whole : Datum{};
    const std::vector<std::string>& names = whole.contents->names;
    for (int place = 0; place < countOf(whole.items()); ++place)
        if (field == (names.empty() ? std::to_string(place + 1) : names[place]))
            return whole.items()[place];
    return {};
}

} // namespace quarbor::zinc
