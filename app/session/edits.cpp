#include "session/edits.h"

#include "families/builders.h"

namespace quarbor {
namespace {

Roster withDuty(Roster roster, VarId variable, std::optional<Value> shift) {
    const auto [nurse, day] = std::div(variable, countOf(roster.days));
    std::erase_if(roster.fixed,
                  [&](const Roster::Duty& duty) { return roster.variable(duty.nurse, duty.day) == variable; });
    if (shift)
        roster.fixed.push_back({nurse, day, static_cast<int>(*shift)});
    return roster;
}

Tournament withFixture(Tournament tournament, VarId variable, std::optional<Value> value) {
    // The variables are numbered team by team. Their values count opponents from 1, and fixtures count teams from 0.
    const Tournament::Fixture added{variable % tournament.rounds(), variable / tournament.rounds(),
                                    static_cast<int>(value.value_or(0)) - 1};
    const auto playsInAdded = [&](int team) { return team == added.team || team == added.opponent; };
    std::erase_if(tournament.fixed, [&](const Tournament::Fixture& other) {
        return other.round == added.round && (playsInAdded(other.team) || playsInAdded(other.opponent));
    });
    if (value)
        tournament.fixed.push_back(added);
    return tournament;
}

} // namespace

std::vector<Value> givableValues(const Model& model, VarId variable) {
    if (const auto* sudoku = std::get_if<Sudoku>(&model.family))
        return ValueSet::range(1, sudoku->side()).values();
    if (const auto* roster = std::get_if<Roster>(&model.family))
        return ValueSet::range(0, countOf(roster->shifts)).values();
    const auto& tournament = std::get<Tournament>(model.family);
    std::vector<Value> opponents = ValueSet::range(1, tournament.sides()).values();
    std::erase(opponents, (variable / tournament.rounds()) + 1);
    return opponents;
}

Model withGiven(const Model& model, VarId variable, std::optional<Value> value) {
    if (const auto* roster = std::get_if<Roster>(&model.family))
        return rebuiltModel(model, withDuty(*roster, variable, value));
    if (const auto* tournament = std::get_if<Tournament>(&model.family))
        return rebuiltModel(model, withFixture(*tournament, variable, value));
    Sudoku sudoku = std::get<Sudoku>(model.family);
    sudoku.cells[variable] = static_cast<int>(value.value_or(0));
    // An edit replaces the cell's pencil marks, so clearing it allows every value again.
    if (!sudoku.pencilMarks.empty())
        sudoku.pencilMarks[variable] = sudoku.allValues();
    return rebuiltModel(model, sudoku);
}

Model withMarkToggled(const Model& model, int leaf) {
    BareTree tree = std::get<BareTree>(model.family);
    if (tree.marked.erase(leaf) == 0)
        tree.marked.insert(leaf);
    return rebuiltModel(model, tree);
}

Interval rosterBounds(const Roster& roster, ConstraintId constraint, Value shift) {
    return shift == 0 ? roster.daysOff : roster.cover[constraint][shift - 1];
}

Model withRosterBounds(const Model& model, ConstraintId constraint, Value shift, Interval bounds) {
    Roster roster = std::get<Roster>(model.family);
    if (shift == 0)
        roster.daysOff = bounds;
    else
        roster.cover[constraint][shift - 1] = bounds;
    return rebuiltModel(model, roster);
}

std::optional<bool> usesPapersFormulation(const Model& model) {
    if (const auto* tournament = std::get_if<Tournament>(&model.family))
        return tournament->formulation == Tournament::Formulation::Element;
    if (const auto* tour = std::get_if<TravellingSalesman>(&model.family))
        return tour->formulation == TravellingSalesman::Formulation::Subtours;
    return std::nullopt;
}

Model withFormulation(const Model& model, bool papers) {
    if (const auto* original = std::get_if<Tournament>(&model.family)) {
        Tournament tournament = *original;
        tournament.formulation = papers ? Tournament::Formulation::Element : Tournament::Formulation::Symmetric;
        return rebuiltModel(model, tournament);
    }
    TravellingSalesman tour = std::get<TravellingSalesman>(model.family);
    tour.formulation = papers ? TravellingSalesman::Formulation::Subtours : TravellingSalesman::Formulation::Circuit;
    return rebuiltModel(model, tour);
}

} // namespace quarbor
