#include "io/flatzinc/flatzinc_reader.h"

#include "base/platform.h"
#include "io/flatzinc/annotations.h"
#include "io/flatzinc/builtins.h"
#include "io/flatzinc/locator.h"
#include "io/flatzinc/user_names.h"
#include "io/text.h"
#include "model/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <unordered_map>

namespace quarbor {
namespace {

using namespace flatzinc;
using Kind = Expression::Kind;

/// The domain of a name that stands for something else, of an array's entries, and an empty one, hold only through
/// constraints.
std::vector<ConstraintItem> domainConstraints(const Declaration& declared, Symbols& symbols, bool skipsIdle) {
    if (!declared.isVariable || !declared.domain || declared.type != Declaration::Type::Int)
        return {};
    symbols.setLine(declared.line);
    const std::vector<Interval> runs = symbols.set(*declared.domain);
    const Expression self{.kind = Kind::Name, .name = declared.name};
    std::vector<ConstraintItem> items;
    const auto confine = [&](const Expression& entry) {
        items.push_back(
            {declared.line, {.kind = Kind::Call, .name = "set_in", .items = {entry, *declared.domain}}, {}});
    };
    if (declared.isArray) {
        for (const Expression& entry : symbols.items(self))
            if (!symbols.isWithin(symbols.operand(entry), runs))
                confine(entry);
    } else if (runs.empty() || (declared.value && !(skipsIdle && symbols.isWithin(symbols.operand(self), runs)))) {
        confine(self);
    }
    return items;
}

/// In debug mode even the bounds that a definition gives its variable come as constraints. They are no news to the
/// user, and without them the variable would have no bounds at all.
void takeInBoundsOfDefinitions(Program& program) {
    std::unordered_map<std::string_view, Declaration*> defined;
    for (Declaration& declared : program.declarations)
        if (declared.isVariable && !declared.isArray && !declared.value && declared.type == Declaration::Type::Int)
            defined[declared.name] = &declared;
    std::erase_if(program.constraints, [&](const ConstraintItem& item) {
        const std::vector<Expression>& sides = item.call.items;
        const Expression* path = findAnnotation(item.annotations, "mzn_path");
        if (item.call.name != "int_le" || sides.size() != 2 || path == nullptr || path->items.empty() ||
            findAnnotation(item.annotations, "domain_change_constraint") == nullptr)
            return false;
        const bool isLower = sides[0].kind == Kind::Integer;
        const auto found = defined.find(sides[isLower ? 1 : 0].name);
        const std::vector<std::string_view> steps = split(path->items.front().name, ";");
        if (found == defined.end() || sides[isLower ? 0 : 1].kind != Kind::Integer ||
            std::ranges::none_of(steps | std::views::take(2),
                                 [](std::string_view step) { return step.ends_with("|vd"); }))
            return false;
        Expression range = found->second->domain.value_or(Expression{Kind::Range, -maxValue - 1, maxValue + 1});
        range.number = isLower ? std::max(range.number, sides[0].number) : range.number;
        range.end = isLower ? range.end : std::min(range.end, sides[1].number);
        if (range.kind != Kind::Range || range.number > range.end)
            return false;
        found->second->domain = range;
        return true;
    });
}

void noteDefinitions(const ConstraintItem& item, ConstraintId firstAdded, VarId firstIntroduced, Symbols& symbols,
                     Model& model) {
    const ConstraintId last = countOf(model.constraints) - 1;
    for (ConstraintId id = last - 1; id >= firstAdded; --id)
        for (const VarId x : mentionedVariables(model.constraints[id].rule))
            if (x >= firstIntroduced && model.variables[x].domain.size() > 1)
                model.variables[x].definition = id;
    const Expression* defines = findAnnotation(item.annotations, "defines_var");
    if (defines == nullptr || defines->items.size() != 1 || last < firstAdded || !symbols.isDeclared(defines->items[0]))
        return;
    if (const VarId x = symbols.operand(defines->items[0]).variable; x != none && model.variables[x].isIntroduced)
        model.variables[x].definition = last;
}

/// A helper may be defined from helpers whose constraints come later, so its label is settled only at the end.
/// MiniZinc declares the operands first.
void nameHelpers(Symbols& symbols, Model& model) {
    for (VarId x = 0; x < countOf(model.variables); ++x) {
        const Variable& helper = model.variables[x];
        if (helper.domain.size() == 1)
            symbols.describe(x, valueText(model, x, helper.domain.min()));
        if (helper.definition == none || helper.domain.size() == 1)
            continue;
        const Constraint& definition = model.constraints[helper.definition];
        const std::string text = std::visit(
            Overloaded{
                [&](const Linear& rule) { return definitionText(model, rule, x); },
                [&](const DomainLinear& rule) { return definitionText(model, rule.equation, x); },
                [&](const Reified& rule) { return rule.flag == x ? "(" + linearText(model, rule.test) + ")" : ""; },
                [&](const Arithmetic& rule) { return rule.result == x ? "(" + operationText(model, rule) + ")" : ""; },
                [](const auto&) { return std::string(); }},
            definition.rule);
        if (!text.empty() && !helper.label.starts_with("the place of"))
            symbols.describe(x, text);
        if (helper.label.starts_with("helper ") || contains(helper.label, "at helper "))
            symbols.describe(x, fmt::format("helper {} of line {}", x, definition.line));
    }
}

/// Uses up the program's constraints, so that the model's can take their memory.
Model translate(Program& program, const Enums& enums, const minizinc::SourceItems* source, FlatModel& flat) {
    Model model;
    Symbols symbols(program, enums, model, flat.translation);
    Builtins builtins(symbols, model, flat.translation);
    Locator locator(source, enums, model, flat);
    const auto post = [&](const ConstraintItem& item) {
        const ConstraintId firstAdded = countOf(model.constraints);
        const VarId firstIntroduced = countOf(model.variables);
        builtins.post(item);
        noteDefinitions(item, firstAdded, firstIntroduced, symbols, model);
        locator.locate(item, firstAdded, symbols);
    };
    platform::reserveInLargePages(model.constraints, program.constraints.size() + program.declarations.size());
    for (ConstraintItem& item : program.constraints)
        post(std::exchange(item, {}));
    for (const Declaration& declared : program.declarations)
        std::ranges::for_each(domainConstraints(declared, symbols, source != nullptr), post);
    locator.finish();
    if (source != nullptr)
        nameHelpers(symbols, model);

    symbols.setLine(program.solveLine);
    followSearchAnnotations(program, symbols, model, flat.translation);
    if (program.objective) {
        model.objective = {symbols.variable(*program.objective),
                           program.isMaximising ? Sense::Maximize : Sense::Minimize};
        symbols.describe(model.objective->variable, "the objective");
    }
    flat.outputs = symbols.takeOutputs();
    return model;
}

} // namespace

Model readFlatZinc(std::string text, FlatZincOrigin origin, Translation translation) {
    FlatModel flat;
    flat.translation = translation;
    flat.flatZinc = std::make_shared<std::string>(std::move(text));
    Program program = parse(*flat.flatZinc);
    const Enums enums(origin.outputModel);
    restoreNames(program, origin.outputModel, enums);
    std::optional<minizinc::SourceItems> source;
    if (origin.sources && translation != Translation::First)
        source.emplace(*origin.sources);
    if (source)
        takeInBoundsOfDefinitions(program);
    Model model = translate(program, enums, source ? &*source : nullptr, flat);
    for (int statement = 0; statement < countOf(flat.statements); ++statement)
        flat.statements[statement].isLeftOut = origin.leftOut.contains(statement);
    flat.outputModel = std::move(origin.outputModel);
    model.sources = std::move(origin.sources);
    model.family = std::move(flat);
    return model;
}

std::string flatZincSolution(const FlatModel& model, const std::vector<Value>& solution) {
    std::string text;
    for (const FlatModel::Output& output : model.outputs) {
        std::vector<std::string> values;
        values.reserve(output.variables.size());
        for (const VarId x : output.variables)
            values.push_back(output.isBoolean ? fmt::format("{}", solution[x] != 0) : std::to_string(solution[x]));
        std::string ranges;
        for (const Interval range : output.indices)
            ranges += fmt::format("{}..{}, ", range.min, range.max);
        text += output.indices.empty() ? fmt::format("{} = {};\n", output.name, values.front())
                                       : fmt::format("{} = array{}d({}[{}]);\n", output.name, output.indices.size(),
                                                     ranges, fmt::join(values, ", "));
    }
    return text;
}

} // namespace quarbor
