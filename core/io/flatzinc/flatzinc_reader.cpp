#include "io/flatzinc/flatzinc_reader.h"

#include "base/platform.h"
#include "io/flatzinc/annotations.h"
#include "io/flatzinc/builtins.h"
#include "io/flatzinc/user_names.h"
#include "io/text.h"
#include "model/wording.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor {
namespace {

using namespace flatzinc;
using Kind = Expression::Kind;

std::string textOf(const Annotations& annotations, std::string_view name) {
    const Expression* found = findAnnotation(annotations, name);
    return found != nullptr && found->items.size() == 1 ? unescaped(found->items.front().name) : std::string();
}

/// mzn_path lists the expressions that led to the constraint, each as file|line|column|line|column|what.
/// Those in the first file are the user's own, and the ones with "=" bind the variables of loops.
void locate(Constraint& constraint, std::size_t number, const ConstraintItem& item) {
    const std::string path = textOf(item.annotations, "mzn_path");
    const std::string name = textOf(item.annotations, "mzn_constraint_name");
    if (path.empty()) {
        constraint.line = item.line;
        constraint.label = (name.empty() ? "line " : name + ", line ") + std::to_string(item.line);
        return;
    }
    std::vector<std::string> parts{name};
    for (const std::string_view step : split(path, ";")) {
        const std::vector<std::string_view> fields = split(step, "|");
        if (fields.size() < 6 || fields[0].empty() || !path.starts_with(fields[0]))
            continue;
        if (constraint.line == 0) {
            constraint.line = static_cast<int>(
                std::clamp<Value>(parseInteger(fields[1]).value_or(0), 0, std::numeric_limits<int>::max()));
            constraint.file = fields[0].substr(fields[0].rfind('/') + 1);
            parts.push_back(fmt::format("line {}", constraint.line));
        }
        if (fields.size() == 6 && fields[5].find('=') != std::string_view::npos)
            parts.emplace_back(fields[5]);
    }
    std::erase(parts, "");
    constraint.label = parts.empty() ? fmt::format("{} {}", typeName(constraint.rule), number)
                                     : fmt::format("{}", fmt::join(parts, ", "));
}

/// The domain of a name that stands for something else, of an array's entries, and an empty one, hold only through
/// constraints.
std::vector<ConstraintItem> domainConstraints(const Declaration& declared, Symbols& symbols) {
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
    } else if (declared.value || runs.empty()) {
        confine(self);
    }
    return items;
}

/// Uses up the program's constraints, so that the model's can take their memory.
Model translate(Program& program, const Enums& enums, FlatModel& flat) {
    Model model;
    Symbols symbols(program, enums, model, flat.translation);
    Builtins builtins(symbols, model, flat.translation);
    const auto post = [&](const ConstraintItem& item) {
        const std::size_t before = model.constraints.size();
        builtins.post(item);
        for (std::size_t added = before; added < model.constraints.size(); ++added)
            locate(model.constraints[added], added + 1, item);
    };
    platform::reserveInLargePages(model.constraints, program.constraints.size() + program.declarations.size());
    for (ConstraintItem& item : program.constraints)
        post(std::exchange(item, {}));
    for (const Declaration& declared : program.declarations)
        std::ranges::for_each(domainConstraints(declared, symbols), post);
    const auto isOverHelper = [&](const Term& term) { return model.variables[term.variable].isIntroduced; };
    // A helper may be defined from helpers that come later, so its label is settled only now.
    for (const Constraint& constraint : model.constraints)
        if (const auto* reified = std::get_if<Reified>(&constraint.rule);
            reified != nullptr && !reified->isHalf && std::ranges::any_of(reified->test.terms, isOverHelper))
            symbols.describe(reified->flag, "(" + linearText(model, reified->test) + ")");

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

Model readFlatZinc(std::string text, std::string outputModel, Translation translation) {
    FlatModel flat;
    flat.translation = translation;
    flat.flatZinc = std::make_shared<std::string>(std::move(text));
    Program program = parse(*flat.flatZinc);
    const Enums enums(outputModel);
    restoreNames(program, outputModel, enums);
    Model model = translate(program, enums, flat);
    flat.outputModel = std::move(outputModel);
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
