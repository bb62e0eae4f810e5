#include "io/model_writer.h"

#include "io/file_format.h"
#include "io/sudoku/boxes.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace quarbor {
namespace {

QJsonArray namesJson(const std::vector<std::string>& names) {
    QJsonArray list;
    for (const std::string& name : names)
        list.append(QString::fromStdString(name));
    return list;
}

QJsonValue rangeJson(Interval range) {
    return range.min == range.max ? QJsonValue(qint64{range.min}) : QJsonArray{qint64{range.min}, qint64{range.max}};
}

std::string writtenCell(const Sudoku& sudoku, VarId cell) {
    if (sudoku.cells[cell] == 0 && sudoku.pencilMarks.empty())
        return ".";
    std::string text;
    for (int value = 1; value <= sudoku.side(); ++value)
        text += (sudoku.candidates(cell) >> (value - 1) & 1U) != 0 ? sudoku.symbol(value) : "";
    return text;
}

void addContracts(const Roster& roster, QJsonObject& json) {
    const auto addList = [&](const char* key, const auto& items, const auto& jsonOf) {
        QJsonArray list;
        for (const auto& item : items)
            list.append(jsonOf(item));
        if (!list.isEmpty())
            json[key] = list;
    };
    addList("shift_totals", roster.shiftTotals, rangeJson);
    addList("shift_runs", roster.shiftRuns, rangeJson);
    addList("costs", roster.costs, [](const std::vector<Value>& costs) {
        QJsonArray row;
        for (const Value cost : costs)
            row.append(qint64{cost});
        return row;
    });
    if (roster.workingRun)
        json["working_run"] = rangeJson(*roster.workingRun);
}

QJsonObject rosterJson(const Model& model, const Roster& roster) {
    const auto shift = [&](int value) { return QString::fromStdString(model.valueNames[value]); };
    QJsonArray cover;
    for (const std::vector<Interval>& day : roster.cover) {
        QJsonArray row;
        for (const Interval range : day)
            row.append(rangeJson(range));
        cover.append(row);
    }
    QJsonArray forbidden;
    for (const auto& [first, second] : roster.forbidden)
        forbidden.append(QJsonArray{shift(first), shift(second)});
    QJsonArray fixed;
    for (const Roster::Duty& duty : roster.fixed)
        fixed.append(QJsonObject{{"nurse", duty.nurse + 1}, {"day", duty.day + 1}, {"shift", shift(duty.shift)}});
    QJsonObject json{{"kind", "roster"},
                     {"nurses", namesJson(roster.nurses)},
                     {"days", namesJson(roster.days)},
                     {"shifts", namesJson(roster.shifts)},
                     {"cover", cover},
                     {"days_off", rangeJson(roster.daysOff)},
                     {"forbidden_successions", forbidden},
                     {"fixed", fixed}};
    addContracts(roster, json);
    return json;
}

QJsonObject tournamentJson(const Tournament& tournament) {
    QJsonArray fixed;
    for (const Tournament::Fixture& fixture : tournament.fixed) {
        QJsonArray teams;
        for (const int team : {fixture.team, fixture.opponent})
            if (team < countOf(tournament.teams))
                teams.append(team + 1);
        fixed.append(QJsonObject{{"round", fixture.round + 1}, {"teams", teams}});
    }
    return {{"kind", "tournament"},
            {"teams", namesJson(tournament.teams)},
            {"fixed", fixed},
            {"formulation", tournament.formulation == Tournament::Formulation::Element ? "element" : "symmetric"}};
}

QJsonObject treeJson(const BareTree& tree) {
    QJsonArray parents;
    QJsonArray marked;
    std::ranges::for_each(tree.parents, [&](int parent) { parents.append(parent); });
    std::ranges::for_each(tree.marked, [&](int leaf) { marked.append(leaf); });
    return {{"kind", "tree"}, {"parents", parents}, {"marked", marked}};
}

const FileFormat* formatThatWrites(const Model& model) {
    for (const FileFormat& format : fileFormats())
        if (format.canWrite != nullptr && format.canWrite(model))
            return &format;
    return nullptr;
}

} // namespace

bool isEditable(const Model& model) {
    return std::holds_alternative<Sudoku>(model.family) || std::holds_alternative<Roster>(model.family) ||
           std::holds_alternative<Tournament>(model.family);
}

bool isWritable(const Model& model) {
    return formatThatWrites(model) != nullptr;
}

std::string_view writtenEnding(const Model& model) {
    return isWritable(model) ? formatThatWrites(model)->endings.front() : "json";
}

std::string writeModel(const Model& model) {
    return isWritable(model) ? formatThatWrites(model)->write(model) : writeJsonModel(model);
}

std::string writeSudoku(const Model& model) {
    const auto& sudoku = std::get<Sudoku>(model.family);
    // The clues alone may fit other boxes or another alphabet, and many clashes would pass for a matrix.
    std::string text;
    if (sudoku.boxRows != sudoku.boxColumns || sudoku::hasClash(sudoku))
        text += fmt::format("# boxes: {}x{}\n", sudoku.boxRows, sudoku.boxColumns);
    if (!sudoku.symbols.empty())
        text += fmt::format("# symbols: {}\n", fmt::join(sudoku.symbols, " "));
    std::size_t width = sudoku.side() > 9 ? 3 : 1;
    for (VarId cell = 0; cell < countOf(sudoku.pencilMarks); ++cell)
        width = std::max(width, writtenCell(sudoku, cell).size() + 1);
    for (VarId cell = 0; cell < countOf(sudoku.cells); ++cell)
        text += fmt::format("{:>{}}{}", writtenCell(sudoku, cell), width, (cell + 1) % sudoku.side() == 0 ? "\n" : "");
    return text;
}

std::string writeJsonModel(const Model& model) {
    QJsonObject root = std::visit(
        Overloaded{[&](const Roster& roster) { return rosterJson(model, roster); },
                   [](const Tournament& tournament) { return tournamentJson(tournament); },
                   [](const BareTree& tree) { return treeJson(tree); },
                   [](const auto&) -> QJsonObject { throw std::invalid_argument("this model cannot be written"); }},
        model.family);
    root["name"] = QString::fromStdString(model.name);
    if (!model.description.empty())
        root["description"] = QString::fromStdString(model.description);
    return QJsonDocument(root).toJson().toStdString();
}

} // namespace quarbor
