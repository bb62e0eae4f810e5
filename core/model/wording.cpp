#include "model/wording.h"

#include "model/domains.h"
#include "model/recording.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace quarbor {
namespace {

constexpr std::size_t longestList = 8;
constexpr std::size_t shownOfLongList = 6;

template <class TextOf>
std::string joinList(std::size_t count, std::string_view conjunction, TextOf textOf) {
    const std::size_t shown = count > longestList ? shownOfLongList : count;
    std::string text;
    for (std::size_t i = 0; i < shown; ++i) {
        if (i > 0)
            text += i + 1 == count ? fmt::format(" {} ", conjunction) : ", ";
        text += textOf(i);
    }
    if (shown < count)
        text += fmt::format(" {} {} more", conjunction, count - shown);
    return count == 0 ? "nothing" : text;
}

std::string membershipText(const Variable& variable, std::string_view verb) {
    const std::size_t gap = variable.label.find(" in ");
    return fmt::format("{} {}{}", variable.label.substr(0, gap), verb, variable.label.substr(gap));
}

} // namespace

std::string listText(const std::vector<std::string>& items, std::string_view conjunction) {
    return joinList(items.size(), conjunction, [&](std::size_t i) { return items[i]; });
}

std::string groupedText(std::int64_t number) {
    std::string text = std::to_string(number);
    const int firstDigit = number < 0 ? 1 : 0;
    for (int place = countOf(text) - 3; place > firstDigit; place -= 3)
        text.insert(text.begin() + place, ',');
    return text;
}

std::string countText(std::int64_t count, std::string_view singular, std::string_view plural) {
    if (count == 1)
        return fmt::format("1 {}", singular);
    return plural.empty() ? fmt::format("{} {}s", groupedText(count), singular)
                          : fmt::format("{} {}", groupedText(count), plural);
}

std::span<const std::string> valueNamesOf(const Model& model, VarId variable) {
    const Variable& owner = model.variables[variable];
    if (owner.valueNames)
        return *owner.valueNames;
    return owner.derived ? std::span<const std::string>() : model.valueNames;
}

std::string valueText(const Model& model, VarId variable, Value value) {
    const std::span<const std::string> names = valueNamesOf(model, variable);
    return value >= 0 && value < std::ssize(names) && !names[value].empty() ? names[value] : std::to_string(value);
}

std::string variablesText(const Model& model, std::span<const VarId> variables) {
    return joinList(variables.size(), "and", [&](std::size_t i) { return model.variables[variables[i]].label; });
}

std::string valuesText(const Model& model, VarId owner, std::span<const Value> values, std::string_view conjunction) {
    return joinList(values.size(), conjunction, [&](std::size_t i) { return valueText(model, owner, values[i]); });
}

std::string comparisonText(const Model& model, VarId variable, Relation relation, Value value, bool brief) {
    const Variable& subject = model.variables[variable];
    if (subject.isMembership && relation <= Relation::NotEqual) {
        const bool isIn = (relation == Relation::Equal) == (value != 0);
        std::string text = truthText(model, {variable, isIn ? 1 : 0});
        const std::string_view words = isIn ? " in " : " not in ";
        return brief ? text.replace(text.find(words), words.size(), isIn ? "∈" : "∉") : text;
    }
    return fmt::format("{} {} {}", brief ? subject.shortLabel : subject.label, symbolOf(relation),
                       valueText(model, variable, value));
}

std::string decisionText(const Model& model, const Decision& decision, bool brief) {
    if (decision.startsRun())
        return fmt::format("run {}", decision.value);
    if (std::holds_alternative<BareTree>(model.family))
        return fmt::format("{}{}", brief ? "" : "node ", decision.value);
    const Recording* recording = recordingOf(model);
    if (recording == nullptr)
        return comparisonText(model, decision.variable, decision.relation, decision.value, brief);
    const Recording::Label label = recording->label(decision.value);
    if (!brief || label.variable == none)
        return label.text;
    const bool hasSign = std::ranges::any_of(std::array{"≠", "≤", "≥", "<", ">"},
                                             [&](const char* sign) { return label.choice.starts_with(sign); });
    return branchName(model, label.variable, true) + (hasSign ? "" : "=") + label.choice;
}

int branchVariable(const Model& model, const Decision& decision) {
    if (decision.variable == none || std::holds_alternative<BareTree>(model.family))
        return none;
    const Recording* recording = recordingOf(model);
    return recording != nullptr ? recording->label(decision.value).variable : int{decision.variable};
}

