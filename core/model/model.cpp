#include "model/model.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor {

VarId Model::addVariable(std::string variableName, ValueSet domain) {
    Variable& variable = variables.emplace_back();
    variable.label = variable.shortLabel = variableName;
    variable.name = std::move(variableName);
    variable.domain = std::move(domain);
    return countOf(variables) - 1;
}

VarId Model::addHelper(std::string variableName, const std::string& label, ValueSet domain) {
    Variable& helper = variables[addVariable(std::move(variableName), std::move(domain))];
    helper.label = helper.shortLabel = label;
    helper.isIntroduced = helper.derived = true;
    return countOf(variables) - 1;
}

ConstraintId Model::addConstraint(Rule rule, std::string label) {
    if (label.empty())
        label = fmt::format("{} {}", typeName(rule), constraints.size() + 1);
    constraints.push_back({std::move(label), std::move(rule)});
    return countOf(constraints) - 1;
}

ConstraintId Model::addDefinition(Rule rule, std::string label) {
    const ConstraintId added = addConstraint(std::move(rule), std::move(label));
    constraints[added].isDefinition = true;
    return added;
}

VarId Model::findVariable(std::string_view variableName) const {
    const auto found = std::ranges::find(variables, variableName, &Variable::name);
    return found == variables.end() ? none : static_cast<VarId>(found - variables.begin());
}

} // namespace quarbor
