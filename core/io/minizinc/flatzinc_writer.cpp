#include "io/minizinc/flatzinc_writer.h"

#include <fmt/core.h>

#include <ranges>
#include <unordered_set>

namespace quarbor::flatzinc {
namespace {

/// Writes items, and notes the names that they use.
class ItemWriter {
public:
    bool hasUsed(std::string_view name) const { return used_.contains(name); }

    std::string constraint(const ConstraintItem& item) {
        return "constraint " + expression(item.call) + annotations(item.annotations) + ";\n";
    }

    std::string solve(const Program& program) {
        std::string goal = "satisfy";
        if (program.objective)
            goal = (program.isMaximising ? "maximize " : "minimize ") + expression(*program.objective);
        return "solve" + annotations(program.searchAnnotations) + ' ' + goal + ";\n";
    }

    std::string declaration(const Declaration& declared) {
        static constexpr std::array<std::string_view, 4> types{"bool", "int", "float", "set of int"};
        const bool isLiteral = declared.value && declared.value->kind == Expression::Kind::Array;
        std::string text;
        if (declared.isArray)
            text = isLiteral ? fmt::format("array [1..{}] of ", declared.value->items.size()) : "array [int] of ";
        text += declared.isVariable ? "var " : "";
        if (declared.domain && declared.type == Declaration::Type::Int)
            text += expression(*declared.domain);
        else
            text += types[static_cast<std::size_t>(declared.type)];
        text += ": " + std::string(declared.name) + annotations(declared.annotations);
        return text + (declared.value ? " = " + expression(*declared.value) : "") + ";\n";
    }

private:
    std::string list(const std::vector<Expression>& items) {
        std::string text;
        for (const Expression& item : items)
            text.append(text.empty() ? "" : ",").append(expression(item));
        return text;
    }

    std::string annotations(const Annotations& all) {
        std::string text;
        for (const Expression& annotation : all)
            text += " :: " + expression(annotation);
        return text;
    }

    std::string expression(const Expression& value) {
        using enum Expression::Kind;
        if (value.kind == Name || value.kind == Access)
            used_.insert(value.name);
        switch (value.kind) {
        case Integer: return std::to_string(value.number);
        case Float: return value.name.empty() ? "0.0" : std::string(value.name);
        case Range: return fmt::format("{}..{}", value.number, value.end);
        case Set: return '{' + list(value.items) + '}';
        case Name: return std::string(value.name);
        case Access: return fmt::format("{}[{}]", value.name, value.number);
        case Text: return fmt::format("\"{}\"", value.name);
        case Array: return '[' + list(value.items) + ']';
        case Call: break;
        }
        return fmt::format("{}({})", value.name, list(value.items));
    }

    std::unordered_set<std::string_view> used_;
};

} // namespace

std::string programText(const Program& program) {
    ItemWriter writer;
    std::string constraints;
    for (const ConstraintItem& item : program.constraints)
        constraints += writer.constraint(item);
    constraints += writer.solve(program);
    // A declaration uses only earlier ones, so going backwards meets every use before the name itself.
    std::vector<std::string> declarations;
    for (const Declaration& declared : std::views::reverse(program.declarations))
        if (!declared.isIntroduced() || writer.hasUsed(declared.name))
            declarations.push_back(writer.declaration(declared));
    std::string text;
    for (const std::string& declaration : std::views::reverse(declarations))
        text += declaration;
    return text + constraints;
}

Expression domainExpression(const ValueSet& values) {
    if (values.isRange())
        return {Expression::Kind::Range, values.reach().min, values.reach().max};
    Expression set{Expression::Kind::Set};
    for (const Value value : values.values())
        set.items.push_back({.number = value});
    return set;
}

} // namespace quarbor::flatzinc
