#include "authored/statements.h"

#include "authored/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

namespace quarbor {

Statements::Statements(const Model& model) : owners_(model.constraints.size()) {
    // One line of a FlatZinc file may have become several constraints.
    std::map<std::pair<std::string_view, int>, int> statementOfLine;
    for (ConstraintId id = 0; id < countOf(model.constraints); ++id) {
        const Constraint& constraint = model.constraints[id];
        if (constraint.statement != none)
            continue;
        owners_[id] = constraint.line == 0
                          ? size()
                          : statementOfLine.try_emplace({constraint.file, constraint.line}, size()).first->second;
        if (owners_[id] < size())
            continue;
        const std::string place = constraint.line > 0 ? fmt::format("line {}", constraint.line) : "";
        all_.push_back({.kind = constraint.isDefinition ? Statement::Kind::Declaration : Statement::Kind::Constraint,
                        .label = constraint.instance != none ? place : constraint.label,
                        .file = constraint.file,
                        .place = place,
                        .line = constraint.line,
                        .lastLine = constraint.line});
    }
    firstListed_ = size();
    all_.insert(all_.end(), model.statements.begin(), model.statements.end());
    for (ConstraintId id = 0; id < countOf(model.constraints); ++id) {
        if (model.constraints[id].statement != none)
            owners_[id] = firstListed_ + model.constraints[id].statement;
        all_[owners_[id]].constraints.push_back(id);
    }
}

std::vector<int> Statements::named(const std::string& name) const {
    constexpr std::string_view prefix = "line ";
    int line = 0;
    if (const char* end = name.data() + name.size();
        name.starts_with(prefix) && std::from_chars(name.data() + prefix.size(), end, line).ptr != end)
        line = 0;
    std::vector<int> exact;
    std::vector<int> covering;
    for (int statement = 0; statement < size() && !name.empty(); ++statement) {
        const Statement& each = all_[statement];
        if (each.kind == Statement::Kind::Declaration)
            continue;
        if (each.label == name || each.name == name || each.place == name)
            exact.push_back(statement);
        else if (line > 0 && each.covers(line))
            covering.push_back(statement);
    }
    return exact.empty() ? covering : exact;
}

bool hasTellingLabels(const Model& model) {
    return !std::holds_alternative<FlatModel>(model.family) && !std::holds_alternative<std::monostate>(model.family);
}

std::string statementText(const Model& model, const Statement& statement) {
    if (!statement.text.empty() || statement.constraints.empty() || hasTellingLabels(model) || model.program)
        return statement.text;
    return ruleText(model, model.constraints[statement.constraints.front()].rule) +
           (statement.constraints.size() > 1 ? ", …" : "");
}

std::string briefTextOf(const Model& model, const Statement& statement) {
    return statement.briefText.empty() ? statementText(model, statement) : statement.briefText;
}

const WrittenInstance* instanceOf(const Model& model, ConstraintId constraint) {
    const int instance = model.constraints[constraint].instance;
    return instance == none || model.instances[instance].expression == nullptr ? nullptr : &model.instances[instance];
}

bool areOneAsWritten(const Model& model, ConstraintId first, ConstraintId second) {
    const Constraint& one = model.constraints[first];
    const Constraint& other = model.constraints[second];
    return first == second ||
           (one.statement != none && one.statement == other.statement && one.instance == other.instance);
}

int countAsWritten(const Model& model, const std::vector<ConstraintId>& constraints) {
    std::set<std::pair<int, int>> instances;
    int standingAlone = 0;
    for (const ConstraintId id : constraints) {
        const Constraint& constraint = model.constraints[id];
        if (constraint.statement == none)
            ++standingAlone;
        else
            instances.emplace(constraint.statement, constraint.instance);
    }
    return standingAlone + countOf(instances);
}

} // namespace quarbor
