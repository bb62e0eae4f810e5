#include "model/constraint.h"

#include <array>
#include <unordered_map>
#include <unordered_set>

namespace quarbor {
namespace {

Scope joined(Scope first, const Scope& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Scope variablesOf(const Element& element) {
    Scope scope{element.index};
    for (const Operand& entry : element.array)
        scope.push_back(entry.variable);
    scope.push_back(element.value.variable);
    std::erase(scope, none);
    return scope;
}

} // namespace

std::string_view typeName(const Rule& rule) {
    static constexpr std::array<std::string_view, std::variant_size_v<Rule>> names{"alldifferent",
                                                                                   "alldifferent_except_0",
                                                                                   "gcc",
                                                                                   "inverse",
                                                                                   "same",
                                                                                   "used_by",
                                                                                   "symmetric_alldifferent",
                                                                                   "circuit",
                                                                                   "element",
                                                                                   "table",
                                                                                   "linear",
                                                                                   "tour_cost",
                                                                                   "assignment_cost",
                                                                                   "quadratic_cost",
                                                                                   "marked_leaf",
                                                                                   "reified",
                                                                                   "clause",
                                                                                   "arithmetic"};
    return names[rule.index()];
}

Scope mentionedVariables(const Rule& rule) {
    return std::visit(Overloaded{[](const Element& c) { return variablesOf(c); },
                                 [](const TourCost& c) { return joined(c.next, {c.total}); },
                                 [](const Reified& c) { return joined(mentionedVariables(c.test), {c.flag}); },
                                 [](const Arithmetic& c) {
                                     return Scope{c.a, c.b, c.result};
                                 },
                                 [](const Clause& c) {
                                     Scope scope;
                                     for (const Literal& option : c.options)
                                         scope.push_back(option.variable);
                                     return scope;
                                 },
                                 [](const Linear& c) {
                                     Scope scope;
                                     for (const Term& term : c.terms)
                                         scope.push_back(term.variable);
                                     return scope;
                                 },
                                 [](const auto& c) {
                                     if constexpr (requires { c.y; })
                                         return joined(c.x, c.y);
                                     else if constexpr (requires { c.total; })
                                         return joined(c.vars, {c.total});
                                     else
                                         return c.vars;
                                 }},
                      rule);
}

Scope scopeOf(const Rule& rule) {
    Scope scope;
    std::unordered_set<VarId> seen;
    for (const VarId variable : mentionedVariables(rule))
        if (seen.insert(variable).second)
            scope.push_back(variable);
    return scope;
}

std::string_view symbolOf(Relation relation) {
    static constexpr std::array<std::string_view, 6> symbols{"=", "≠", "<", "≤", ">", "≥"};
    return symbols[static_cast<std::size_t>(relation)];
}

Relation negationOf(Relation relation) {
    using enum Relation;
    return std::array{NotEqual, Equal, GreaterOrEqual, Greater, LessOrEqual, Less}[static_cast<std::size_t>(relation)];
}

std::vector<std::pair<WideValue, VarId>> mergedTerms(const Linear& linear) {
    std::vector<std::pair<WideValue, VarId>> merged;
    std::unordered_map<VarId, std::size_t> placeOf;
    for (const Term& term : linear.terms) {
        const auto [place, isNew] = placeOf.try_emplace(term.variable, merged.size());
        if (isNew)
            merged.emplace_back(0, term.variable);
        merged[place->second].first += term.coefficient;
    }
    std::erase_if(merged, [](const auto& term) { return term.first == 0; });
    return merged;
}

bool isCostBound(const Rule& rule) {
    return std::holds_alternative<TourCost>(rule) || std::holds_alternative<AssignmentCost>(rule) ||
           std::holds_alternative<QuadraticCost>(rule);
}

} // namespace quarbor
