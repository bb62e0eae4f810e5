#include "io/flatzinc/helper_names.h"

#include "authored/wording.h"

#include <fmt/core.h>

namespace quarbor::flatzinc {
namespace {

constexpr int widthOfQuotation = 40;

/// The expression that the rule gives for the helper, or nothing if it cannot be written as one.
std::string definitionOfHelper(const Model& model, const Rule& definition, VarId x) {
    return std::visit(
        Overloaded{
            [&](const Linear& rule) { return definitionText(model, rule, x); },
            [&](const DomainLinear& rule) { return definitionText(model, rule.equation, x); },
            [&](const Reified& rule) { return rule.flag == x ? "(" + linearText(model, rule.test) + ")" : ""; },
            [&](const Arithmetic& rule) { return rule.result == x ? "(" + operationText(model, rule) + ")" : ""; },
            [](const auto&) { return std::string(); }},
        definition);
}

/// Whether the only helper of an expression must be its value. A Boolean may instead be the negation of a test, and the
/// helper of a constraint is only a means of stating it.
bool isValueOfOrigin(const Origin& origin, const Declaration& helper) {
    const zinc::Expr* expression = origin.innermost.expression;
    if (expression == nullptr || expression->is(zinc::Expr::Kind::Missing))
        return false;
    return expression->is(zinc::Expr::Kind::Local) ||
           (helper.type == Declaration::Type::Int &&
            (origin.innermost != origin.instance || !origin.definedName.empty()));
}

} // namespace

HelperNames::HelperNames(const Program& program, const minizinc::SourceItems& source, OriginFinder& finder,
                         Symbols& symbols, Model& model)
    : finder_(finder), symbols_(symbols), model_(model) {
    struct Group {
        Origin origin;
        std::vector<const Declaration*> helpers = {};
    };
    std::map<std::pair<int, Occurrence>, Group> groups;
    for (const Declaration& declared : program.declarations) {
        const VarId x = declared.isArray || declared.value ? VarId(none) : symbols.variableNamed(declared.name);
        // The integer of a `bool2int` is another name for its Boolean.
        if (x == none || !model.variables[x].isIntroduced || model.variables[x].name != declared.name)
            continue;
        const std::string path = annotationText(declared.annotations, "mzn_path");
        Origin origin = finder.originOf(stepsOf(path, &source));
        const std::pair key(origin.statement, origin.innermost);
        groups.try_emplace(key, Group{std::move(origin)}).first->second.helpers.push_back(&declared);
    }
    for (const auto& [key, group] : groups) {
        const std::string label = textOf(group.origin);
        for (int place = 0; const Declaration* helper : group.helpers) {
            const VarId x = symbols.variableNamed(helper->name);
            const ValueSet& domain = model.variables[x].domain;
            const bool isWhole = group.helpers.size() == 1 && isValueOfOrigin(group.origin, *helper);
            symbols.describe(x, isWhole ? label : fmt::format("part {} of {}", ++place, label), true);
            if (domain.size() == 1)
                symbols.describe(x, valueText(model, x, domain.min()));
        }
    }
}

std::string HelperNames::textOf(const Origin& origin) {
    const zinc::Expr* expression = origin.innermost.expression;
    if (expression == nullptr || expression->is(zinc::Expr::Kind::Missing))
        return origin.definedName.empty() ? "the declarations" : origin.definedName;
    if (!expression->is(zinc::Expr::Kind::Local)) {
        const std::string text = finder_.quote(origin.innermost, widthOfQuotation);
        return expression->is(zinc::Expr::Kind::Binary) ? '(' + text + ')' : text;
    }
    const std::string loopValues = finder_.loopValuesOf(origin);
    return fmt::format("{} (line {}{}{})", expression->declaration->name, expression->span.first.first,
                       loopValues.empty() ? "" : ", ", loopValues);
}

void HelperNames::nameAccess(const Origin& origin) {
    const zinc::Expr* access = origin.innermost.expression;
    if (access == nullptr || !access->is(zinc::Expr::Kind::Access))
        return;
    const auto* element = std::get_if<Element>(&model_.constraints.back().rule);
    if (element == nullptr)
        return;
    const std::string text = finder_.quote(origin.innermost, widthOfQuotation);
    // An index of several dimensions is turned into one place. A single index is a value in its own right.
    if (access->items.size() > 2) {
        symbols_.describe(element->index, "the place of " + text, true);
        places_.insert(element->index);
    }
    if (element->value.variable != none)
        symbols_.describe(element->value.variable, text, true);
}

void HelperNames::nameByDefinitions() {
    // MiniZinc declares the operands of a helper before it.
    for (VarId x = 0; x < countOf(model_.variables); ++x) {
        const Variable& helper = model_.variables[x];
        if (helper.domain.size() == 1)
            symbols_.describe(x, valueText(model_, x, helper.domain.min()));
        else if (helper.definition != none && !places_.contains(x))
            symbols_.describe(x, definitionOfHelper(model_, model_.constraints[helper.definition].rule, x));
    }
}

} // namespace quarbor::flatzinc
