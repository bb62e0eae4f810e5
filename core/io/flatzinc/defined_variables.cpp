#include "io/flatzinc/defined_variables.h"

#include "zinc/evaluator.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor::flatzinc {
namespace {

constexpr std::string_view callForIntegers = "quarbor_defined_ints";
constexpr std::string_view callForBooleans = "quarbor_defined_bools";

std::string callFor(const std::string& name, bool isBoolean, bool isArray) {
    return fmt::format("constraint {}(\"{}\", {}{}{});\n", isBoolean ? callForBooleans : callForIntegers, name,
                       isArray ? "array1d(" : "[", zinc::spelledName(name), isArray ? ")" : "]");
}

} // namespace

std::string itemsForDefinedVariables(const zinc::Program& source, const std::set<std::string>& furtherNames) {
    using enum zinc::Type::Base;
    zinc::Evaluator evaluator(source);
    std::string calls;
    for (const zinc::Item& item : source.items()) {
        const zinc::Declaration& declared = item.declared;
        if (item.kind != zinc::Item::Kind::Declaration || source.definitionOf(declared.name) == nullptr ||
            declared.name.find_first_of("\"\\") != std::string::npos)
            continue;
        const auto isMarked = [&](const char* annotation) {
            return std::ranges::count(declared.annotations, annotation) > 0;
        };
        const zinc::Type type = source.resolved(declared.type);
        const bool isWanted =
            type.isVariable || ((isMarked("add_to_output") || isMarked("output")) && !isMarked("output_only"));
        // A domain that cannot be evaluated here may be one of floats.
        if (isWanted && !type.isSet && !type.isOptional &&
            (type.base == Int || type.base == Bool || evaluator.evaluate(type.domain).is(zinc::Datum::Kind::Set)))
            calls += callFor(declared.name, type.base == Bool, !type.indexSets.empty());
    }
    for (const std::string& name : furtherNames)
        calls += callFor(name, false, false);
    if (calls.empty())
        return {};
    return fmt::format("predicate {}(string: name, array[int] of var int: entries);\n"
                       "predicate {}(string: name, array[int] of var bool: entries);\n{}",
                       callForIntegers, callForBooleans, calls);
}

std::vector<DefinedVariable> takeDefinedVariables(Program& program) {
    const auto isCall = [](const ConstraintItem& item) {
        return (item.call.name == callForIntegers || item.call.name == callForBooleans) && item.call.items.size() == 2;
    };
    std::vector<DefinedVariable> defined;
    for (const ConstraintItem& item : program.constraints)
        if (isCall(item))
            defined.push_back({unescaped(item.call.items[0].name), item.call.name == callForBooleans, item});
    if (!defined.empty())
        std::erase_if(program.constraints, isCall);
    return defined;
}

} // namespace quarbor::flatzinc
