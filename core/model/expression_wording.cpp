// Sums, tests and operations as a modeller would write them.

#include "model/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

std::string sumText(const Model& model, const std::vector<Term>& terms, Value constant) {
    constexpr int mostTermsShown = 6;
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
    for (int i = 0; i < std::min(countOf(terms), mostTermsShown); ++i)
        add(terms[i].coefficient, model.variables[terms[i].variable].label);
    text += countOf(terms) > mostTermsShown ? " + …" : "";
    if (constant != 0 || text.empty())
        add(constant, {});
    return text;
}

} // namespace

std::string linearText(const Model& model, const Linear& linear) {
    const std::vector<Term>& terms = linear.terms;
    if (terms.size() == 1 && terms[0].coefficient == 1)
        return comparisonText(model, terms[0].variable, linear.relation, linear.rhs);
    if (terms.size() == 1 && terms[0].coefficient == -1)
        return fmt::format("{} {} {}", valueText(model, terms[0].variable, -linear.rhs), symbolOf(linear.relation),
                           model.variables[terms[0].variable].label);
    std::vector<Term> left;
    std::vector<Term> right;
    for (const Term& term : terms)
        (term.coefficient > 0 ? left : right).push_back({std::abs(term.coefficient), term.variable});
    return fmt::format("{} {} {}", sumText(model, left, 0), symbolOf(linear.relation),
                       sumText(model, right, linear.rhs));
}

std::string definitionText(const Model& model, const Linear& equation, VarId defined) {
    const auto own = std::ranges::find(equation.terms, defined, &Term::variable);
    if (own == equation.terms.end() || std::abs(own->coefficient) != 1)
        return {};
    std::vector<Term> others;
    for (const Term& term : equation.terms)
        if (term.variable != defined)
            others.push_back({-own->coefficient * term.coefficient, term.variable});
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
    return (literal.value == 0 ? "not " : "") + model.variables[literal.variable].label;
}

} // namespace quarbor
