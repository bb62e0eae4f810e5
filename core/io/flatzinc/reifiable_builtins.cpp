// The builtins that can be reified: comparisons, sums, membership and Boolean logic.

#include "authored/wording.h"
#include "constraints/arithmetic/domain_linear.h"
#include "io/flatzinc/builtins.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor::flatzinc {
namespace {

constexpr Value mostValuesTabled = 1000;

std::optional<Relation> relationOf(std::string_view word) {
    constexpr std::array<std::string_view, 6> words{"eq", "ne", "lt", "le", "gt", "ge"};
    const auto* found = std::ranges::find(words, word);
    return found == words.end() ? std::nullopt : std::optional(static_cast<Relation>(found - words.begin()));
}

} // namespace

/// Adds coefficient × expression to the left side. A constant moves to the right side, unless that would overflow.
void Builtins::addTerm(Linear& linear, Value coefficient, const Expression& expression) {
    const Operand operand = symbols_.operand(expression);
    const WideValue rhs = linear.rhs - (WideValue{coefficient} * operand.constant);
    if (operand.variable == none && rhs >= -maxValue && rhs <= maxValue)
        linear.rhs = static_cast<Value>(rhs);
    else
        linear.terms.push_back({coefficient, symbols_.variable(expression)});
}

/// Whether the constraint is filtered to domain consistency rather than by bounds. For x = y + c that is the default,
/// and for other equations the model has to ask for it. On domains of two values the two are the same.
bool Builtins::isOnValues(const Linear& linear) const {
    const auto hasInside = [&](const Term& term) { return model_.variables[term.variable].domain.size() > 2; };
    return (consistency_ ? consistency_ == Consistency::Domain : isShift(linear)) &&
           linear.relation <= Relation::NotEqual && linear.terms.size() > 1 &&
           std::ranges::any_of(linear.terms, hasInside) &&
           canFilterByValues(model_, {linear.terms, Relation::Equal, linear.rhs});
}

void Builtins::postLinear(Linear linear, Flag flag) {
    if (flag.value.variable != none) {
        if (!flag.isHalf)
            symbols_.describe(flag.value.variable, "(" + linearText(model_, linear) + ")");
        const std::vector<Term>& terms = linear.terms;
        const ValueSet& truths = model_.variables[flag.value.variable].domain;
        const bool comparesValues =
            isShift(linear) && truths.min() >= 0 && truths.max() <= 1 &&
            firstRepeated({terms[0].variable, terms[1].variable, flag.value.variable}) == none && isOnValues(linear);
        add(Reified{std::move(linear), flag.value.variable, flag.isHalf, comparesValues});
        return;
    }
    if (flag.value.constant == 0 && flag.isHalf)
        return;
    linear.relation = flag.value.constant == 0 ? negationOf(linear.relation) : linear.relation;
    const Expression* defines = findAnnotation(item_->annotations, "defines_var");
    if (defines != nullptr && defines->items.size() == 1 && linear.relation == Relation::Equal)
        if (const VarId defined = symbols_.operand(defines->items.front()).variable; defined != none)
            if (const std::string text = definitionText(model_, linear, defined); !text.empty())
                symbols_.describe(defined, text);
    if (linear.relation == Relation::Equal && isOnValues(linear))
        add(DomainLinear{std::move(linear)});
    else
        add(std::move(linear));
}

VarId Builtins::newFlag(const Linear& test) {
    const VarId flag = symbols_.introduce(ValueSet::range(0, 1), "a test");
    postLinear(test, {{flag}});
    return flag;
}

/// MiniZinc records x ≠ 3 as the set of all the other values. This gives it back its plain form, where it has one.
bool Builtins::postDomainChange(VarId x, const std::vector<Interval>& runs) {
    const Interval reach = model_.variables[x].domain.reach();
    const bool hasOneGap = runs.size() == 2 && runs[0].max + 2 == runs[1].min;
    if (findAnnotation(item_->annotations, "domain_change_constraint") == nullptr || (runs.size() != 1 && !hasOneGap))
        return false;
    if (runs.front().min > reach.min)
        add(Linear{{{1, x}}, Relation::GreaterOrEqual, runs.front().min});
    if (runs.back().max < reach.max)
        add(Linear{{{1, x}}, Relation::LessOrEqual, runs.back().max});
    if (hasOneGap)
        add(Linear{{{1, x}}, Relation::NotEqual, runs[0].max + 1});
    return true;
}

/// Posts "x is in the set". For a small domain that is a table over x and the truth value. For a large one it says that
/// x lies between the ends of at least one run.
void Builtins::postMembership(VarId x, const std::vector<Interval>& runs, Flag flag) {
    if (flag.value.variable != none && !flag.isHalf)
        symbols_.describe(flag.value.variable, fmt::format("({} in its set)", model_.variables[x].label));
    const ValueSet domain = model_.variables[x].domain;
    if (domain.size() > mostValuesTabled) {
        Linear inSome{{}, Relation::GreaterOrEqual, 1};
        for (const Interval run : runs) {
            const VarId above = newFlag({{{1, x}}, Relation::GreaterOrEqual, run.min});
            const VarId below = newFlag({{{1, x}}, Relation::LessOrEqual, run.max});
            inSome.terms.push_back({1, newFlag({{{1, above}, {1, below}}, Relation::Equal, 2})});
        }
        postLinear(std::move(inSome), flag);
        return;
    }
    auto rows = std::make_shared<Tuples>();
    for (const Value value : domain.values()) {
        const bool isIn = std::ranges::any_of(runs, [&](Interval run) { return run.contains(value); });
        if (isIn)
            rows->push_back({value, 1});
        if (!isIn || flag.isHalf)
            rows->push_back({value, 0});
    }
    const Value truth = flag.value.constant;
    add(Table{{x, flag.value.variable != none
                      ? flag.value.variable
                      : symbols_.introduce(ValueSet::single(truth), truth == 0 ? "false" : "true")},
              rows});
}

