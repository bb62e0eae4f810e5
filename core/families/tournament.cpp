#include "families/builders.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

void addOpponents(Model& model, const Tournament& tournament) {
    for (int team = 0; team < tournament.sides(); ++team) {
        std::vector<Value> others;
        for (int other = 0; other < tournament.sides(); ++other)
            if (other != team)
                others.push_back(other + 1);
        const bool isBye = team == countOf(tournament.teams);
        const std::string& name = model.valueNames[team + 1];
        for (int round = 1; round <= tournament.rounds(); ++round) {
            model.addVariable(isBye ? fmt::format("bye{}", round) : fmt::format("t{}r{}", team + 1, round),
                              ValueSet::of(others));
            model.variables.back().label = fmt::format("{} in round {}", name, round);
            model.variables.back().shortLabel = fmt::format("{} R{}", name, round);
        }
    }
}

void addRound(Model& model, const Tournament& tournament, int round) {
    Scope opponents;
    std::vector<Operand> entries;
    for (int team = 0; team < tournament.sides(); ++team) {
        opponents.push_back(tournament.variable(team, round));
        entries.push_back({opponents.back()});
    }
    if (tournament.formulation == Tournament::Formulation::Symmetric) {
        model.addConstraint(SymmetricAllDifferent{opponents}, fmt::format("round {}", round + 1));
        return;
    }
    for (int team = 0; team < tournament.sides(); ++team)
        model.addConstraint(Element{opponents[team], entries, {none, team + 1}},
                            fmt::format("match of {} in round {}", model.valueNames[team + 1], round + 1));
}

/// A second fixture for one team and round becomes a constraint, so that the search shows the clash.
void fixOpponent(Model& model, VarId variable, Value opponent) {
    Variable& slot = model.variables[variable];
    if (slot.given && !slot.domain.contains(opponent)) {
        // It only repeats a fixture, which is the statement that a user can drop.
        model.addDefinition(Table{{variable}, std::make_shared<Tuples>(Tuples{{opponent}})},
                            "second fixture of " + slot.label);
        return;
    }
    slot.domain = ValueSet::single(opponent);
    slot.given = true;
}

} // namespace

Model buildModel(const Tournament& tournament) {
    Model model;
    model.name = "Tournament";
    model.family = tournament;
    model.verb = "play";
    model.valueNames = tournament.teams;
    model.valueNames.insert(model.valueNames.begin(), "");
    model.valueNames.resize(tournament.sides() + 1, "Bye");
    addOpponents(model, tournament);
    for (int team = 0; team < tournament.sides(); ++team) {
        Scope opponents;
        for (int round = 0; round < tournament.rounds(); ++round)
            opponents.push_back(tournament.variable(team, round));
        model.addConstraint(AllDifferent{opponents}, "opponents of " + model.valueNames[team + 1]);
    }
    for (int round = 0; round < tournament.rounds(); ++round)
        addRound(model, tournament, round);
    for (const auto& [round, team, opponent] : tournament.fixed) {
        const std::vector<Literal> sides{{tournament.variable(team, round), opponent + 1},
                                         {tournament.variable(opponent, round), team + 1}};
        for (const Literal side : sides)
            fixOpponent(model, side.variable, side.value);
        model.statements.push_back({.kind = Statement::Kind::Given,
                                    .label = fmt::format("fixture of {} and {} in round {}", model.valueNames[team + 1],
                                                         model.valueNames[opponent + 1], round + 1),
                                    .givens = sides});
    }
    return model;
}

} // namespace quarbor
