#include "io/json/json_model.h"

#include "io/json/json_array.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>
#include <stdexcept>

namespace quarbor {
namespace {

QJsonArray namesJson(const std::vector<std::string>& names) {
    return arrayOf(names, [](const std::string& name) { return QString::fromStdString(name); });
}

QJsonValue rangeJson(Interval range) {
    return range.min == range.max ? QJsonValue(qint64{range.min}) : QJsonArray{qint64{range.min}, qint64{range.max}};
}

void addOptionalRosterRules(const Roster& roster, QJsonObject& json) {
    const auto addList = [&](const char* key, const auto& items, const auto& jsonOf) {
        if (!items.empty())
            json[key] = arrayOf(items, jsonOf);
    };
    addList("shift_totals", roster.shiftTotals, rangeJson);
    addList("shift_runs", roster.shiftRuns, rangeJson);
    addList("costs", roster.costs,
            [](const std::vector<Value>& costs) { return arrayOf(costs, [](Value cost) { return qint64{cost}; }); });
    if (roster.workingRun)
        json["working_run"] = rangeJson(*roster.workingRun);
}

QJsonObject rosterJson(const Model& model, const Roster& roster) {
    const auto shift = [&](int value) { return QString::fromStdString(model.valueNames[value]); };
    QJsonArray cover;
    for (const std::vector<Interval>& day : roster.cover)
        cover.append(arrayOf(day, rangeJson));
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
    addOptionalRosterRules(roster, json);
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
    const auto nodeJson = [](int node) { return node; };
    return {{"kind", "tree"}, {"parents", arrayOf(tree.parents, nodeJson)}, {"marked", arrayOf(tree.marked, nodeJson)}};
}

} // namespace

std::string writeJsonModel(const Model& model) {
    if (isJsonProblem(model))
        return model.sources->front().text;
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
