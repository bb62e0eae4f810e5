#include "io/flatzinc/symbols.h"

#include "authored/wording.h"
#include "base/limits.h"
#include "base/platform.h"
#include "io/flatzinc/cell_names.h"
#include "io/input_error.h"
#include "io/text/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor::flatzinc {
namespace {

using Kind = Expression::Kind;

} // namespace

Symbols::Symbols(const Program& program, Model& model)
    : model_(model), firstDeclaration_(program.declarations.data()), variables_(program.declarations.size(), none),
      aliasOf_(program.declarations.size()) {
    declarations_.reserve(countOf(program.declarations));
    platform::reserveInLargePages(model.variables, program.declarations.size() + program.constraints.size());
    for (const Declaration& declared : program.declarations)
        addDeclaration(declared);
    joinBooleansToTheirIntegers(program);
    // The user's variables stay together at the front.
    for (const bool introduced : {false, true}) {
        for (const Declaration& declared : program.declarations) {
            if (!declared.isVariable || declared.isIntroduced() != introduced)
                continue;
            line_ = declared.line;
            addOutput(declared);
            if (!declared.isArray && !declared.value && aliasOf_[&declared - firstDeclaration_] == nullptr)
                variableOf(declared);
        }
    }
}

/// Booleans are 0 and 1 already, so the integer that bool2int introduces needs no variable of its own.
void Symbols::joinBooleansToTheirIntegers(const Program& program) {
    for (const ConstraintItem& item : program.constraints) {
        if (item.call.name != "bool2int" || item.call.items.size() != 2)
            continue;
        line_ = item.line;
        const Declaration* truth = nullptr;
        const Declaration* number = nullptr;
        resolve(item.call.items[0], &truth);
        resolve(item.call.items[1], &number);
        if (truth != nullptr && number != nullptr && truth->type == Declaration::Type::Bool &&
            number->type == Declaration::Type::Int && number->isIntroduced() && number->domain &&
            set(*number->domain) == std::vector<Interval>{{0, 1}})
            aliasOf_[number - firstDeclaration_] = truth;
    }
}

void Symbols::fail(const std::string& cause) const {
    throw InputError(line_, cause);
}

/// Checks a declaration and makes its name known. Its value may use only earlier names, which rules out cycles.
void Symbols::addDeclaration(const Declaration& declared) {
    line_ = declared.line;
    const bool hasVariables =
        declared.isVariable && !(declared.isArray && declared.value && items(*declared.value).empty());
    if (hasVariables && declared.type == Declaration::Type::Float)
        fail(fmt::format("{} is a float, and Quarbor solves only models over integers, Booleans and sets",
                         declared.name.starts_with("X_INTRODUCED_") ? "a variable" : inQuotes(declared.name)));
    if (hasVariables && declared.type == Declaration::Type::Set)
        fail(inQuotes(declared.name) +
             " is a set variable; open the MiniZinc model instead, so that sets become Booleans");
    if (!declared.value && (declared.isArray || !declared.isVariable))
        fail(inQuotes(declared.name) + " needs a value");
    if (declared.value)
        for (const Expression& entry : resolve(*declared.value).items)
            resolve(entry);
    const Declaration*& known = declarations_[Key(declared.name)];
    if (known != nullptr)
        fail(inQuotes(declared.name) + " is declared twice");
    known = &declared;
}

const Expression& Symbols::resolve(const Expression& expression, const Declaration** variable) const {
    const Expression* at = &expression;
    for (int hops = 0; at->kind == Kind::Name || at->kind == Kind::Access; ++hops) {
        const Declaration* found = declarations_.value(Key(at->name));
        if (found == nullptr)
            fail(inQuotes(at->name) + " has not been declared");
        if (hops > limits::flatZincNesting)
            fail(fmt::format("a chain of names that stand for each other may be at most {} long",
                             limits::flatZincNesting));
        const std::optional<Expression>& value = found->value;
        if (at->kind == Kind::Access && (!value || at->number < 1 || at->number > countOf(value->items)))
            fail(fmt::format("{} has no entry {}", inQuotes(at->name), at->number));
        if (!value && variable != nullptr)
            *variable = found;
        if (!value)
            break;
        at = at->kind == Kind::Access ? &value->items[at->number - 1] : &*value;
    }
    return *at;
}

