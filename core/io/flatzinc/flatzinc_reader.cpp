#include "io/flatzinc/flatzinc_reader.h"

#include "base/platform.h"
#include "io/flatzinc/annotations.h"
#include "io/flatzinc/builtins.h"
#include "io/flatzinc/cell_names.h"
#include "io/flatzinc/declared_domains.h"
#include "io/flatzinc/declared_reader.h"
#include "io/flatzinc/helper_names.h"
#include "io/flatzinc/locator.h"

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

/// Records what the author wrote, as far as that is known before any constraint is read.
void readDeclarations(Program& program, const OutputModel& output, const minizinc::SourceItems* source,
                      Symbols& symbols, Model& model) {
    if (source != nullptr) {
        model.program = source->program();
        model.statements = source->statements();
    }
    readDeclaredVariables(output, takeDefinedParts(program), model.program.get(), symbols, model);
    nameVariablesAfterCells(model);
    for (DeclaredVariable& declared : model.declared)
        declared.statement = source != nullptr ? source->declarationOf(declared.name) : int{none};
}

/// Builds the model. It frees each of the program's constraints once it is posted, so that a large model is not held in
/// memory twice.
Model translate(Program& program, const OutputModel& output, const minizinc::SourceItems* source, FlatModel& flat) {
    Model model;
    Symbols symbols(program, model);
    readDeclarations(program, output, source, symbols, model);
    std::optional<OriginFinder> finder;
    std::optional<HelperNames> helperNames;
    if (source != nullptr)
        helperNames.emplace(program, *source, finder.emplace(*source, symbols, model), symbols, model);
    Builtins builtins(symbols, model);
    Locator locator(source, finder ? &*finder : nullptr, model);
    const auto post = [&](const ConstraintItem& item) {
        const ConstraintId firstAdded = countOf(model.constraints);
        const VarId firstIntroduced = countOf(model.variables);
        builtins.post(item);
        if (const std::string warning = builtins.annotationWarning(firstAdded);
            !warning.empty() && locator.isConsistencyAskedByAuthor(item))
            warn(model, warning);
        noteDefinitions(item, firstAdded, firstIntroduced, symbols, model);
        const Origin origin = locator.locate(item, firstAdded);
        if (helperNames)
            helperNames->nameAccess(origin);
    };
    platform::reserveInLargePages(model.constraints, program.constraints.size() + program.declarations.size());
    for (ConstraintItem& item : program.constraints)
        post(std::exchange(item, {}));
    for (const Declaration& declared : program.declarations)
        std::ranges::for_each(domainConstraints(declared, symbols, source != nullptr), post);
    locator.finish();
    if (helperNames)
        helperNames->nameByDefinitions();

    symbols.setLine(program.solveLine);
    followSearchAnnotations(program, symbols, model);
    if (program.objective) {
        model.objective = {symbols.variable(*program.objective),
                           program.isMaximising ? Sense::Maximize : Sense::Minimize};
        symbols.describe(model.objective->variable, "the objective");
    }
    settleOptionalBooleans(model);
    flat.outputs = symbols.outputs();
    return model;
}

} // namespace

Model readFlatZinc(std::string text, FlatZincOrigin origin) {
    FlatModel flat;
    flat.flatZinc = std::make_shared<std::string>(std::move(text));
    Program program = parse(*flat.flatZinc);
    const OutputModel output(origin.outputModel);
    declareFixedVariables(program, output);
    std::optional<minizinc::SourceItems> source;
    if (origin.sources)
        source.emplace(*origin.sources);
    if (source)
        moveBoundsIntoDeclarations(program);
    Model model = translate(program, output, source ? &*source : nullptr, flat);
    for (int statement = 0; statement < countOf(model.statements); ++statement)
        model.statements[statement].isLeftOut = origin.leftOut.contains(statement);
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
        const std::string name = zinc::spelledName(output.name);
        std::string ranges;
        for (const Interval range : output.indices)
            ranges += fmt::format("{}..{}, ", range.min, range.max);
        text += output.indices.empty() ? fmt::format("{} = {};\n", name, values.front())
                                       : fmt::format("{} = array{}d({}[{}]);\n", name, output.indices.size(), ranges,
                                                     fmt::join(values, ", "));
    }
    return text;
}

} // namespace quarbor
