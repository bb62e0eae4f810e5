// The dispatch, and the predicates that are not tests: globals and functions.

#include "io/flatzinc/builtins.h"

#include "authored/wording.h"
#include "base/limits.h"
#include "filter/descriptor.h"
#include "io/flatzinc/annotations.h"
#include "io/text/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor::flatzinc {

using Operation = Arithmetic::Operation;

void Builtins::post(const ConstraintItem& item) {
    item_ = &item;
    symbols_.setLine(item.line);
    consistency_ = consistencyAskedOf(item);
    std::string_view name = item.call.name;
    if (name.find("float") != std::string_view::npos)
        symbols_.fail("Quarbor does not solve models with floats, and this one uses " + inQuotes(name));
    form_ = name.ends_with("_imp") ? Form::Implied : Form::Plain;
    form_ = name.ends_with("_reif") ? Form::Reified : form_;
    if (form_ != Form::Plain)
        name = name.substr(0, name.rfind('_'));
    if (!postTest(name) && (form_ != Form::Plain || (!postFunction(name) && !postGlobal(name))))
        symbols_.fail(fmt::format("Quarbor has no constraint {}; compile the model for Quarbor, or open the .mzn",
                                  inQuotes(item.call.name)));
}

std::string Builtins::annotationWarning(ConstraintId firstAdded) const {
    if (!consistency_ || firstAdded == countOf(model_.constraints))
        return {};
    const Rule& rule = model_.constraints.back().rule;
    const auto* arithmetic = std::get_if<Arithmetic>(&rule);
    const auto* reified = std::get_if<Reified>(&rule);
    const auto* linear = reified != nullptr ? &reified->test : std::get_if<Linear>(&rule);
    bool isOnValues =
        descriptorOf(rule).strength == Descriptor::Strength::Domain || std::holds_alternative<Circuit>(rule);
    bool isOnBounds = !isOnValues;
    if (arithmetic != nullptr) {
        isOnBounds = arithmetic->isOnBounds;
        isOnValues = !isOnBounds;
    } else if (linear != nullptr) {
        // Bounds decide all but an equation over several variables.
        isOnValues = linear->terms.size() < 2 || (reified != nullptr && reified->isOnValues) ||
                     linear->relation > Relation::NotEqual ||
                     (reified == nullptr && linear->relation != Relation::Equal);
    }
    const bool asksValues = consistency_ == Consistency::Domain;
    if (std::holds_alternative<AllDifferent>(rule) ||
        (asksValues ? isOnValues : consistency_ == Consistency::Bounds && isOnBounds))
        return {};
    return fmt::format("The annotation {} is not followed on {}, which is filtered {}.",
                       inQuotes(choiceOf(*consistency_).word), item_->call.name,
                       asksValues ? "less strongly" : "more strongly");
}

Builtins::Flag Builtins::takeArguments(int count) {
    count += form_ == Form::Plain ? 0 : 1;
    if (countOf(item_->call.items) != count)
        symbols_.fail(fmt::format("{} takes {}, not {}", item_->call.name, countText(count, "argument"),
                                  item_->call.items.size()));
    return form_ == Form::Plain ? Flag{} : Flag{symbols_.operand(argument(count - 1)), form_ == Form::Implied};
}

void Builtins::add(Rule rule) {
    if (countOf(model_.constraints) == limits::constraints)
        symbols_.fail(fmt::format("a model may have at most {} constraints", groupedText(limits::constraints)));
    // The reader labels it.
    model_.constraints.emplace_back().rule = std::move(rule);
}

/// Refuses a scope whose value graph would be too large. Otherwise returns it unchanged.
Scope Builtins::checkGraphSize(Scope scope) const {
    Value edges = 0;
    for (const VarId x : scope)
        edges += std::min(model_.variables[x].domain.size(), std::max<Value>(64, countOf(scope)));
    if (edges > limits::graphEdges)
        symbols_.fail(
            fmt::format("this constraint is too large: its value graph could have {} edges, and the limit is {}",
                        groupedText(edges), groupedText(limits::graphEdges)));
    return scope;
}

/// Reads an array of variables whose values are positions, where the first position is the argument at `first`. Our
/// constraints count positions from 1. For any other start, each variable is replaced by a helper that differs from it
/// by a constant.
Scope Builtins::positions(int array, int first) {
    Scope scope = checkGraphSize(symbols_.variables(argument(array)));
    const Value shift = 1 - symbols_.integer(argument(first));
    if (scope.empty() || std::abs(shift) > maxValue / 2)
        symbols_.fail(std::string(item_->call.name) + " takes an array that is not empty, and its first index");
    if (shift == 0)
        return scope;
    auto pairs = std::make_shared<Tuples>();
    for (Value position = 1; position <= countOf(scope); ++position)
        pairs->push_back({position - shift, position});
    for (VarId& x : scope) {
        const VarId moved =
            symbols_.introduce(ValueSet::range(1, countOf(scope)), fmt::format("{} {} {}", model_.variables[x].label,
                                                                               shift > 0 ? "+" : "−", std::abs(shift)));
        add(Table{{x, moved}, pairs});
        x = moved;
    }
    return scope;
}