Value Symbols::integer(const Expression& expression) const {
    const Expression& literal = resolve(expression);
    if (literal.kind != Kind::Integer)
        fail(literal.kind == Kind::Float ? "Quarbor does not solve models with floats" : "expected a whole number");
    if (std::abs(literal.number) > maxValue)
        fail(fmt::format("Quarbor holds only numbers within ±{}", groupedText(maxValue)));
    return literal.number;
}

double Symbols::real(const Expression& expression) const {
    const Expression& literal = resolve(expression);
    return literal.kind == Kind::Float ? parseNumber(literal.name).value_or(0) : static_cast<double>(integer(literal));
}

const std::vector<Expression>& Symbols::items(const Expression& array) const {
    const Expression& literal = resolve(array);
    if (literal.kind != Kind::Array)
        fail("expected an array");
    return literal.items;
}

std::vector<Value> Symbols::integers(const Expression& array) const {
    std::vector<Value> values;
    for (const Expression& entry : items(array))
        values.push_back(integer(entry));
    return values;
}

std::vector<Interval> Symbols::set(const Expression& expression) const {
    const Expression& literal = resolve(expression);
    if (literal.kind == Kind::Range)
        return literal.number <= literal.end ? std::vector<Interval>{{literal.number, literal.end}}
                                             : std::vector<Interval>();
    if (literal.kind != Kind::Set)
        fail("expected a set of whole numbers");
    std::vector<Value> values;
    values.reserve(literal.items.size());
    for (const Expression& entry : literal.items)
        values.push_back(integer(entry));
    std::ranges::sort(values);
    std::vector<Interval> runs;
    for (const Value value : values) {
        if (runs.empty() || value > runs.back().max + 1)
            runs.push_back({value, value});
        runs.back().max = value;
    }
    return runs;
}

bool Symbols::isWithin(const Operand& operand, const std::vector<Interval>& runs) const {
    const auto holds = [&](Interval values) {
        const auto run = std::ranges::lower_bound(runs, values.max, {}, &Interval::max);
        return run != runs.end() && run->min <= values.min;
    };
    if (operand.variable == none)
        return holds({operand.constant, operand.constant});
    const ValueSet& domain = model_.variables[operand.variable].domain;
    return domain.isRange() ? holds(domain.reach()) : std::ranges::all_of(domain.values(), [&](Value value) {
        return holds({value, value});
    });
}

ValueSet Symbols::domainOf(const Declaration& declared) const {
    if (!declared.domain)
        return declared.type == Declaration::Type::Bool ? ValueSet::range(0, 1)
                                                        : ValueSet::upToCap({-maxValue - 1, maxValue + 1});
    const std::vector<Interval> runs = set(*declared.domain);
    // An empty domain is a constraint that fails, and the translator posts it as one.
    if (runs.empty())
        return ValueSet::single(0);
    if (runs.size() > 1)
        return ValueSet::of(integers({.kind = Kind::Array, .items = declared.domain->items}));
    const auto [min, max] = runs.front();
    if ((max > maxValue && min > maxValue - limits::listedValues) ||
        (min < -maxValue && max < limits::listedValues - maxValue))
        fail(fmt::format("{} needs values beyond ±{}, which Quarbor cannot hold",
                         declared.name.starts_with("X_INTRODUCED_") ? "an expression" : inQuotes(declared.name),
                         groupedText(maxValue)));
    return ValueSet::upToCap(runs.front());
}

VarId Symbols::add(std::string name, ValueSet domain) {
    listedValues_ += domain.isWide() ? 0 : domain.size();
    if (countOf(model_.variables) == limits::variables || listedValues_ > limits::totalListedValues)
        fail(fmt::format("a model may have at most {} variables, with {} values in all", groupedText(limits::variables),
                         groupedText(limits::totalListedValues)));
    return model_.addVariable(std::move(name), std::move(domain));
}

