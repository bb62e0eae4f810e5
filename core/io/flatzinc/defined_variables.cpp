#include "io/flatzinc/defined_variables.h"

#include "base/limits.h"
#include "zinc/evaluator.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor::flatzinc {
namespace {

/// In the order of DefinedPart::Kind.
constexpr std::array<std::string_view, 4> definedPartCalls{"quarbor_defined_ints", "quarbor_defined_bools",
                                                           "quarbor_defined_presence", "quarbor_defined_set"};

constexpr std::string_view definedPartPredicates = R"(
predicate quarbor_defined_ints(string: name, array[int] of var int: entries);
predicate quarbor_defined_bools(string: name, array[int] of var bool: entries);
predicate quarbor_defined_presence(string: name, array[int] of var bool: entries);
predicate quarbor_defined_set(string: name, array[int] of var bool: entries, int: place, int: first);
predicate quarbor_defined_sets(string: name, array[int] of var set of int: sets) = forall(place in index_set(sets))(
    let {array[int] of var bool: members = set2bools(sets[place])} in
    quarbor_defined_set(name, array1d(members), place, if length(members) = 0 then 1 else min(index_set(members)) endif));
)";

/// Whether a domain, or a part of one, may be made of floats. It errs on the side of saying so.
bool mayBeFloat(const zinc::Program& source, const zinc::Expr& expression, int depth = 0) {
    using enum zinc::Expr::Kind;
    static const std::set<std::string_view> alwaysWhole{"ceil", "floor", "round", "card", "length"};
    static const std::set<std::string_view> likeArguments{"min", "max", "sum",      "abs",      "pow",      "lb",
                                                          "ub",  "dom", "lb_array", "ub_array", "dom_array"};
    if (expression.is(OtherLiteral) || expression.is(Binary, "/") || expression.is(Let) ||
        depth > limits::flatZincNesting)
        return true;
    if (expression.is(Call) && (alwaysWhole.contains(expression.text) || expression.text.starts_with("index_set")))
        return false;
    if (expression.is(Call) && !likeArguments.contains(expression.text))
        return true;
    if (const zinc::Item* item = expression.is(Name) ? source.declarationOf(expression.text) : nullptr) {
        const zinc::Type& type = item->declared.type;
        if (type.base == zinc::Type::Base::Domain)
            return mayBeFloat(source, type.domain, depth + 1);
        return item->kind != zinc::Item::Kind::Enum && type.base != zinc::Type::Base::Int &&
               type.base != zinc::Type::Base::Bool;
    }
    return std::ranges::any_of(expression.items,
                               [&](const zinc::Expr& part) { return mayBeFloat(source, part, depth + 1); });
}

/// A MiniZinc array that holds the value, or all the entries if the value is an array itself.
std::string entriesText(const std::string& value, const zinc::Type& type) {
    return type.indexSets.empty() ? '[' + value + ']' : "array1d(" + value + ')';
}

std::string callsFor(const std::string& name, const std::string& entries, const zinc::Type& type) {
    const bool isBoolean = type.base == zinc::Type::Base::Bool;
    const auto call = [&](std::string_view predicate, const std::string& argument) {
        return fmt::format("constraint {}(\"{}\", {});\n", predicate, name, argument);
    };
    const auto ofEach = [&](std::string_view expression) {
        return fmt::format("[{} | quarbor_entry in {}]", expression, entries);
    };
    const std::string_view forValues = isBoolean ? "quarbor_defined_bools" : "quarbor_defined_ints";
    if (type.isSet)
        return call("quarbor_defined_sets", entries);
    if (!type.isOptional)
        return call(forValues, entries);
    // It is an error to ask for the value of an entry that is known to be absent.
    const std::string value =
        fmt::format("if is_fixed(absent(quarbor_entry)) then if fix(absent(quarbor_entry)) then {} "
                    "else deopt(quarbor_entry) endif else deopt(quarbor_entry) endif",
                    isBoolean ? "false" : "0");
    return call(forValues, ofEach(value)) + call("quarbor_defined_presence", ofEach("occurs(quarbor_entry)"));
}

