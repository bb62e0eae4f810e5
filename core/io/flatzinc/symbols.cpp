#include "io/flatzinc/symbols.h"

#include "base/limits.h"
#include "base/platform.h"
#include "io/input_error.h"
#include "io/text/text.h"
#include "model/wording.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor::flatzinc {
namespace {

using Kind = Expression::Kind;

ValueNames truthNames() {
    static const ValueNames names =
        std::make_shared<std::vector<std::string>>(std::vector<std::string>{"false", "true"});
    return names;
}

} // namespace

Symbols::Symbols(const Program& program, const Enums& enums, Model& model)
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
            addOutput(declared, enums);
            if (!declared.isArray && !declared.value && aliasOf_[&declared - firstDeclaration_] == nullptr)
                variableOf(declared);
        }
    }
    for (const SetOutput& sets : program.sets)
        addSets(sets, enums);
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
                         declared.isIntroduced() ? "a variable" : inQuotes(declared.userName())));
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
            fail(fmt::format("names may stand for other names at most {} deep", limits::flatZincNesting));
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
                         declared.isIntroduced() ? "an expression" : inQuotes(declared.userName()),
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
    describe(x, label);
    return x;
}

void Symbols::describe(VarId variable, const std::string& label) {
    constexpr std::size_t longestLabel = 60;
    Variable& described = model_.variables[variable];
    if (described.isIntroduced && label.size() <= longestLabel)
        described.label = described.shortLabel = label;
}

Operand Symbols::operand(const Expression& expression) {
    const Declaration* declared = nullptr;
    const Expression& literal = resolve(expression, &declared);
    return declared != nullptr ? Operand{variableOf(*declared)} : Operand{none, integer(literal)};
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

/// Returns the variable of an output's entry, and gives it the user's name. If MiniZinc has merged the entry with an
/// earlier one, it keeps the earlier name.
VarId Symbols::nameOutputEntry(const Expression& entry, const std::string& name, const ValueNames& valueNames) {
    const VarId fresh = countOf(model_.variables);
    const VarId x = variable(entry);
    Variable& claimed = model_.variables[x];
    if (x == fresh) {
        claimed.name = claimed.label = claimed.shortLabel = name;
        claimed.isIntroduced = claimed.derived = false;
        claimed.given = claimed.domain.size() == 1;
        claimed.valueNames = valueNames;
    }
    return x;
}

void Symbols::addOutput(const Declaration& declared, const Enums& enums) {
    const Expression* annotation = declared.output();
    if (annotation == nullptr)
        return;
    const std::string name = declared.userName();
    FlatModel::Output output{name, declared.type == Declaration::Type::Bool};
    const ValueNames valueNames = output.isBoolean ? truthNames() : enums.valuesOf(name);
    const Expression self{.kind = Kind::Name, .name = declared.name};
    if (!declared.isArray) {
        output.variables = {nameOutputEntry(self, name, valueNames)};
        outputs_.push_back(std::move(output));
        return;
    }
    if (annotation->items.size() != 1 || items(annotation->items.front()).empty())
        fail("output_array takes one list of index ranges");
    const std::vector<Expression>& entries = items(self);
    nameIndices(output, items(annotation->items.front()), entries.size(), enums);
    for (std::size_t place = 0; place < entries.size(); ++place)
        output.variables.push_back(nameOutputEntry(entries[place], output.entryName(place), valueNames));
    outputs_.push_back(std::move(output));
}

void Symbols::nameIndices(FlatModel::Output& output, const std::vector<Expression>& ranges, std::size_t size,
                          const Enums& enums) const {
    double places = 1;
    for (const Expression& range : ranges) {
        const std::vector<Interval> runs = set(range);
        output.indices.push_back(runs.empty() ? Interval{1, 0} : runs.front());
        places *= static_cast<double>(output.indices.back().max - output.indices.back().min + 1);
    }
    if (places != static_cast<double>(size))
        fail(fmt::format("the index ranges of {} do not fit its length, {}", inQuotes(output.name), size));
    for (int dimension = 0; dimension < countOf(output.indices) && size > 0; ++dimension) {
        output.indexNames.emplace_back();
        for (Value index = output.indices[dimension].min; index <= output.indices[dimension].max; ++index)
            output.indexNames.back().push_back(enums.indexText(output.name, dimension, index));
    }
}

void Symbols::addSets(const SetOutput& sets, const Enums& enums) {
    FlatModel::Output output{.name = sets.name, .memberNames = enums.valuesOf(sets.name)};
    nameIndices(output, sets.ranges, sets.members.size(), enums);
    for (const std::map<Value, Expression>& members : sets.members) {
        FlatModel::Set& set = output.sets.emplace_back();
        for (const auto& [value, isIn] : members) {
            const VarId x = (set[value] = operand(isIn)).variable;
            if (x == none || model_.variables[x].isMembership || model_.variables[x].isIntroduced)
                continue;
            // Newer compilers keep a set's Booleans as an array under its name.
            Variable& member = model_.variables[x];
            if (member.name.starts_with(sets.name + '['))
                member.label = member.shortLabel = fmt::format("{} in {}", enums.valueText(sets.name, value),
                                                               output.entryName(output.sets.size() - 1));
            member.isMembership = contains(member.label, " in ");
        }
    }
    std::erase_if(outputs_, [&](const FlatModel::Output& other) {
        return other.name == sets.name || other.name.starts_with(sets.name + '[');
    });
    outputs_.push_back(std::move(output));
}

} // namespace quarbor::flatzinc
