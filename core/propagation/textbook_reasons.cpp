// Why the textbook's inferences remove a value, or fail.

#include "propagation/textbook.h"

#include "filter/descriptor.h"

namespace quarbor {

std::vector<std::string> TextbookInference::addAssignedCauses(const Network::Link& link, const PlainCheck::Trial& trial,
                                                              Reason& reason) {
    constexpr int largestMinimised = 200;
    Scope causes;
    for (const VarId x : link.variables)
        if (link.members.empty() && x != trial.first.variable && x != trial.second.variable && isAssigned(x))
            causes.push_back(x);
    // If the link is still broken without one of its values, that value is not a cause.
    if (link.kind == Network::Link::Kind::Partial && countOf(causes) <= largestMinimised) {
        PlainCheck::Trial fewer = trial;
        std::erase_if(causes, [&](VarId x) {
            fewer.ignored.push_back(x);
            const bool isNeedless = check_.isBroken(link, fewer);
            if (!isNeedless)
                fewer.ignored.pop_back();
            return isNeedless;
        });
    }
    std::vector<std::string> texts;
    for (const VarId x : causes) {
        if (std::ranges::count(reason.variables, x) > 0)
            continue;
        reason.variables.push_back(x);
        reason.needsDomain(domains_, x);
        texts.push_back(comparisonText(model_, x, Relation::Equal, domains_.min(x)));
    }
    return texts;
}

Reason TextbookInference::whyBroken(int link, std::optional<NetworkArc> clash) {
    Reason reason{Reason::Kind::Conflict, {}};
    std::vector<std::string> values = addAssignedCauses(network_.links()[link], {}, reason);
    for (const VarId x : clash ? Scope{clash->from, clash->to} : Scope()) {
        reason.variables.push_back(x);
        reason.needsDomain(domains_, x);
        values.push_back(comparisonText(model_, x, Relation::Equal, domains_.min(x)));
    }
    const std::string constraint = linksText(model_, network_, {link});
    const VarId objective = model_.objective.value_or(Objective{}).variable;
    if (values.empty())
        reason.because = "No values can satisfy " + constraint;
    else
        reason.because = fmt::format("{} {} {}", listText(values), values.size() == 1 ? "breaks" : "break", constraint);
    // The link may be broken only because the objective has to beat the best solution so far.
    if (std::ranges::binary_search(network_.linksOnObjective(), link) &&
        domains_.size(objective) < model_.variables[objective].domain.size()) {
        reason.needsDomain(domains_, objective);
        reason.because += ", given that " + stateText(model_, domains_, objective);
    }
    return reason;
}

Reason TextbookInference::whyUnsupported(NetworkArc arc, const std::vector<int>& links, Value value) {
    Reason reason{Reason::Kind::NoSupport, {}};
    const std::vector<Value> others = arc.to == none ? std::vector<Value>{0} : domains_.values(arc.to);
    if (arc.to != none) {
        reason.variables = {arc.to};
        reason.values = others;
        reason.needsDomain(domains_, arc.to);
    }
    std::vector<int> broken;
    std::vector<std::string> assigned;
    for (const Value other : others) {
        const PlainCheck::Trial trial{{arc.from, value}, {arc.to, other}};
        const int link = firstBrokenLink(links, trial);
        broken.push_back(link);
        std::ranges::copy(addAssignedCauses(network_.links()[link], trial, reason), std::back_inserter(assigned));
        if (std::ranges::binary_search(network_.linksOnObjective(), link))
            reason.needsDomain(domains_, model_.objective->variable);
    }
    const std::string tried = comparisonText(model_, arc.from, Relation::Equal, value);
    const std::string constraints = linksText(model_, network_, broken);
    if (arc.to == none)
        reason.because = fmt::format("{} would break {}", tried, constraints);
    else if (others.size() == 1)
        reason.because = fmt::format("{} and {} would break {}", tried,
                                     comparisonText(model_, arc.to, Relation::Equal, others.front()), constraints);
    else
        reason.because =
            fmt::format("{0} has no support in {1}. Whether {1} is {2}, it would break {3}", tried,
                        model_.variables[arc.to].label, valuesText(model_, arc.to, others, "or"), constraints);
    if (!assigned.empty())
        reason.because += ", given " + listText(assigned);
    return reason;
}

} // namespace quarbor
