#include "cli/solution_text.h"

#include "model/builders.h"
#include "model/wording.h"

#include <QString>
#include <fmt/core.h>

namespace quarbor {
namespace {

/// The variables in rows under column titles, each column as wide as its longest entry.
std::string tableText(const Model& model, const std::vector<Value>& solution, const std::vector<std::string>& rowNames,
                      const std::vector<std::string>& columnNames) {
    std::vector<std::vector<std::string>> rows{columnNames};
    rows.front().insert(rows.front().begin(), "");
    VarId x = 0;
    for (const std::string& name : rowNames) {
        rows.push_back({name});
        for (std::size_t column = 0; column < columnNames.size(); ++column, ++x)
            rows.back().push_back(valueText(model, x, solution[x]));
    }
    std::vector<qsizetype> widths(rows.front().size(), 0);
    for (const auto& row : rows)
        for (std::size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], QString::fromStdString(row[column]).size());
    std::string text;
    for (const auto& row : rows) {
        for (std::size_t column = 0; column + 1 < row.size(); ++column)
            text += fmt::format("{:{}}", row[column], widths[column] + 2);
        text += row.back() + "\n";
    }
    return text;
}

std::string sudokuText(const Sudoku& sudoku, const std::vector<Value>& solution) {
    std::string text;
    for (int row = 0; row < sudoku.side(); ++row) {
        text += row > 0 && row % sudoku.boxRows == 0 ? "\n" : "";
        for (int column = 0; column < sudoku.side(); ++column)
            text += fmt::format("{}{:>{}}", column > 0 && column % sudoku.boxColumns == 0 ? " " : "",
                                sudoku.symbol(solution[sudoku.variable(row, column)]), sudoku.side() > 9 ? 3 : 2);
        text += "\n";
    }
    return text;
}

std::string toursText(int cities, const std::vector<Value>& solution) {
    std::vector<std::uint8_t> isVisited(cities, 0);
    std::string text;
    for (Value start = 0; start < cities; ++start) {
        if (isVisited[start] != 0)
            continue;
        Value city = start;
        for (; std::exchange(isVisited[city], 1) == 0; city = solution[city] - 1)
            text += fmt::format("{} → ", city + 1);
        text += fmt::format("{}\n", city + 1);
    }
    return text;
}

} // namespace

std::string solutionText(const Model& model, const std::vector<Value>& solution) {
    return std::visit(
        Overloaded{[&](const Sudoku& sudoku) { return sudokuText(sudoku, solution); },
                   [&](const Roster& roster) { return tableText(model, solution, roster.nurses, roster.days); },
                   [&](const Tournament& tournament) {
                       return tableText(model, solution, tournament.teams, numberedNames("Round", tournament.rounds()));
                   },
                   [&](const TravellingSalesman& tour) { return toursText(tour.distance->size(), solution); },
                   [&](const auto&) {
                       std::string text;
                       for (VarId x = 0; x < countOf(solution); ++x)
                           if (!model.variables[x].isIntroduced)
                               text += comparisonText(model, x, Relation::Equal, solution[x]) + "\n";
                       return text;
                   }},
        model.family);
}

} // namespace quarbor