std::string branchName(const Model& model, int variable, bool brief) {
    const Recording* recording = recordingOf(model);
    if (recording == nullptr)
        return brief ? model.variables[variable].shortLabel : model.variables[variable].label;
    constexpr std::string_view introduced = "X_INTRODUCED_";
    std::string name = recording->variableName(variable);
    if (brief && name.starts_with(introduced) && name.size() > introduced.size() + 1 && name.ends_with('_'))
        return "X" + name.substr(introduced.size(), name.size() - introduced.size() - 1);
    return name;
}

std::string choiceText(const Model& model, const Decision& decision) {
    if (const Recording* recording = recordingOf(model))
        return recording->label(decision.value).choice;
    const std::string text = decisionText(model, decision, true);
    if (model.variables[decision.variable].isMembership)
        return text.find("∈") != std::string::npos ? "yes" : "no";
    return fmt::format("{}{}", decision.relation == Relation::Equal ? "" : symbolOf(decision.relation),
                       valueText(model, decision.variable, decision.value));
}

std::string exclusionText(const Model& model, Literal literal) {
    const Variable& subject = model.variables[literal.variable];
    if (subject.isMembership)
        return membershipText(subject, literal.value == 0 ? "must be" : "cannot be");
    return fmt::format("{} cannot {} {}", subject.label, subject.derived ? "be" : model.verb,
                       valueText(model, literal.variable, literal.value));
}

std::string stateText(const Model& model, const Domains& domains, VarId x) {
    constexpr Value mostNamed = 4;
    const Variable& variable = model.variables[x];
    const ValueSet& first = variable.domain;
    const auto is = [&](const std::string& what) { return fmt::format("{} is {}", variable.label, what); };
    if (domains.isEmpty(x))
        return variable.label + " has no value left";
    if (variable.isMembership && domains.isFixed(x))
        return membershipText(variable, domains.min(x) == 0 ? "is not" : "is");
    const bool isBound = !domains.hasHoles(x) && valueNamesOf(model, x).empty() && domains.size(x) > 2;
    if (domains.size(x) <= mostNamed && !isBound)
        return is(valuesText(model, x, domains.values(x), "or"));
    if (!isBound && !first.isWide() && first.size() - domains.size(x) <= mostNamed && first.size() > domains.size(x)) {
        std::vector<Value> gone = first.values();
        std::erase_if(gone, [&](Value value) { return domains.contains(x, value); });
        return is("not " + valuesText(model, x, gone, "or"));
    }
    const std::string least = valueText(model, x, domains.min(x));
    const std::string most = valueText(model, x, domains.max(x));
    if (!domains.hasHoles(x) && (domains.min(x) == first.min()) != (domains.max(x) == first.max()))
        return is(domains.min(x) == first.min() ? "at most " + most : "at least " + least);
    return is(fmt::format("{}from {} to {}",
                          domains.hasHoles(x) ? fmt::format("one of {} values ", domains.size(x)) : "", least, most));
}

std::string constraintTitle(const Model& model, ConstraintId constraint) {
    const std::string& label = model.constraints[constraint].label;
    const Rule& rule = model.constraints[constraint].rule;
    return label.starts_with(typeName(rule)) ? label : fmt::format("{}: {}", typeName(rule), label);
}

std::string clashText(const Model& model) {
    if (!std::holds_alternative<Sudoku>(model.family))
        return {};
    for (const Constraint& constraint : model.constraints) {
        std::map<Value, VarId> clues;
        for (const VarId x : mentionedVariables(constraint.rule)) {
            const Variable& cell = model.variables[x];
            if (const Value value = cell.domain.min(); cell.given && !clues.emplace(value, x).second)
                return fmt::format("The clues {} and {} clash: both are {}, in {}.",
                                   model.variables[clues[value]].label, cell.label, valueText(model, x, value),
                                   constraint.label);
        }
    }
    return {};
}

std::string intervalText(Interval interval) {
    return interval.min == interval.max ? std::to_string(interval.min)
                                        : fmt::format("{} to {}", interval.min, interval.max);
}

std::string capText() {
    return "This proves nothing about values beyond ±10¹⁵, which Quarbor cannot hold: the search needed them, and "
           "there may be solutions among them.";
}

} // namespace quarbor
