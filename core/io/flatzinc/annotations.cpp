#include "io/flatzinc/annotations.h"

#include "io/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace quarbor::flatzinc {
namespace {

class SearchAnnotations {
public:
    SearchAnnotations(Symbols& symbols, Model& model) : symbols_(symbols), model_(model) {}

    void follow(const Expression& annotation) {
        const std::vector<Expression>& arguments = annotation.items;
        if (annotation.name == "seq_search" && arguments.size() == 1) {
            for (const Expression& inner : arguments.front().items)
                follow(inner);
        } else if ((annotation.name == "int_search" || annotation.name == "bool_search") && arguments.size() >= 3) {
            addPhase(arguments);
        } else if (!setRestarts(annotation) && !annotation.name.starts_with("mzn_")) {
            warn(model_, fmt::format("The annotation {} is not followed.", inQuotes(annotation.name)));
        }
    }

private:
    void replace(std::string_view name, std::string_view substitute) {
        warn(model_, fmt::format("The annotation {} is not followed; {} is used instead.", inQuotes(name), substitute));
    }

    SearchPhase::Pick pickOf(std::string_view name) {
        using enum SearchPhase::Pick;
        static const std::map<std::string_view, SearchPhase::Pick> picks{
            {"input_order", First},          {"first_fail", FewestValues},
            {"anti_first_fail", MostValues}, {"most_constrained", FewestValuesThenMostConstraints},
            {"smallest", Smallest},          {"largest", Largest},
            {"occurrence", MostConstraints}, {"max_regret", MostRegret},
            {"dom_w_deg", WeightedDegree}};
        if (picks.contains(name))
            return picks.at(name);
        const bool learns = name == "impact";
        replace(name, learns ? "dom_w_deg" : "input_order");
        return learns ? WeightedDegree : First;
    }

    SearchPhase::Try tryOf(std::string_view name) {
        using enum SearchPhase::Try;
        static const std::map<std::string_view, SearchPhase::Try> tries{{"indomain", Min},
                                                                        {"indomain_min", Min},
                                                                        {"indomain_max", Max},
                                                                        {"indomain_median", Median},
                                                                        {"indomain_random", Random},
                                                                        {"indomain_split", LowerHalf},
                                                                        {"indomain_reverse_split", UpperHalf}};
        static const std::map<std::string_view, std::string_view> nearest{{"indomain_middle", "indomain_median"},
                                                                          {"indomain_interval", "indomain_split"},
                                                                          {"indomain_split_random", "indomain_random"},
                                                                          {"outdomain_min", "indomain_max"},
                                                                          {"outdomain_random", "indomain_random"}};
        if (tries.contains(name))
            return tries.at(name);
        const std::string_view substitute = nearest.contains(name) ? nearest.at(name) : "indomain_min";
        replace(name, substitute);
        return tries.at(substitute);
    }

    void addPhase(const std::vector<Expression>& arguments) {
        SearchPhase phase{{}, pickOf(arguments[1].name), tryOf(arguments[2].name)};
        for (const Expression& entry : symbols_.items(arguments[0]))
            if (const VarId x = symbols_.operand(entry).variable; x != none)
                phase.variables.push_back(x);
        model_.searchPhases.push_back(std::move(phase));
    }

    bool setRestarts(const Expression& annotation) {
        using enum Restarts::Kind;
        static const std::map<std::string_view, Restarts::Kind> kinds{{"restart_luby", Luby},
                                                                      {"restart_geometric", Geometric},
                                                                      {"restart_linear", Linear},
                                                                      {"restart_constant", Constant}};
        const auto kind = kinds.find(annotation.name);
        if (kind == kinds.end() || annotation.items.size() != (kind->second == Geometric ? 2 : 1))
            return annotation.name == "restart_none";
        Restarts restarts{kind->second, symbols_.integer(annotation.items.back())};
        if (kind->second == Geometric)
            restarts.base = symbols_.real(annotation.items.front());
        if (restarts.scale < 1 || restarts.scale > Restarts::largestScale || !(restarts.base >= 1) ||
            restarts.base > Restarts::largestBase) {
            warn(model_,
                 fmt::format("The annotation {} is not followed: its scale must be from 1 to {}, and a base from "
                             "1 to {}.",
                             inQuotes(annotation.name), Restarts::largestScale, Restarts::largestBase));
        } else {
            model_.restarts = restarts;
        }
        return true;
    }

    Symbols& symbols_;
    Model& model_;
};

} // namespace

void followSearchAnnotations(const Program& program, Symbols& symbols, Model& model) {
    SearchAnnotations annotations(symbols, model);
    for (const Expression& annotation : program.searchAnnotations)
        annotations.follow(annotation);
}

std::optional<Consistency> consistencyNamed(std::string_view annotation) {
    if (annotation == "domain" || annotation == "domain_propagation")
        return Consistency::Domain;
    if (annotation == "bounds" || annotation == "bounds_propagation" || annotation == "boundsZ")
        return Consistency::Bounds;
    if (annotation == "value_propagation")
        return Consistency::ValueOnly;
    return std::nullopt;
}

std::optional<Consistency> consistencyAskedOf(const ConstraintItem& item) {
    for (const Expression& annotation : item.annotations)
        if (const std::optional<Consistency> asked = consistencyNamed(annotation.name))
            return asked;
    return std::nullopt;
}

void warn(Model& model, const std::string& text) {
    constexpr int mostWarnings = 20;
    if (countOf(model.warnings) < mostWarnings && std::ranges::count(model.warnings, text) == 0)
        model.warnings.push_back(text);
}

} // namespace quarbor::flatzinc
