#include "authored/statements.h"

#include "authored/wording.h"
#include "zinc/syntax.h"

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

std::string lineText(const std::vector<SourceFile>& sources, int source, int line) {
    const std::string& path = sources[source].path;
    return fmt::format("line {}{}", line, source > 0 ? " of " + path.substr(path.rfind('/') + 1) : "");
}

Linear linearAsWritten(const Model& model, ConstraintId constraint, Linear sum) {
    const WrittenInstance* instance = instanceOf(model, constraint);
    if (instance == nullptr || instance->expression->kind != zinc::Expr::Kind::Binary ||
        sum.relation != Relation::LessOrEqual)
        return sum;
    const std::string& written = instance->expression->text;
    if (written == "<" || written == ">") {
        sum.relation = Relation::Less;
        ++sum.rhs;
    }
    if (written == ">" || written == ">=") {
        sum.relation = written == ">" ? Relation::Greater : Relation::GreaterOrEqual;
        sum.rhs = -sum.rhs;
        for (Term& term : sum.terms)
            term.coefficient = -term.coefficient;
    }
    return sum;
}

InstanceKey instanceKeyOf(const Model& model, ConstraintId id) {
    const Constraint& constraint = model.constraints[id];
    if (constraint.statement != none)
        return {constraint.statement, constraint.instance, 0};
    return constraint.line > 0 ? InstanceKey{none, constraint.instance, constraint.line} : InstanceKey{none, id, 0};
}

int countAsWritten(const Model& model, const std::vector<ConstraintId>& constraints) {
    std::set<InstanceKey> instances;
    for (const ConstraintId id : constraints)
        instances.insert(instanceKeyOf(model, id));
    return countOf(instances);
}

} // namespace quarbor
