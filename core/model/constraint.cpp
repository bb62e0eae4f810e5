#include "model/constraint.h"

#include <algorithm>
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
    scope.reserve(4);
    const auto addAll = [&](const auto&... members) { (addMentions(scope, members), ...); };
    std::visit([&](const auto& c) { std::apply(addAll, c.mentions()); }, rule);
    return scope;
}

Scope scopeOf(const Rule& rule) {
    Scope scope = mentionedVariables(rule);
    if (firstRepeated(scope) != none) {
        std::unordered_set<VarId> seen;
        std::erase_if(scope, [&](VarId variable) { return !seen.insert(variable).second; });
    }
    return scope;
}

VarId firstRepeated(const Scope& vars) {
    // Most lists are short or in rising order, and neither kind needs a hash table.
    constexpr int longestScanned = 16;
    if (std::ranges::adjacent_find(vars, std::greater_equal()) == vars.end())
        return none;
    std::unordered_set<VarId> seen;
    for (auto each = vars.begin(); each != vars.end(); ++each)
        if (countOf(vars) <= longestScanned ? std::find(vars.begin(), each, *each) != each : !seen.insert(*each).second)
            return *each;
    return none;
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
    merged.reserve(linear.terms.size());
    Scope scope;
    scope.reserve(linear.terms.size());
    addMentions(scope, linear.terms);
    const bool hasRepeats = firstRepeated(scope) != none;
    std::unordered_map<VarId, std::size_t> placeOf;
    for (const Term& term : linear.terms) {
        const std::size_t place =
            hasRepeats ? placeOf.try_emplace(term.variable, merged.size()).first->second : merged.size();
        if (place == merged.size())
            merged.emplace_back(0, term.variable);
        merged[place].first += term.coefficient;
    }
    std::erase_if(merged, [](const auto& term) { return term.first == 0; });
    return merged;
}

bool isShift(const Linear& linear) {
    const std::vector<Term>& terms = linear.terms;
    return terms.size() == 2 && terms[0].variable != terms[1].variable && std::abs(terms[0].coefficient) == 1 &&
           terms[0].coefficient == -terms[1].coefficient;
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
