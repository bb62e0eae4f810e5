#include "model/statement.h"

#include "model/builders.h"
#include "model/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

namespace quarbor {
namespace {

std::vector<Statement> givensOf(const Model& model) {
    std::vector<Statement> givens;
    const auto add = [&](std::string label, std::vector<Literal> literals) {
        givens.push_back({.kind = Statement::Kind::Given, .label = std::move(label), .givens = std::move(literals)});
    };
    if (const auto* tournament = std::get_if<Tournament>(&model.family)) {
        for (const auto& [round, team, opponent] : tournament->fixed)
            add(fmt::format("fixture of {} and {} in round {}", model.valueNames[team + 1],
                            model.valueNames[opponent + 1], round + 1),
                {{tournament->variable(team, round), opponent + 1}, {tournament->variable(opponent, round), team + 1}});
    } else if (const bool isSudoku = std::holds_alternative<Sudoku>(model.family);
               isSudoku || std::holds_alternative<Roster>(model.family)) {
        for (VarId x = 0; x < countOf(model.variables); ++x)
            if (const Value value = model.variables[x].domain.min(); model.variables[x].given)
                add((isSudoku ? "clue " : "duty ") + comparisonText(model, x, Relation::Equal, value), {{x, value}});
    }
    return givens;
}

/// A JSON model's constraints stand alone. Elsewhere a rule may have become several, under one label or on one line.
std::vector<Statement> groupedConstraints(const Model& model, const std::vector<Statement>& givens) {
    const bool isFlat = std::holds_alternative<FlatModel>(model.family);
    const bool standsAlone = std::holds_alternative<std::monostate>(model.family);
    const bool isTournament = std::holds_alternative<Tournament>(model.family);
    std::vector<Statement> groups;
    std::map<std::pair<std::string_view, int>, int> places;
    for (ConstraintId id = 0; id < countOf(model.constraints); ++id) {
        const Constraint& constraint = model.constraints[id];
        const std::pair<std::string_view, int> key(constraint.line > 0 ? constraint.file : constraint.label,
                                                   standsAlone ? int{id} : constraint.line);
        const auto [place, isNew] = places.try_emplace(key, countOf(groups));
        if (isNew) {
            const Scope scope = mentionedVariables(constraint.rule);
            const bool definesCost = !isFlat && !standsAlone && model.objective &&
                                     (std::ranges::count(scope, model.objective->variable) > 0 ||
                                      constraint.label.starts_with("the cost of"));
            // A tournament has tables only for fixtures that clash, and those are givens.
            const bool repeatsGiven = isTournament && !givens.empty() && std::holds_alternative<Table>(constraint.rule);
            const bool hasLoopValues = !constraint.file.empty() && constraint.line > 0;
            groups.push_back(
                {.kind = definesCost || repeatsGiven ? Statement::Kind::Declaration : Statement::Kind::Constraint,
                 .label = hasLoopValues ? fmt::format("line {}", constraint.line) : constraint.label,
                 .file = constraint.file,
                 .line = constraint.line,
                 .lastLine = constraint.line});
        }
        groups[place->second].constraints.push_back(id);
    }
    return groups;
}

} // namespace

Statements::Statements(const Model& model) : owners_(model.constraints.size()) {
    if (const auto* flat = std::get_if<FlatModel>(&model.family); flat != nullptr && !flat->statements.empty()) {
        all_ = flat->statements;
    } else {
        const std::vector<Statement> givens = givensOf(model);
        all_ = groupedConstraints(model, givens);
        all_.insert(all_.end(), givens.begin(), givens.end());
    }
    for (int statement = 0; statement < size(); ++statement) {
        for (const ConstraintId constraint : all_[statement].constraints)
            owners_[constraint] = statement;
        if (all_[statement].kind == Statement::Kind::Declaration)
            declarations_.try_emplace(all_[statement].name, statement);
    }
}

std::vector<int> Statements::named(const std::string& name) const {
    constexpr std::string_view prefix = "line ";
    int line = 0;
    if (const char* end = name.data() + name.size();
        name.starts_with(prefix) && std::from_chars(name.data() + prefix.size(), end, line).ptr != end)
        line = 0;
    std::vector<int> found;
    for (const bool isExact : {true, false}) {
        for (int statement = 0; statement < size(); ++statement) {
            const Statement& each = all_[statement];
            const bool fits = isExact ? each.label == name || (!name.empty() && each.name == name) ||
                                            (line > 0 && each.label.ends_with(", " + name))
                                      : line > 0 && each.covers(line);
            if (fits && each.kind != Statement::Kind::Declaration)
                found.push_back(statement);
        }
        if (!found.empty())
            break;
    }
    return found;
}

int Statements::declarationOf(std::string_view entry) const {
    // The two parts of an optional variable.
    if (entry.starts_with("deopt(") || entry.starts_with("occurs("))
        entry = entry.substr(entry.find('(') + 1, entry.size() - entry.find('(') - 2);
    if (const std::size_t gap = entry.find(" in "); gap != std::string_view::npos)
        entry.remove_prefix(gap + 4);
    const std::string_view name = entry.substr(0, entry.find('['));
    const auto found = declarations_.find(name);
    return found == declarations_.end() ? none : found->second;
}

std::string statementText(const Model& model, const Statement& statement) {
    const bool speaksForItself =
        !std::holds_alternative<FlatModel>(model.family) && !std::holds_alternative<std::monostate>(model.family);
    if (!statement.text.empty() || statement.constraints.empty() || speaksForItself)
        return statement.text;
    return ruleText(model, model.constraints[statement.constraints.front()].rule) +
           (statement.constraints.size() > 1 ? ", …" : "");
}

std::vector<VarId> userVariablesOf(const Model& model, const std::vector<ConstraintId>& constraints) {
    std::set<VarId> seen;
    for (std::vector<ConstraintId> waiting = constraints; !waiting.empty();) {
        const Scope scope = mentionedVariables(model.constraints[waiting.back()].rule);
        waiting.pop_back();
        for (const VarId x : scope)
            if (seen.insert(x).second && model.variables[x].definition != none)
                waiting.push_back(model.variables[x].definition);
    }
    std::erase_if(seen, [&](VarId x) { return model.variables[x].isIntroduced; });
    return {seen.begin(), seen.end()};
}

Model withoutGivens(const Model& model, const std::vector<Literal>& givens) {
    const auto isDropped = [&](Literal literal) { return std::ranges::count(givens, literal) > 0; };
    return std::visit(
        Overloaded{[&](Sudoku sudoku) {
                       for (const Literal clue : givens) {
                           sudoku.cells[clue.variable] = 0;
                           if (!sudoku.pencilMarks.empty())
                               sudoku.pencilMarks[clue.variable] = sudoku.allValues();
                       }
                       return rebuiltModel(model, sudoku);
                   },
                   [&](Roster roster) {
                       std::erase_if(roster.fixed, [&](const Roster::Duty& duty) {
                           return std::ranges::count(givens, roster.variable(duty.nurse, duty.day), &Literal::variable);
                       });
                       return rebuiltModel(model, roster);
                   },
                   [&](Tournament tournament) {
                       std::erase_if(tournament.fixed, [&](const Tournament::Fixture& fixture) {
                           return isDropped({tournament.variable(fixture.team, fixture.round), fixture.opponent + 1});
                       });
                       return rebuiltModel(model, tournament);
                   },
                   [&](const auto&) { return model; }},
        model.family);
}

} // namespace quarbor