/// The calls for a value of that type, or for each of its fields. `entries` is the array of all such values.
std::string callsForFields(zinc::Evaluator& evaluator, const std::string& name, const std::string& entries,
                           const zinc::Type& type, int depth = 0) {
    using enum zinc::Type::Base;
    const zinc::Program& source = evaluator.program();
    const bool hasWholeDomain = type.base == Domain && (!mayBeFloat(source, type.domain) ||
                                                        evaluator.evaluate(type.domain).is(zinc::Datum::Kind::Set));
    if (type.base == Int || type.base == Bool || hasWholeDomain)
        return callsFor(name, entries, type);
    std::string calls;
    for (int place = 0; place < countOf(type.parts) && depth < limits::flatZincNesting; ++place) {
        const zinc::Type part = source.resolved(type.parts[place]);
        const std::string field = zinc::fieldName(type, place);
        const std::string value =
            fmt::format("quarbor_whole{}.{}", depth, type.fields.empty() ? field : zinc::spelledName(field));
        if (field.find_first_of("\"\\") == std::string::npos && (!part.isSet || part.isVariable || type.isVariable))
            calls += callsForFields(evaluator, name + fieldMark + field,
                                    fmt::format("[quarbor_part{0} | quarbor_whole{0} in {1}, quarbor_part{0} in {2}]",
                                                depth, entries, entriesText(value, part)),
                                    part, depth + 1);
    }
    return calls;
}

} // namespace

std::string itemsForDefinedVariables(const zinc::Program& source, const std::set<std::string>& furtherNames) {
    zinc::Evaluator evaluator(source);
    std::string calls;
    for (const zinc::Item& item : source.items()) {
        const zinc::Declaration& declared = item.declared;
        if (item.kind != zinc::Item::Kind::Declaration || declared.name.find_first_of("\"\\") != std::string::npos)
            continue;
        const auto isMarked = [&](const char* annotation) {
            return std::ranges::count(declared.annotations, annotation) > 0;
        };
        const zinc::Type type = source.resolved(declared.type);
        const bool isDefined = source.definitionOf(declared.name) != nullptr;
        const bool isPrinted = (isMarked("add_to_output") || isMarked("output")) && !isMarked("output_only");
        if (type.isSet || type.isOptional ? !type.isVariable : !isDefined || (!source.hasVariables(type) && !isPrinted))
            continue;
        calls += callsForFields(evaluator, declared.name, entriesText(zinc::spelledName(declared.name), type), type);
    }
    for (const std::string& name : furtherNames)
        calls += callsFor(name, entriesText(zinc::spelledName(name), {}), {zinc::Type::Base::Int});
    return calls.empty() ? calls : std::string(definedPartPredicates) + calls;
}

DefinedParts takeDefinedParts(Program& program) {
    const auto kindOf = [](const ConstraintItem& item) -> std::optional<DefinedPart::Kind> {
        const auto* found = std::ranges::find(definedPartCalls, item.call.name);
        const auto kind = static_cast<DefinedPart::Kind>(found - definedPartCalls.begin());
        const bool isCall =
            found != definedPartCalls.end() && countOf(item.call.items) == (kind == DefinedPart::Kind::Set ? 4 : 2);
        return isCall ? std::optional(kind) : std::nullopt;
    };
    DefinedParts parts;
    for (const ConstraintItem& item : program.constraints)
        if (const std::optional<DefinedPart::Kind> kind = kindOf(item))
            parts[{unescaped(item.call.items[0].name), *kind,
                   kind == DefinedPart::Kind::Set ? item.call.items[2].number : 0}] = {*kind, item};
    if (!parts.empty())
        std::erase_if(program.constraints, [&](const ConstraintItem& item) { return kindOf(item).has_value(); });
    return parts;
}

} // namespace quarbor::flatzinc
