#include "authored/wording.h"

#include "authored/statements.h"
#include "model/domains.h"
#include "model/recording.h"
#include "zinc/phrase.h"

#include <fmt/format.h>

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

bool holds(Value left, Relation relation, Value right) {
    return std::array{left == right, left != right, left<right, left <= right, left> right,
                      left >= right}[static_cast<std::size_t>(relation)];
}

/// "3 is in s" or "3 cannot be in s", by whether the variable's value makes the claim true.
std::string claimText(const Claim& claim, Value value, std::string_view ifTrue, std::string_view ifFalse) {
    return fmt::format("{} {} {}", claim.subject, value == claim.valueIfTrue ? ifTrue : ifFalse, claim.predicate);
}

/// "early and late", if the compiler found the two to be equal and made one variable of them.
std::string allNamesOf(const Model& model, VarId x) {
    constexpr int mostOtherNames = 2;
    std::vector<std::string> names{model.variables[x].label};
    const auto merged = model.mergedCells.find(x);
    if (merged == model.mergedCells.end())
        return names.front();
    if (countOf(merged->second) > mostOtherNames)
        return fmt::format("{} and the {} variables equal to it", names.front(), merged->second.size());
    for (const int cell : merged->second)
        names.push_back(model.cells[cell].name);
    return listText(names);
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
    if (value >= 0 && value < std::ssize(names) && !names[value].empty())
        return names[value];
    // The cap stands for infinity only at an end of the domain that it has cut off.
    if (const Interval reach = model.variables[variable].domain.reach();
        isUnbounded(value) && isUnbounded((value < 0 ? reach.min + 1 : reach.max - 1)))
        return value < 0 ? "−∞" : "∞";
    return std::to_string(value);
}

std::string variablesText(const Model& model, std::span<const VarId> variables) {
    return joinList(variables.size(), "and", [&](std::size_t i) { return model.variables[variables[i]].label; });
}

std::string valuesText(const Model& model, VarId owner, std::span<const Value> values, std::string_view conjunction) {
    return joinList(values.size(), conjunction, [&](std::size_t i) { return valueText(model, owner, values[i]); });
}

std::string indicesText(const std::vector<IndexSet>& indexSets, Value place) {
    std::vector<std::string> names(indexSets.size());
    for (std::size_t dimension = names.size(); dimension-- > 0; place /= indexSets[dimension].size())
        names[dimension] = indexSets[dimension].nameAt(place % indexSets[dimension].size());
    return fmt::format("{}", fmt::join(names, ","));
}

std::string alignedRows(const std::vector<std::vector<std::string>>& rows, std::string_view indent) {
    std::vector<int> widths(rows.front().size(), 0);
    for (const auto& row : rows)
        for (std::size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], zinc::lengthOf(row[column]));
    std::string text;
    for (const auto& row : rows) {
        text += indent;
        for (std::size_t column = 0; column + 1 < row.size(); ++column)
            text += fmt::format("{:{}}", row[column], widths[column] + 2);
        text += row.back() + "\n";
    }
    return text;
}

std::string comparisonText(const Model& model, VarId variable, Relation relation, Value value, bool brief) {
    const Variable& subject = model.variables[variable];
    if (const Claim* claim = subject.claim.get();
        claim != nullptr && holds(0, relation, value) != holds(1, relation, value)) {
        const Value truth = holds(1, relation, value) ? 1 : 0;
        if (brief)
            return truth == claim->valueIfTrue ? claim->briefIfTrue : claim->briefIfFalse;
        return truthText(model, {variable, truth});
    }
    // The names of a JSON domain, such as colours, have no order that a reader would know.
    constexpr Value mostListed = 8;
    if (subject.valueNames && subject.cell == none && relation != Relation::Equal && relation != Relation::NotEqual &&
        subject.domain.size() <= mostListed) {
        std::vector<std::string> names;
        for (const Value each : subject.domain.values())
            if (holds(each, relation, value))
                names.push_back(valueText(model, variable, each));
        return fmt::format("{} ∈ {{{}}}", brief ? subject.shortLabel : subject.label, fmt::join(names, ", "));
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
    if (const Claim* claim = model.variables[decision.variable].claim.get())
        return holds(claim->valueIfTrue, decision.relation, decision.value) ? "yes" : "no";
    return fmt::format("{}{}", decision.relation == Relation::Equal ? "" : symbolOf(decision.relation),
                       valueText(model, decision.variable, decision.value));
}

std::string exclusionText(const Model& model, Literal literal) {
    const Variable& subject = model.variables[literal.variable];
    if (subject.claim)
        return claimText(*subject.claim, literal.value, "cannot be", "must be");
    return fmt::format("{} cannot {} {}", allNamesOf(model, literal.variable), subject.derived ? "be" : model.verb,
                       valueText(model, literal.variable, literal.value));
}

std::string stateText(const Model& model, const Domains& domains, VarId x) {
    constexpr Value mostNamed = 4;
    const Variable& variable = model.variables[x];
    const ValueSet& first = variable.domain;
    const auto is = [&](const std::string& what) { return fmt::format("{} is {}", variable.label, what); };
    if (domains.isEmpty(x))
        return variable.label + " has no value left";
    if (variable.claim && domains.isFixed(x))
        return claimText(*variable.claim, domains.min(x), "is", "is not");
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

bool needsTypeBesideLabel(const Model& model, ConstraintId constraint) {
    const Rule& rule = model.constraints[constraint].rule;
    const bool isRelation = std::holds_alternative<std::monostate>(model.family) &&
                            (std::holds_alternative<Linear>(rule) || std::holds_alternative<Table>(rule)) &&
                            scopeOf(rule).size() <= 2;
    return !isRelation && !model.constraints[constraint].label.starts_with(typeName(rule));
}

std::string constraintTitle(const Model& model, ConstraintId constraint) {
    const std::string& label = model.constraints[constraint].label;
    const Rule& rule = model.constraints[constraint].rule;
    if (const WrittenInstance* instance = instanceOf(model, constraint))
        return fmt::format("{}: {}", label, instance->text);
    return needsTypeBesideLabel(model, constraint) ? fmt::format("{}: {}", typeName(rule), label) : label;
}

std::string nameInSentence(const Model& model, ConstraintId constraint) {
    constexpr int longestQuoted = 50;
    const WrittenInstance* instance = instanceOf(model, constraint);
    if (instance == nullptr)
        return model.constraints[constraint].label;
    if (zinc::lengthOf(instance->text) <= longestQuoted)
        return instance->text;
    return fmt::format("the constraint of line {}{}", model.constraints[constraint].line,
                       instance->loopValues.empty() ? "" : " (" + instance->loopValues + ")");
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
    return "The search needed values beyond ±10¹⁵, which Quarbor cannot hold. There may be solutions among them, so "
           "this result is not proved.";
}

} // namespace quarbor