VarId Symbols::variableOf(const Declaration& declared) {
    const std::ptrdiff_t place = &declared - firstDeclaration_;
    if (variables_[place] != none)
        return variables_[place];
    if (aliasOf_[place] != nullptr)
        return variableOf(*aliasOf_[place]);
    const bool isHelper = declared.isIntroduced();
    const VarId x = add(isHelper ? "helper " + std::to_string(model_.variables.size()) : std::string(declared.name),
                        domainOf(declared));
    Variable& made = model_.variables[x];
    made.valueNames = declared.type == Declaration::Type::Bool ? truthNames() : nullptr;
    made.isIntroduced = made.derived = isHelper;
    made.name = declared.name;
    return variables_[place] = x;
}

VarId Symbols::introduce(ValueSet domain, const std::string& label) {
    const VarId x = add(fmt::format("_helper{}", model_.variables.size()), std::move(domain));
    model_.variables[x].isIntroduced = model_.variables[x].derived = true;
    describe(x, label, true);
    return x;
}

void Symbols::describe(VarId variable, const std::string& label, bool mayBeLong) {
    constexpr std::size_t longestLabel = 60;
    Variable& described = model_.variables[variable];
    const bool isUnnamed = described.isIntroduced && described.cell == none && !described.claim;
    if (isUnnamed && !label.empty() && (mayBeLong || label.size() <= longestLabel))
        described.label = described.shortLabel = label;
}

Operand Symbols::operand(const Expression& expression) {
    const Declaration* declared = nullptr;
    const Expression& literal = resolve(expression, &declared);
    return declared != nullptr ? Operand{variableOf(*declared)} : Operand{none, integer(literal)};
}

VarId Symbols::variableNamed(std::string_view name) {
    const Declaration* declared = declarations_.value(Key(name));
    if (declared == nullptr || !declared->isVariable || declared->isArray)
        return none;
    return operand({.kind = Expression::Kind::Name, .name = name}).variable;
}

VarId Symbols::variable(const Expression& expression) {
    const Operand found = operand(expression);
    return found.variable != none ? found.variable
                                  : introduce(ValueSet::single(found.constant), std::to_string(found.constant));
}

Scope Symbols::variables(const Expression& array) {
    const VarId firstConstant = countOf(model_.variables);
    Scope scope;
    ValueNames names;
    for (const Expression& entry : items(array)) {
        scope.push_back(variable(entry));
        names = names ? names : model_.variables[scope.back()].valueNames;
    }
    // A constant among the values of an enum goes by its name too.
    for (VarId x = firstConstant; x < countOf(model_.variables) && names; ++x) {
        model_.variables[x].valueNames = names;
        describe(x, valueText(model_, x, model_.variables[x].domain.min()));
    }
    return scope;
}

/// A variable that is first met as an entry of an output is the user's, whatever the compiler calls it.
VarId Symbols::variableOfOutputEntry(const Expression& entry) {
    const VarId fresh = countOf(model_.variables);
    const VarId x = variable(entry);
    if (Variable& made = model_.variables[x]; x == fresh) {
        made.isIntroduced = made.derived = false;
        made.given = made.domain.size() == 1;
    }
    return x;
}

void Symbols::addOutput(const Declaration& declared) {
    const Expression* annotation = declared.output();
    if (annotation == nullptr)
        return;
    FlatModel::Output& output = outputs_.emplace_back(
        FlatModel::Output{std::string(trimmed(declared.name, "'")), declared.type == Declaration::Type::Bool});
    const Expression self{.kind = Kind::Name, .name = declared.name};
    if (!declared.isArray) {
        output.variables = {variableOfOutputEntry(self)};
        return;
    }
    if (annotation->items.size() != 1 || items(annotation->items.front()).empty())
        fail("output_array takes one list of index ranges");
    double places = 1;
    for (const Expression& range : items(annotation->items.front())) {
        const std::vector<Interval> runs = set(range);
        output.indices.push_back(runs.empty() ? Interval{1, 0} : runs.front());
        places *= static_cast<double>(output.indices.back().max - output.indices.back().min + 1);
    }
    const std::vector<Expression>& entries = items(self);
    if (places != static_cast<double>(entries.size()))
        fail(fmt::format("the index ranges of {} do not fit its length, {}", inQuotes(output.name), entries.size()));
    for (const Expression& entry : entries)
        output.variables.push_back(variableOfOutputEntry(entry));
}

} // namespace quarbor::flatzinc
