// Sums, tests and operations as a modeller would write them.

#include "authored/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace quarbor {
namespace {

/// The places of a list's items that are written out. A long list keeps its first few and its last, with none between.
std::vector<int> shownPlaces(int count) {
    constexpr int mostShown = 6;
    std::vector<int> places(std::min(count, mostShown));
    std::iota(places.begin(), places.end(), 0);
    if (count > mostShown) {
        places[mostShown - 2] = none;
        places.back() = count - 1;
    }
    return places;
}

std::string sumText(const Model& model, const std::vector<Term>& terms, Value constant) {
    std::string text;
    const auto add = [&](Value factor, const std::string& label) {
        if (text.empty())
            text = factor < 0 ? "−" : "";
        else
            text += factor < 0 ? " − " : " + ";
        if (std::abs(factor) != 1 || label.empty())
            text.append(std::to_string(std::abs(factor))).append(label.empty() ? "" : "·");
        text += label;
    };
    for (const int place : shownPlaces(countOf(terms))) {
        if (place == none)
            text += " + …";
        else
            add(terms[place].coefficient, model.variables[terms[place].variable].label);
    }
    if (constant != 0 || text.empty())
        add(constant, {});
    return text;
}

bool isTruthValue(const Model& model, VarId x) {
    const std::span<const std::string> names = valueNamesOf(model, x);
    return names.size() == 2 && names.back() == "true";
}

std::string joinedTruths(const Model& model, const std::vector<Literal>& literals, std::string_view word) {
    std::vector<std::string> texts;
    for (const int place : shownPlaces(countOf(literals)))
        texts.push_back(place == none ? "…" : truthText(model, literals[place]));
    return texts.empty() ? "false" : fmt::format("{}", fmt::join(texts, fmt::format(" {} ", word)));
}

/// A sum of truth values that asks for one of them, or for all, is how FlatZinc's "or" and "and" are kept.
std::string logicText(const Model& model, const Linear& linear) {
    std::vector<Literal> literals;
    Value wanted = linear.rhs;
    for (const Term& term : linear.terms) {
        if (std::abs(term.coefficient) != 1 || !isTruthValue(model, term.variable))
            return {};
        literals.push_back({term.variable, term.coefficient > 0 ? 1 : 0});
        wanted += term.coefficient < 0 ? 1 : 0;
    }
    if (linear.relation != Relation::GreaterOrEqual || literals.empty() || (wanted != 1 && wanted != countOf(literals)))
        return {};
    return joinedTruths(model, literals, wanted == 1 ? "or" : "and");
}

Relation mirrorOf(Relation relation) {
    using enum Relation;
    return std::array{Equal, NotEqual, Greater, GreaterOrEqual, Less, LessOrEqual}[static_cast<std::size_t>(relation)];
}

std::string callText(const Model& model, const Rule& rule) {
    const Scope scope = scopeOf(rule);
    std::vector<std::string_view> labels;
    for (const int place : shownPlaces(countOf(scope)))
        labels.push_back(place == none ? std::string_view("…") : model.variables[scope[place]].label);
    return fmt::format("{}({})", typeName(rule), fmt::join(labels, ", "));
}

} // namespace

std::string linearText(const Model& model, const Linear& linear) {
    if (std::string logic = logicText(model, linear); !logic.empty())
        return logic;
    std::vector<Term> left;
    std::vector<Term> right;
    for (const Term& term : linear.terms)
        (term.coefficient > 0 ? left : right).push_back({std::abs(term.coefficient), term.variable});
    Relation relation = linear.relation;
    Value constant = linear.rhs;
    if (left.empty() && !right.empty()) {
        std::swap(left, right);
        relation = mirrorOf(relation);
        constant = -constant;
    }
    if (left.size() == 1 && right.empty() && left[0].coefficient == 1) {
        const VarId x = left[0].variable;
        const ValueSet& domain = model.variables[x].domain;
        // MiniZinc turns ≠ on the first or last member of an enum into a bound.
        const bool cutsLast = relation == Relation::LessOrEqual && constant == domain.max() - 1;
        const bool cutsFirst = relation == Relation::GreaterOrEqual && constant == domain.min() + 1;
        if ((cutsLast || cutsFirst) && model.variables[x].valueNames)
            return comparisonText(model, x, Relation::NotEqual, cutsLast ? domain.max() : domain.min());
        return comparisonText(model, x, relation, constant);
    }
    // MiniZinc writes a < b as a - b ≤ -1.
    if (!right.empty() && relation == Relation::LessOrEqual && constant == -1) {
        relation = Relation::Less;
        constant = 0;
    }
    const bool addsOnTheLeft = constant < 0 && !right.empty();
    return fmt::format("{} {} {}", sumText(model, left, addsOnTheLeft ? -constant : 0), symbolOf(relation),
                       sumText(model, right, addsOnTheLeft ? 0 : constant));
}

std::string ruleText(const Model& model, const Rule& rule) {
    const auto labelOf = [&](VarId x) { return model.variables[x].label; };
    return std::visit(
        Overloaded{[&](const Linear& linear) { return linearText(model, linear); },
                   [&](const DomainLinear& linear) { return linearText(model, linear.equation); },
                   [&](const Clause& clause) { return joinedTruths(model, clause.options, "or"); },
                   [&](const Arithmetic& each) { return labelOf(each.result) + " = " + operationText(model, each); },
                   [&](const Reified& each) {
                       const std::string test = "(" + linearText(model, each.test) + ")";
                       return test == labelOf(each.flag) ? "whether " + test
                                                         : labelOf(each.flag) + (each.isHalf ? " → " : " ↔ ") + test;
                   },
                   [&](const auto&) { return callText(model, rule); }},
        rule);
}

std::string definitionText(const Model& model, const Linear& equation, VarId defined) {
    const auto own = std::ranges::find(equation.terms, defined, &Term::variable);
    if (own == equation.terms.end() || std::abs(own->coefficient) != 1)
        return {};
    std::vector<Term> others;
    for (const Term& term : equation.terms)
        if (term.variable != defined)
            others.push_back({-own->coefficient * term.coefficient, term.variable});
    std::ranges::stable_partition(others, [](const Term& term) { return term.coefficient > 0; });
    const std::string sum = sumText(model, others, own->coefficient * equation.rhs);
    if (others.size() == 1 && others[0].coefficient == 1 && equation.rhs == 0)
        return "int" + (sum.starts_with('(') ? sum : "(" + sum + ")");
    return "(" + sum + ")";
}

std::string operationText(const Model& model, const Arithmetic& rule) {
    constexpr std::array<std::string_view, 7> patterns{"{0} · {1}",     "{0} div {1}",   "{0} mod {1}", "{0} ^ {1}",
                                                       "min({0}, {1})", "max({0}, {1})", "|{0}|"};
    return fmt::format(fmt::runtime(patterns[static_cast<std::size_t>(rule.operation)]), model.variables[rule.a].label,
                       model.variables[rule.b].label);
}

std::string truthText(const Model& model, Literal literal) {
    const Variable& variable = model.variables[literal.variable];
    if (const Claim* claim = variable.claim.get())
        return fmt::format("{}{} {}", claim->subject, literal.value == claim->valueIfTrue ? "" : " not",
                           claim->predicate);
    return (literal.value == 0 ? "not " : "") + variable.label;
}

} // namespace quarbor
