#include "constraints/written_form.h"

#include "authored/cells.h"
#include "authored/statements.h"
#include "authored/wording.h"
#include "zinc/syntax.h"

namespace quarbor {
namespace {

template <class... Kinds>
bool isOneOf(const Rule& rule) {
    return (std::holds_alternative<Kinds>(rule) || ...);
}

bool comparesVariables(const Rule& rule) {
    const Linear* linear = linearOf(rule);
    return linear != nullptr &&
           (isShift(*linear) || (linear->terms.size() == 1 && std::abs(linear->terms.front().coefficient) == 1));
}

/// Whether the rule's own picture would show something that the author did not write.
bool wouldShowCompiledForm(const Model& model, ConstraintId constraint) {
    const Rule& rule = model.constraints[constraint].rule;
    const Scope scope = mentionedVariables(rule);
    if (isOneOf<Clause, Reified, Arithmetic>(rule))
        return true;
    // A global constraint has a picture worth keeping. A helper in it goes by the expression that defines it.
    if (!isOneOf<Linear, DomainLinear, Table, Element, ArrayMinimum, ArrayMaximum>(rule))
        return std::ranges::any_of(
            scope, [&](VarId x) { return isHelper(model, x) && model.variables[x].definition == none; });
    const WrittenInstance* instance = instanceOf(model, constraint);
    return instance == nullptr || instance->pieceCount > 1 || std::ranges::any_of(scope, [&](VarId x) {
               const Variable& variable = model.variables[x];
               return isHelper(model, x) || variable.claim || ShownCell::around(model, x).isOptional();
           });
}

} // namespace

const Linear* linearOf(const Rule& rule) {
    const auto* onValues = std::get_if<DomainLinear>(&rule);
    return onValues != nullptr ? &onValues->equation : std::get_if<Linear>(&rule);
}

ShownForm shownFormOf(const Scene& scene, ConstraintId constraint) {
    const Model& model = *scene.model;
    if (model.program && !scene.showsHelpers && wouldShowCompiledForm(model, constraint))
        return ShownForm::WrittenInstance;
    return comparesVariables(model.constraints[constraint].rule) ? ShownForm::Comparison : ShownForm::Own;
}

Linear shownLinearOf(const Scene& scene, ConstraintId constraint) {
    const Linear& sum = *linearOf(scene.model->constraints[constraint].rule);
    return scene.showsHelpers ? sum : linearAsWritten(*scene.model, constraint, sum);
}

std::string shownTextOf(const Scene& scene, ConstraintId constraint) {
    const Model& model = *scene.model;
    const Constraint& shown = model.constraints[constraint];
    if (!model.program || scene.showsHelpers)
        return ruleText(model, shown.rule);
    if (const WrittenInstance* instance = instanceOf(model, constraint))
        return instance->text;
    const std::string text = shown.statement == none ? "" : briefTextOf(model, model.statements[shown.statement]);
    return text.empty() ? shown.label : text;
}

std::string shownTitleOf(const Scene& scene, ConstraintId constraint) {
    const Model& model = *scene.model;
    const Constraint& shown = model.constraints[constraint];
    if (!model.program && !comparesVariables(shown.rule))
        return constraintTitle(model, constraint);
    const std::string text = shownTextOf(scene, constraint);
    return text == shown.label ? text : shown.label + ": " + text;
}

} // namespace quarbor