void Builtins::postCardinality() {
    takeArguments(4);
    Gcc gcc{checkGraphSize(symbols_.variables(argument(0))), {}};
    const std::vector<Value> cover = symbols_.integers(argument(1));
    const std::vector<Value> least = symbols_.integers(argument(2));
    const std::vector<Value> most = symbols_.integers(argument(3));
    if (least.size() != cover.size() || most.size() != cover.size())
        symbols_.fail("the list of counted values and the lists of their bounds differ in length");
    std::map<Value, Interval> merged;
    for (std::size_t i = 0; i < cover.size(); ++i) {
        Interval& times = merged.try_emplace(cover[i], Interval{0, countOf(gcc.vars)}).first->second;
        times = {std::max(times.min, least[i]), std::min(times.max, most[i])};
    }
    for (const auto& [value, times] : merged)
        gcc.counts.push_back({value, times});
    if (std::ranges::any_of(gcc.counts, [](const Cardinality& count) { return count.times.min > count.times.max; }))
        addFailure();
    else
        add(std::move(gcc));
}

void Builtins::postTable() {
    takeArguments(2);
    const Scope scope = symbols_.variables(argument(0));
    const std::vector<Expression>& entries = symbols_.items(argument(1));
    if (scope.empty() || entries.size() % scope.size() != 0)
        symbols_.fail("each row of the table needs one entry for each of its variables");
    std::shared_ptr<const Tuples> own;
    std::shared_ptr<const Tuples>& known =
        argument(1).kind == Expression::Kind::Name ? tables_[{argument(1).name, scope.size()}] : own;
    if (!known) {
        const std::vector<Value> cells = symbols_.integers(argument(1));
        Tuples rows;
        for (auto row = cells.begin(); row != cells.end(); row += countOf(scope))
            rows.emplace_back(row, row + countOf(scope));
        known = std::make_shared<Tuples>(std::move(rows));
    }
    add(Table{scope, known});
}

bool Builtins::postGlobal(std::string_view name) {
    if (name == "fzn_all_different_int" || name == "all_different_int") {
        takeArguments(1);
        add(AllDifferent{checkGraphSize(symbols_.variables(argument(0))), consistency_});
    } else if (name == "fzn_alldifferent_except_0") {
        takeArguments(1);
        add(AllDifferentExcept0{checkGraphSize(symbols_.variables(argument(0)))});
    } else if (name == "quarbor_circuit") {
        takeArguments(2);
        add(Circuit{positions(0, 1)});
    } else if (name == "quarbor_symmetric_all_different") {
        takeArguments(2);
        add(SymmetricAllDifferent{positions(0, 1)});
    } else if (name == "quarbor_inverse") {
        takeArguments(4);
        Inverse inverse{positions(0, 3), positions(2, 1)};
        if (inverse.x.size() == inverse.y.size())
            add(std::move(inverse));
        else
            addFailure();
    } else if (name == "fzn_global_cardinality_low_up") {
        postCardinality();
    } else if (name == "quarbor_table") {
        postTable();
    } else {
        return postPacking(name) || postCounting(name);
    }
    return true;
}

void Builtins::postElement() {
    takeArguments(3);
    Element element{symbols_.variable(argument(0)), {}, symbols_.operand(argument(2))};
    for (const Expression& entry : symbols_.items(argument(1)))
        element.array.push_back(symbols_.operand(entry));
    if (element.value.variable != none)
        symbols_.describe(element.value.variable, "the entry at " + model_.variables[element.index].label);
    if (element.array.empty())
        addFailure();
    else
        add(std::move(element));
}

bool Builtins::postFunction(std::string_view name) {
    static const std::map<std::string_view, Operation> operations{
        {"int_times", Operation::Times}, {"int_div", Operation::Divide},      {"int_mod", Operation::Remainder},
        {"int_pow", Operation::Power},   {"int_pow_fixed", Operation::Power}, {"int_min", Operation::Minimum},
        {"int_max", Operation::Maximum}, {"int_abs", Operation::Absolute}};
    if (const auto found = operations.find(name); found != operations.end()) {
        const bool isUnary = found->second == Operation::Absolute;
        // Bounds say little about a remainder or a power.
        const bool suitsBounds = found->second != Operation::Remainder && found->second != Operation::Power;
        const bool isOnBounds = consistency_ ? consistency_ != Consistency::Domain : suitsBounds;
        takeArguments(isUnary ? 2 : 3);
        const VarId a = symbols_.variable(argument(0));
        const Arithmetic rule{found->second, a, isUnary ? a : symbols_.variable(argument(1)),
                              symbols_.variable(item_->call.items.back()), isOnBounds};
        if (model_.variables[rule.result].domain.size() > 1)
            symbols_.describe(rule.result, "(" + operationText(model_, rule) + ")");
        add(rule);
    } else if (name == "array_int_maximum" || name == "array_int_minimum") {
        postArrayExtreme(name == "array_int_maximum");
    } else if (name == "array_int_element" || name == "array_bool_element" || name == "array_var_int_element" ||
               name == "array_var_bool_element" || name == "array_var_int_element_nonshifted" ||
               name == "array_var_bool_element_nonshifted") {
        postElement();
    } else {
        return false;
    }
    return true;
}

} // namespace quarbor::flatzinc
