#include "model/constraint.h"

#include <array>
#include <unordered_map>
#include <unordered_set>

namespace quarbor {
namespace {

template <class Member>
void addMentions(Scope& scope, const Member& member) {
    if constexpr (requires { member.begin(); }) {
        for (const auto& item : member)
            addMentions(scope, item);
    } else if constexpr (requires { member.variable; }) {
        addMentions(scope, member.variable);
    } else if (member != none) {
        scope.push_back(member);
    }
}

} // namespace

std::string_view typeName(const Rule& rule) {
    return std::visit([](const auto& c) { return c.name; }, rule);
}

Scope mentionedVariables(const Rule& rule) {
    Scope scope;
    const auto addAll = [&](const auto&... members) { (addMentions(scope, members), ...); };
    std::visit([&](const auto& c) { std::apply(addAll, c.mentions()); }, rule);
    return scope;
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
    return std::visit(
        [](const auto& c) {
            return requires {
                c.total;
            };
        },
        rule);
}

} // namespace quarbor
