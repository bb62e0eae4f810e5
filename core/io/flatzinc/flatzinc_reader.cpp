#include "io/flatzinc/flatzinc_reader.h"

#include "base/platform.h"
#include "io/flatzinc/annotations.h"
#include "io/flatzinc/builtins.h"
#include "io/flatzinc/declared_domains.h"
#include "io/flatzinc/locator.h"
#include "io/flatzinc/user_names.h"
#include "io/text/text.h"
#include "model/wording.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor {
namespace {

using namespace flatzinc;

/// Records which constraint defines each helper variable. Of the constraints that the item has just added, all but the
/// last define helpers that we introduced. The last defines the variable that the item's defines_var names.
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

/// Builds the model. It frees each of the program's constraints once it is posted, so that a large model is not held in
/// memory twice.
Model translate(Program& program, const Enums& enums, const minizinc::SourceItems* source, FlatModel& flat) {
    Model model;
    Symbols symbols(program, enums, model);
    Builtins builtins(symbols, model);
    Locator locator(source, enums, model, flat);
    const auto post = [&](const ConstraintItem& item) {
        const ConstraintId firstAdded = countOf(model.constraints);
        const VarId firstIntroduced = countOf(model.variables);
        builtins.post(item);
        if (const std::string warning = builtins.annotationWarning(firstAdded);
            !warning.empty() && locator.isConsistencyAskedByAuthor(item))
            warn(model, warning);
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
    followSearchAnnotations(program, symbols, model);
    if (program.objective) {
        model.objective = {symbols.variable(*program.objective),
                           program.isMaximising ? Sense::Maximize : Sense::Minimize};
        symbols.describe(model.objective->variable, "the objective");
    }
    flat.outputs = symbols.takeOutputs();
    return model;
}

} // namespace

Model readFlatZinc(std::string text, FlatZincOrigin origin) {
    FlatModel flat;
    flat.flatZinc = std::make_shared<std::string>(std::move(text));
    Program program = parse(*flat.flatZinc);
    const Enums enums(origin.outputModel);
    restoreNames(program, origin.outputModel, enums);
    std::optional<minizinc::SourceItems> source;
    if (origin.sources)
        source.emplace(*origin.sources);
    if (source)
        moveBoundsIntoDeclarations(program);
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
