#include "authored/wording.h"
#include "families/builders.h"

#include <algorithm>

namespace quarbor {

void stateGivens(Model& model, const std::string& noun) {
    for (VarId x = 0; x < countOf(model.variables); ++x)
        if (const Value value = model.variables[x].domain.min(); model.variables[x].given)
            model.statements.push_back({.kind = Statement::Kind::Given,
                                        .label = noun + ' ' + comparisonText(model, x, Relation::Equal, value),
                                        .givens = {{x, value}}});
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
