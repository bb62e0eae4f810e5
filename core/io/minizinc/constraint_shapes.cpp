#include "io/minizinc/constraint_shapes.h"

#include "filter/descriptor.h"

#include <QCryptographicHash>
#include <fmt/format.h>

namespace quarbor::flatzinc {
namespace {

WideValue greatestCommonDivisor(WideValue a, WideValue b) {
    while (b != 0)
        a = std::exchange(b, a % b);
    return a < 0 ? -a : a;
}

/// The divisor must be positive.
WideValue quotientRoundedDown(WideValue dividend, WideValue divisor) {
    return (dividend / divisor) - (dividend % divisor < 0 ? 1 : 0);
}

} // namespace

/// MiniZinc has many names for comparisons, sums and clauses, and picks another one when a variable gets fixed. All of
/// them have this one form: a sum over variables that are not fixed, with no common factor, against a number.
struct ConstraintShapes::Sum {
    std::vector<std::pair<WideValue, VarId>> terms;
    /// Equal, NotEqual or LessOrEqual.
    Relation relation = Relation::Equal;
    WideValue bound = 0;
    /// As in Reified. None if the sum simply has to hold.
    VarId flag = none;
    bool isHalf = false;

    void negateSides() {
        for (auto& [coefficient, x] : terms)
            coefficient = -coefficient;
        bound = -bound;
    }
};

ConstraintShapes::Sum ConstraintShapes::standardSum(const Linear& linear) const {
    using enum Relation;
    Sum sum{{}, linear.relation, linear.rhs};
    WideValue factor = 0;
    for (const auto& [coefficient, x] : mergedTerms(linear)) {
        if (program_.domain(x).size() == 1) {
            sum.bound -= coefficient * program_.domain(x).min();
        } else {
            sum.terms.emplace_back(coefficient, x);
            factor = greatestCommonDivisor(factor, coefficient);
        }
    }
    const bool isEquation = linear.relation == Equal || linear.relation == NotEqual;
    if (linear.relation == Greater || linear.relation == GreaterOrEqual)
        sum.negateSides();
    if (linear.relation == Greater || linear.relation == Less)
        --sum.bound;
    sum.relation = isEquation ? linear.relation : LessOrEqual;
    if (factor == 0)
        return sum;
    // No whole numbers make the two sides equal, just as with 0 = 1.
    if (isEquation && sum.bound % factor != 0)
        return {{}, sum.relation, 1};
    for (auto& [coefficient, x] : sum.terms)
        coefficient /= factor;
    sum.bound = quotientRoundedDown(sum.bound, factor);
    // The unknowns go last, in the order of their declarations, which two compiles of one model tend to share.
    std::ranges::sort(sum.terms, {}, [&](const auto& term) {
        return std::tuple(identities_[term.second] == none, identities_[term.second], term.second);
    });
    if (isEquation && sum.terms.front().first < 0)
        sum.negateSides();
    return sum;
}

std::optional<ConstraintShapes::Sum> ConstraintShapes::sumOf(const Rule& rule) const {
    if (const auto* linear = std::get_if<Linear>(&rule))
        return standardSum(*linear);
    if (const auto* linear = std::get_if<DomainLinear>(&rule))
        return standardSum(linear->equation);
    if (const auto* clause = std::get_if<Clause>(&rule)) {
        // FlatZinc's clauses are over Booleans, so each option counts as x or as 1 - x.
        Linear someHolds{{}, Relation::GreaterOrEqual, 1};
        for (const Literal option : clause->options) {
            someHolds.terms.push_back({option.value == 0 ? -1 : 1, option.variable});
            someHolds.rhs -= option.value == 0 ? 1 : 0;
        }
        return standardSum(someHolds);
    }
    const auto* reified = std::get_if<Reified>(&rule);
    if (reified == nullptr)
        return std::nullopt;
    const ValueSet& truths = program_.domain(reified->flag);
    if (truths.size() == 1 && truths.min() == 0 && reified->isHalf)
        return Sum{};
    if (truths.size() == 1 && truths.min() == 0)
        return standardSum({reified->test.terms, negationOf(reified->test.relation), reified->test.rhs});
    Sum sum = standardSum(reified->test);
    if (truths.size() > 1) {
        sum.flag = reified->flag;
        sum.isHalf = reified->isHalf;
    }
    return sum;
}

void ConstraintShapes::append(Shape& shape, VarId x) {
    const auto out = std::back_inserter(shape.text);
    if (program_.domain(x).size() == 1) {
        fmt::format_to(out, "{} ", program_.domain(x).min());
    } else if (identities_[x] != none) {
        fmt::format_to(out, "v{} ", identities_[x]);
    } else {
        const auto [place, isNew] = placeOfUnknown_.try_emplace(x, countOf(shape.unknowns));
        if (isNew)
            shape.unknowns.push_back(x);
        fmt::format_to(out, "?{} ", place->second);
    }
}

void ConstraintShapes::append(Shape& shape, const Expression& expression) {
    using enum Expression::Kind;
    if (const auto known = textOfTable_.find(expression.name); expression.kind == Name && known != textOfTable_.end()) {
        shape.text += known->second;
        return;
    }
    const Expression& value = program_.symbols().resolve(expression);
    const std::size_t start = shape.text.size();
    if (value.kind == Name) {
        append(shape, program_.symbols().operand(value).variable);
    } else if (value.kind == Range || value.kind == Set) {
        for (const Interval run : program_.symbols().set(value))
            shape.text += fmt::format("{}..{},", run.min, run.max);
        shape.text += "; ";
    } else if (value.kind == Array) {
        for (const Expression& entry : value.items)
            append(shape, entry);
        // A digest keeps the text short however long the array is.
        const QByteArray digest =
            QCryptographicHash::hash(std::string_view(shape.text).substr(start), QCryptographicHash::Blake2s_256);
        shape.text.replace(start, std::string::npos, '[' + digest.toStdString() + ']');
        if (expression.kind == Name &&
            std::ranges::all_of(value.items, [](const Expression& entry) { return entry.kind == Integer; }))
            textOfTable_[expression.name] = shape.text.substr(start);
    } else {
        shape.text += fmt::format("{} ", value.number);
    }
}

Shape ConstraintShapes::shapeOf(const FlatProgram::Item& item) {
    placeOfUnknown_ = {};
    Shape shape;
    const std::optional<Sum> sum =
        item.end == item.first + 1 ? sumOf(program_.model().constraints[item.first].rule) : std::nullopt;
    if (!sum) {
        shape.text = std::string(item.source.call.name) + ' ';
        for (const Expression& argument : item.source.call.items)
            append(shape, argument);
        return shape;
    }
    for (const auto& [coefficient, x] : sum->terms) {
        fmt::format_to(std::back_inserter(shape.text), "{}*", coefficient);
        append(shape, x);
    }
    fmt::format_to(std::back_inserter(shape.text), "{} {}", symbolOf(sum->relation), sum->bound);
    if (sum->flag != none) {
        shape.text += sum->isHalf ? " if " : " exactly if ";
        append(shape, sum->flag);
    }
    return shape;
}

bool ConstraintShapes::alwaysHolds(const Sum& sum) const {
    // An end that the cap has cut off stands for values without limit.
    constexpr WideValue unlimited = WideValue{1} << 120;
    WideValue least = 0;
    WideValue most = 0;
    for (const auto& [coefficient, x] : sum.terms) {
        const Interval reach = program_.domain(x).reach();
        const auto [lowEnd, highEnd] =
            coefficient > 0 ? std::pair(reach.min, reach.max) : std::pair(reach.max, reach.min);
        least = std::abs(lowEnd) > maxValue || least == -unlimited ? -unlimited : least + (coefficient * lowEnd);
        most = std::abs(highEnd) > maxValue || most == unlimited ? unlimited : most + (coefficient * highEnd);
    }
    if (sum.relation == Relation::LessOrEqual)
        return most <= sum.bound;
    if (sum.relation == Relation::Equal)
        return least == sum.bound && most == sum.bound;
    if (sum.bound < least || sum.bound > most)
        return true;
    // A single term has the coefficient 1.
    return sum.terms.size() == 1 && sum.bound >= -maxValue && sum.bound <= maxValue &&
           !program_.domain(sum.terms.front().second).contains(static_cast<Value>(sum.bound));
}

bool ConstraintShapes::holdsForEachChoice(const Rule& rule) {
    constexpr Value mostChoices = 256;
    std::vector<std::pair<VarId, std::vector<Value>>> open;
    Value choices = 1;
    for (const VarId x : scopeOf(rule)) {
        const ValueSet& domain = program_.domain(x);
        if (domain.size() > mostChoices / choices)
            return false;
        choices *= domain.size();
        values_[x] = domain.min();
        if (domain.size() > 1)
            open.emplace_back(x, domain.values());
    }
    for (Value choice = 0; choice < choices; ++choice) {
        Value digits = choice;
        for (const auto& [x, values] : open) {
            values_[x] = values[digits % std::ssize(values)];
            digits /= std::ssize(values);
        }
        if (!Valuation{values_}.satisfies(rule))
            return false;
    }
    return true;
}

bool ConstraintShapes::alwaysHolds(const FlatProgram::Item& item) {
    Symbols& symbols = program_.symbols();
    if (const Expression& call = item.source.call; call.name == "set_in")
        return symbols.isWithin(symbols.operand(call.items[0]), symbols.set(call.items[1]));
    for (ConstraintId id = item.first; id < item.end; ++id) {
        const Rule& rule = program_.model().constraints[id].rule;
        const std::optional<Sum> sum = sumOf(rule);
        const bool holdsByBounds = sum && sum->flag == none && alwaysHolds(*sum);
        if (!holdsByBounds && !holdsForEachChoice(rule))
            return false;
    }
    return true;
}

} // namespace quarbor::flatzinc
