#include "authored/answer.h"

#include "authored/cells.h"
#include "authored/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace quarbor {
namespace {

/// Whether the answer says that an optional value is present (1), that it is absent (0), or neither.
std::optional<Value> presenceIn(const Answer& answer, const std::string& name) {
    const auto found = answer.find({name, Entry::Part::Presence});
    return found == answer.end() ? std::nullopt : std::optional(found->second);
}

/// Whether a whole answer has to give the variable a value.
bool mustBeGiven(const Model& model, const Variable& variable) {
    if (variable.derived || variable.isIntroduced || variable.domain.size() == 1)
        return false;
    // A FlatZinc file may have variables that no solution shows.
    if (variable.cell == none)
        return !std::holds_alternative<FlatModel>(model.family);
    return !declaredOf(model, variable.cell)->isDefined;
}

} // namespace

std::map<Entry, Operand> entriesOf(const Model& model) {
    std::map<Entry, Operand> entries;
    for (VarId x = 0; x < countOf(model.variables); ++x)
        if (!model.variables[x].isIntroduced && model.variables[x].cell == none)
            entries[{model.variables[x].name}] = {x};
    for (const Cell& cell : model.cells) {
        if (cell.kind != Cell::Kind::Set)
            entries[{cell.name}] = cell.value;
        if (cell.occurs)
            entries[{cell.name, Entry::Part::Presence}] = *cell.occurs;
        for (const Cell::Member& member : cell.members)
            entries[{cell.name, Entry::Part::Membership, member.value}] = member.isIn;
    }
    return entries;
}

Answer answerOf(const Model& model, const std::vector<Value>& solution) {
    Answer answer;
    for (const auto& [entry, operand] : entriesOf(model))
        answer.emplace_hint(answer.end(), entry,
                            operand.variable == none ? operand.constant : solution[operand.variable]);
    return answer;
}

PlacedAnswer::PlacedAnswer(const Model& model, const Answer& answer) {
    const std::map<Entry, Operand> entries = answer.empty() ? std::map<Entry, Operand>() : entriesOf(model);
    std::set<std::string_view> sets;
    for (const Cell& cell : model.cells)
        if (cell.kind == Cell::Kind::Set)
            sets.insert(cell.name);
    std::vector<std::uint8_t> isGiven(model.variables.size());
    for (const auto& [entry, value] : answer) {
        const auto found = entries.find(entry);
        if (found == entries.end() && (entry.part != Entry::Part::Membership || !sets.contains(entry.name)))
            continue;
        const auto [x, constant] = found == entries.end() ? Operand{none, 0} : found->second;
        const bool isPossible = x == none ? constant == value : model.variables[x].domain.contains(value);
        const std::optional<Value> presence =
            entry.part == Entry::Part::Number ? presenceIn(answer, entry.name) : std::nullopt;
        // If an optional value has no Boolean for its presence, its number alone says so: 0 stands for absent.
        const bool hasOwnPresence = presence && entries.contains({entry.name, Entry::Part::Presence});
        if (x != none)
            isGiven[x] = 1;
        if (presence == 0 && hasOwnPresence && !isPossible)
            continue;
        if (!isPossible || (presence == 1 && value == 0 && !hasOwnPresence))
            valuesOutsideDomains.push_back(entry);
        else if (x != none)
            literals.push_back({x, value});
    }
    for (VarId x = 0; x < countOf(model.variables) && isWhole; ++x)
        isWhole = isGiven[x] != 0 || !mustBeGiven(model, model.variables[x]);
}

int findCell(const Model& model, std::string_view name) {
    const auto found = std::ranges::find(model.cells, name, &Cell::name);
    return found == model.cells.end() ? int{none} : static_cast<int>(found - model.cells.begin());
}

std::string entryText(const Model& model, const Entry& entry, Value value) {
    if (entry.part == Entry::Part::Presence)
        return entry.name + (value == 0 ? " is absent" : " is not absent");
    const int number = findCell(model, entry.name);
    if (number == none) {
        const VarId x = model.findVariable(entry.name);
        return x == none ? fmt::format("{} = {}", entry.name, value) : comparisonText(model, x, Relation::Equal, value);
    }
    const Cell& cell = model.cells[number];
    if (entry.part == Entry::Part::Membership)
        return fmt::format("{}{} in {}", memberText(cell.type, entry.member), value == 0 ? " not" : "", entry.name);
    if (cell.kind == Cell::Kind::Boolean && (value == 0 || value == 1))
        return fmt::format("{} = {}", entry.name, value == 1);
    return fmt::format("{} = {}", entry.name, memberText(cell.type, value));
}

} // namespace quarbor
