#include "trace/textbook_sentences.h"

#include "authored/wording.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

std::string assignedValuesText(const Model& model, const Domains& domains, const Scope& variables) {
    std::vector<std::string> values;
    values.reserve(variables.size());
    for (const VarId x : variables)
        values.push_back(comparisonText(model, x, Relation::Equal, domains.min(x)));
    return listText(values);
}

/// "red has green, and blue has red".
std::string supportsText(const Model& model, const Check& check) {
    constexpr int mostListed = 4;
    std::vector<std::string> pairs;
    for (const auto& [value, support] : check.supports)
        pairs.push_back(fmt::format("{} goes with {}", valueText(model, check.arc.from, value),
                                    valueText(model, check.arc.to, support)));
    return countOf(pairs) <= mostListed ? ": " + listText(pairs) : "";
}

std::string queuedText(const Model& model, const Check& check) {
    std::vector<std::string> arcs;
    arcs.reserve(check.queued.size());
    for (const NetworkArc arc : check.queued)
        arcs.push_back(arcText(model, arc));
    constexpr int mostListed = 4;
    if (arcs.empty())
        return " No arc needs to join the queue.";
    return fmt::format(" Other values may have lost their support in {}, so {} {} the queue.",
                       model.variables[check.arc.from].label,
                       countOf(arcs) <= mostListed ? listText(arcs) : countText(countOf(arcs), "arc"),
                       arcs.size() == 1 ? "joins" : "join");
}

} // namespace

std::string arcText(const Model& model, NetworkArc arc) {
    const std::string& from = model.variables[arc.from].label;
    return arc.to == none ? from : fmt::format("({}, {})", from, model.variables[arc.to].label);
}

std::string checkBeginsSentence(const Model& model, const NodeStory& story, const Call& call) {
    const Check& check = *call.check;
    const char* const chosen = call.chosenByUser ? ", as you chose" : "";
    if (check.arc.from == none)
        return fmt::format("Check {} against the values assigned so far.", check.constraints);
    const std::string& from = model.variables[check.arc.from].label;
    if (check.arc.to == none)
        return fmt::format("Check each value of {} against {}{}.", from, check.constraints, chosen);
    if (story.inference == Inference::Forward)
        return fmt::format("Look ahead to {}{}: which of its values still go with {}?", from, chosen,
                           assignedValuesText(model, story.domainsAfter(call.firstStep), {check.arc.to}));
    return fmt::format("Revise the arc {}{}: does each value of {} have support in {}?", arcText(model, check.arc),
                       chosen, from, model.variables[check.arc.to].label);
}

std::string checkEndsSentence(const Model& model, const NodeStory& story, const Call& call) {
    const Check& check = *call.check;
    const Domains domains = story.domainsAfter(call.lastStep);
    if (check.arc.from == none)
        return check.variables.empty()
                   ? fmt::format("Nothing breaks {}.", check.constraints)
                   : fmt::format("{} {} not break {}.", assignedValuesText(model, domains, check.variables),
                                 check.variables.size() == 1 ? "does" : "do", check.constraints);
    const VarId x = check.arc.from;
    const std::string& from = model.variables[x].label;
    constexpr Value mostListed = 8;
    const std::string left =
        (domains.isFixed(x) ? "only the value " : "") +
        (domains.size(x) <= mostListed ? valuesText(model, x, domains.values(x)) : countText(domains.size(x), "value"));
    if (story.inference == Inference::Forward || check.arc.to == none) {
        if (call.removed == 0)
            return fmt::format("{} keeps all its values.", from);
        return fmt::format("{} is left with {}.{}", from, left,
                           story.inference == Inference::Arc && !check.queued.empty() ? queuedText(model, check) : "");
    }
    if (call.removed == 0)
        return fmt::format("The arc {} is consistent, since each value of {} has support{}.", arcText(model, check.arc),
                           from, supportsText(model, check));
    return fmt::format("The arc {} is now consistent, and {} is left with {}.{}", arcText(model, check.arc), from, left,
                       queuedText(model, check));
}

std::string_view inferenceDoneSentence(Inference inference) {
    switch (inference) {
    case Inference::None: return "No constraint is broken so far.";
    case Inference::Forward: return "Every variable still has a value left.";
    case Inference::Arc: return "Every arc is consistent.";
    case Inference::Filters: break;
    }
    return "Propagation is done.";
}

} // namespace quarbor