/// A clause that must hold is posted as one. A reified or negated clause becomes a sum, which counts each positive
/// literal as x and each negative one as 1 − x, and must be at least 1.
void Builtins::postClause(const std::vector<Expression>& positive, const std::vector<Expression>& negative, Flag flag) {
    if (flag.value.variable != none || flag.value.constant == 0) {
        Linear some{{}, Relation::GreaterOrEqual, 1 - countOf(negative)};
        for (const Expression& entry : positive)
            addTerm(some, 1, entry);
        for (const Expression& entry : negative)
            addTerm(some, -1, entry);
        postLinear(std::move(some), flag);
        return;
    }
    Clause clause;
    clause.options.reserve(positive.size() + negative.size());
    for (const Expression& entry : positive)
        clause.options.push_back({symbols_.variable(entry), 1});
    for (const Expression& entry : negative)
        clause.options.push_back({symbols_.variable(entry), 0});
    add(std::move(clause));
}

bool Builtins::postLogic(std::string_view name) {
    // These take their result as an argument, without a suffix to say so.
    const bool isBinary = name == "bool_and" || name == "bool_or";
    if (form_ == Form::Plain && (isBinary || name == "array_bool_and" || name == "array_bool_or" ||
                                 (name == "bool_xor" && item_->call.items.size() == 3)))
        form_ = Form::Reified;
    if (name == "bool_clause") {
        const Flag flag = takeArguments(2);
        postClause(symbols_.items(argument(0)), symbols_.items(argument(1)), flag);
    } else if (isBinary || name == "array_bool_and" || name == "array_bool_or") {
        const Flag flag = takeArguments(isBinary ? 2 : 1);
        const std::vector<Expression> parts =
            isBinary ? std::vector{argument(0), argument(1)} : symbols_.items(argument(0));
        if (name.ends_with("_or")) {
            postClause(parts, {}, flag);
            return true;
        }
        Linear all{{}, Relation::GreaterOrEqual, countOf(parts)};
        for (const Expression& part : parts)
            addTerm(all, 1, part);
        postLinear(std::move(all), flag);
    } else if (name == "array_bool_xor" && form_ == Form::Plain) {
        takeArguments(1);
        Linear odd{{}, Relation::Equal, 1};
        for (const Expression& part : symbols_.items(argument(0)))
            addTerm(odd, 1, part);
        odd.terms.push_back({-2, symbols_.introduce(ValueSet::range(0, countOf(symbols_.items(argument(0))) / 2),
                                                    "the pairs that are true")});
        add(std::move(odd));
    } else {
        return false;
    }
    return true;
}

bool Builtins::postComparison(std::string_view name) {
    const std::string_view family = name.substr(0, name.rfind('_') + 1);
    std::optional<Relation> relation = relationOf(name.substr(family.size()));
    const bool isSum = family == "int_lin_" || family == "bool_lin_";
    if (name == "bool_not" || name == "bool_xor")
        relation = Relation::NotEqual;
    else if (name == "bool2int" || name == "int_plus")
        relation = Relation::Equal;
    else if (!isSum && family != "int_" && family != "bool_")
        return false;
    if (!relation)
        return false;
    const int count = isSum || name == "int_plus" ? 3 : 2;
    const Flag flag = takeArguments(count);
    if (name == "bool2int" && form_ == Form::Plain)
        if (const VarId truth = symbols_.operand(argument(0)).variable;
            truth != none && truth == symbols_.operand(argument(1)).variable)
            return true;
    Linear linear{{}, *relation, 0};
    if (isSum) {
        const std::vector<Value> coefficients = symbols_.integers(argument(0));
        const std::vector<Expression>& entries = symbols_.items(argument(1));
        if (coefficients.size() != entries.size())
            symbols_.fail("the coefficients and the variables differ in number");
        linear.terms.reserve(entries.size());
        for (std::size_t i = 0; i < entries.size(); ++i)
            addTerm(linear, coefficients[i], entries[i]);
    }
    for (int place = 0; !isSum && place + 1 < count; ++place)
        addTerm(linear, 1, argument(place));
    addTerm(linear, -1, argument(count - 1));
    postLinear(std::move(linear), flag);
    return true;
}

bool Builtins::postTest(std::string_view name) {
    if (name != "set_in")
        return postLogic(name) || postComparison(name);
    const Flag flag = takeArguments(2);
    const VarId x = symbols_.variable(argument(0));
    const std::vector<Interval> runs = symbols_.set(argument(1));
    if (form_ != Form::Plain || !postDomainChange(x, runs))
        postMembership(x, runs, flag);
    return true;
}

} // namespace quarbor::flatzinc
