#include "io/flatzinc/locator.h"

#include "authored/cells.h"
#include "io/flatzinc/annotations.h"

#include <fmt/format.h>

namespace quarbor::flatzinc {
namespace {

/// "rest, line 13, n=Ash", without the parts that are empty.
std::string joinedLabel(std::vector<std::string_view> parts) {
    std::erase(parts, "");
    return fmt::format("{}", fmt::join(parts, ", "));
}

void copyPlace(const Constraint& from, Constraint& to) {
    to.label = from.label;
    to.line = from.line;
    to.file = from.file;
    to.statement = from.statement;
    to.instance = from.instance;
}

} // namespace

Locator::Locator(const minizinc::SourceItems* source, OriginFinder* finder, Model& model)
    : source_(source), finder_(finder), model_(model) {}

Constraint Locator::placeFromPathAlone(const std::vector<PathStep>& steps, const std::string& name, int flatLine) {
    Constraint place{{}, {}, steps.empty() ? flatLine : steps.front().span.first.first};
    std::vector<std::string_view> loopValues;
    for (const PathStep& step : steps)
        if (step.file == steps.front().file && step.bindsLoopVariable())
            loopValues.push_back(step.what);
    const std::string loops = joinedLabel(loopValues);
    if (!steps.empty()) {
        place.file = steps.front().file.substr(steps.front().file.rfind('/') + 1);
        place.instance = countOf(model_.instances);
        model_.instances.push_back({{}, loops});
    }
    place.label = place.line > 0 ? "line " + std::to_string(place.line) : "";
    if (!name.empty() || !loops.empty())
        place.label = joinedLabel({name, place.label, loops});
    return place;
}

Constraint Locator::placeInSource(const Origin& origin, const std::string& name) {
    const Statement& statement = model_.statements[origin.statement];
    Constraint place{{}, {}, origin.line, statement.file, origin.statement};
    if (origin.instance.expression != nullptr) {
        const auto [known, isNew] =
            instances_.try_emplace({origin.statement, origin.instance}, countOf(model_.instances));
        if (isNew)
            model_.instances.push_back({finder_->textOf(origin), finder_->loopValuesOf(origin),
                                        origin.instance.expression, origin.instance.bindings, origin.definedName});
        place.instance = known->second;
    }
    const bool takesStatementsName = name.empty() && statement.kind == Statement::Kind::Constraint;
    place.label = joinedLabel({takesStatementsName ? statement.name : name,
                               source_->placeText(source_->sourceOf(origin.statement), origin.line),
                               place.instance == none ? "" : model_.instances[place.instance].loopValues});
    return place;
}

Origin Locator::locate(const ConstraintItem& item, ConstraintId first) {
    if (first == countOf(model_.constraints))
        return {};
    const std::string path = annotationText(item.annotations, "mzn_path");
    const std::string name = annotationText(item.annotations, "mzn_constraint_name");
    const std::vector<PathStep> steps = path.empty() ? std::vector<PathStep>() : stepsOf(path, source_);
    Origin origin = finder_ != nullptr ? finder_->originOf(steps) : Origin{};
    Constraint place;
    if (source_ == nullptr)
        place = placeFromPathAlone(steps, name, item.line);
    else if (origin.statement != none)
        place = placeInSource(origin, name);
    for (ConstraintId id = first; id < countOf(model_.constraints); ++id) {
        Constraint& constraint = model_.constraints[id];
        copyPlace(place, constraint);
        if (place.instance != none)
            ++model_.instances[place.instance].pieceCount;
        if (constraint.label.empty())
            constraint.label = fmt::format("{} {}", typeName(constraint.rule), id + 1);
    }
    return origin;
}

bool Locator::isConsistencyAskedByAuthor(const ConstraintItem& item) const {
    // Without the source, the one kind that the library annotates is taken to be its own: the sum for an array's index.
    if (source_ == nullptr)
        return item.call.name != "int_lin_eq" || findAnnotation(item.annotations, "defines_var") == nullptr;
    const std::string path = annotationText(item.annotations, "mzn_path");
    return std::ranges::any_of(stepsOf(path, source_), [&](const PathStep& step) {
        return step.source != none &&
               std::ranges::any_of(source_->annotationsAfter(step.source, step.span.last),
                                   [](std::string_view name) { return consistencyNamed(name).has_value(); });
    });
}

/// A constraint without a statement joins the first constraint that uses one of its helper variables. If there is
/// none, it goes to an extra statement that stands for the declarations.
void Locator::finish() {
    // An expression that a parameter's definition met first, as in `ub(x + y)`, has the path of that parameter.
    for (const Variable& variable : model_.variables) {
        const DeclaredVariable* declared = declaredOf(model_, variable.cell);
        if (declared == nullptr || declared->statement == none || variable.definition == none ||
            model_.constraints[variable.definition].statement != none)
            continue;
        const Statement& owner = model_.statements[declared->statement];
        copyPlace({owner.label, {}, owner.line, owner.file, declared->statement},
                  model_.constraints[variable.definition]);
    }
    const auto lacksStatement = [](const Constraint& each) { return each.statement == none; };
    if (source_ == nullptr || std::ranges::none_of(model_.constraints, lacksStatement))
        return;
    const Constraint ofDeclarations{.label = "the declarations", .rule = {}, .statement = countOf(model_.statements)};
    model_.statements.push_back({Statement::Kind::Declaration, ofDeclarations.label});
    std::vector<const Constraint*> firstUsers(model_.variables.size());
    for (const Constraint& constraint : model_.constraints)
        for (const VarId x : lacksStatement(constraint) ? Scope() : mentionedVariables(constraint.rule))
            if (model_.variables[x].isIntroduced &&
                (firstUsers[x] == nullptr || constraint.statement < firstUsers[x]->statement))
                firstUsers[x] = &constraint;
    for (Constraint& constraint : model_.constraints) {
        if (!lacksStatement(constraint))
            continue;
        const Scope scope = mentionedVariables(constraint.rule);
        const auto shared = std::ranges::find_if(scope, [&](VarId x) { return firstUsers[x] != nullptr; });
        copyPlace(shared == scope.end() ? ofDeclarations : *firstUsers[*shared], constraint);
    }
}

} // namespace quarbor::flatzinc
