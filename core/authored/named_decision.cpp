#include "authored/named_decision.h"

#include "authored/wording.h"

#include <algorithm>
#include <unordered_map>

namespace quarbor {
namespace {

using VariablesByName = std::unordered_map<std::string_view, VarId>;

/// The variable for each name on the path. It is none for a name that the model does not have.
VariablesByName variablesOn(const Model& model, const NamedPath& path) {
    VariablesByName found;
    for (const NamedDecision& decision : path)
        if (!decision.variable.empty())
            found.emplace(decision.variable, none);
    for (VarId x = countOf(model.variables) - 1; x >= 0 && !found.empty(); --x)
        if (const auto wanted = found.find(model.variables[x].name); wanted != found.end())
            wanted->second = x;
    if (std::ranges::none_of(found, [](const auto& entry) { return entry.second == none; }))
        return found;
    // MiniZinc merges variables that must be equal, and only one of them keeps its name.
    for (const Cell& cell : model.cells)
        if (const auto wanted = found.find(cell.name); wanted != found.end() && wanted->second == none)
            wanted->second = cell.value.variable;
    return found;
}

std::optional<Value> valueNamed(const Model& model, VarId variable, const NamedDecision& decision) {
    const std::span<const std::string> names = valueNamesOf(model, variable);
    const bool keepsItsNumber =
        decision.value >= 0 && decision.value < std::ssize(names) && names[decision.value] == decision.valueName;
    if (decision.valueName.empty() || names.empty() || keepsItsNumber)
        return decision.value;
    const auto found = std::ranges::find(names, decision.valueName);
    return found == names.end() ? std::nullopt : std::optional<Value>(found - names.begin());
}

} // namespace

NamedDecision nameOf(const Model& model, const Decision& decision) {
    if (decision.variable == none)
        return {{}, decision.relation, decision.value};
    const std::span<const std::string> names = valueNamesOf(model, decision.variable);
    const bool hasName = decision.value >= 0 && decision.value < std::ssize(names);
    return {model.variables[decision.variable].name, decision.relation, decision.value,
            hasName ? names[decision.value] : std::string()};
}

NamedPath namesOf(const Model& model, const DecisionPath& path) {
    NamedPath named;
    named.reserve(path.size());
    for (const Decision& decision : path)
        named.push_back(nameOf(model, decision));
    return named;
}

std::optional<DecisionPath> decisionsNamed(const Model& model, const NamedPath& path) {
    const VariablesByName variables = variablesOn(model, path);
    DecisionPath decisions;
    for (const NamedDecision& named : path) {
        if (named.variable.empty()) {
            decisions.push_back({none, named.relation, named.value});
            continue;
        }
        const VarId x = variables.at(named.variable);
        const std::optional<Value> value = x == none ? std::nullopt : valueNamed(model, x, named);
        if (!value)
            return std::nullopt;
        decisions.push_back({x, named.relation, *value});
    }
    return decisions;
}

} // namespace quarbor
