#include "base/limits.h"
#include "io/input_error.h"
#include "io/json/json_array.h"
#include "options/schema.h"
#include "storage/run_fields.h"
#include "storage/run_json.h"
#include "storage/run_model.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace quarbor {
namespace {

using namespace runs;

template <class Enumeration>
QString wordOf(Enumeration value, const std::vector<std::string_view>& words) {
    return qtText(words[static_cast<std::size_t>(value)]);
}

QJsonArray decisionJson(const NamedDecision& decision) {
    if (decision.variable.empty())
        return {"run", qint64{decision.value}};
    QJsonArray json{qtText(decision.variable), wordOf(decision.relation, relationWords), qint64{decision.value}};
    if (!decision.valueName.empty())
        json.append(qtText(decision.valueName));
    return json;
}

QJsonObject eventJson(const NamedEvent& event) {
    QJsonObject json{{"kind", qtText(event.kind)}};
    if (!event.constraint.empty())
        json["constraint"] = qtText(event.constraint);
    if (event.fact)
        json["fact"] = decisionJson(*event.fact);
    if (!event.vertex.empty())
        json["vertex"] = qtText(event.vertex);
    if (event.repeat > 0)
        json["repeat"] = event.repeat;
    return json;
}

QJsonObject placeJson(const Place& place) {
    QJsonObject json{{"numbers", QJsonArray{int{place.numbers.node}, place.numbers.step, place.numbers.frame}}};
    if (place.path)
        json["path"] = arrayOf(*place.path, decisionJson);
    else if (place.mayBeOff)
        json["may_be_off"] = true;
    if (place.event)
        json["event"] = eventJson(*place.event);
    return json;
}

/// Names a constraint or a statement by its label. `repeat` counts the earlier ones that have the same label.
template <class Items>
QJsonObject labelledJson(const Items& items, int number) {
    const std::string& label = items[number].label;
    const auto repeat =
        std::count_if(items.begin(), items.begin() + number, [&](const auto& item) { return item.label == label; });
    return {{"label", qtText(label)}, {"repeat", static_cast<int>(repeat)}, {"number", number}};
}

/// Returns `json` with all the settings added whose keys begin with `part`.
QJsonObject withSettings(const QString& part, const Settings& settings, QJsonObject json) {
    for (const Setting& setting : schema()) {
        if (setting.key.section(u'/', 0, 0) != part)
            continue;
        QJsonValue value = setting.get(settings);
        if (setting.field.type == Field::Type::Flag)
            value = setting.choiceIn(settings) == 1;
        else if (setting.field.type == Field::Type::Integer || setting.field.type == Field::Type::Real)
            value = setting.get(settings).toDouble();
        json[setting.key.section(u'/', 1)] = value;
    }
    return json;
}

QJsonObject stepJson(std::optional<int> step) {
    return {{"step", step ? QJsonValue(*step) : QJsonValue()}};
}

QJsonObject optionsJson(const Model& model, const SearchOptions& options) {
    const auto constraintJson = [&](ConstraintId id) { return labelledJson(model.constraints, id); };
    const auto steeringJson = [&](const std::pair<const DecisionPath, Steering>& entry) {
        const auto callJson = [&](const auto& call) {
            return QJsonObject{{"call", call.first}, {"constraint", constraintJson(call.second)}};
        };
        QJsonObject json{{"path", arrayOf(namesOf(model, entry.first), decisionJson)},
                         {"calls", arrayOf(entry.second.calls, callJson)}};
        if (const std::optional<Literal>& branch = entry.second.branch)
            json["branch"] = decisionJson(nameOf(model, Decision{branch->variable, Relation::Equal, branch->value}));
        if (entry.second.splitsDomain)
            json["splits"] = true;
        const auto arcJson = [&](const std::pair<const int, NetworkArc>& chosen) {
            QJsonObject arc{{"revision", chosen.first}, {"from", qtText(model.variables[chosen.second.from].name)}};
            if (chosen.second.to != none)
                arc["to"] = qtText(model.variables[chosen.second.to].name);
            return arc;
        };
        if (!entry.second.arcs.empty())
            json["arcs"] = arrayOf(entry.second.arcs, arcJson);
        return json;
    };
    return withSettings("options", {options},
                        {{"disabled", arrayOf(options.disabled, constraintJson)},
                         {"decisions", arrayOf(options.steering, steeringJson)},
                         {"classical", arrayOf(options.quantum.classical, constraintJson)}});
}

QJsonObject breakpointJson(const Model& model, const Breakpoint& breakpoint) {
    using Kind = Breakpoint::Kind;
    QJsonObject json{{"kind", wordOf(breakpoint.kind, breakpointWords)}, {"enabled", breakpoint.isEnabled}};
    if (breakpoint.kind == Kind::StatementPrunes)
        json["statement"] = labelledJson(Statements(model), breakpoint.statement);
    else if (breakpoint.kind == Kind::ValueRemoved)
        json["fact"] = decisionJson(nameOf(model, Decision{breakpoint.variable, Relation::NotEqual, breakpoint.value}));
    else if (breakpoint.isOnVariable())
        json["variable"] = qtText(model.variables[breakpoint.variable].name);
    else if (breakpoint.isOnConstraint())
        json["constraint"] = labelledJson(model.constraints, breakpoint.constraint);
    else if (breakpoint.kind == Kind::Depth)
        json["depth"] = breakpoint.depth;
    if (breakpoint.line > 0)
        json["line"] = breakpoint.line;
    return json;
}

QJsonObject markJson(const SavedRun& run, const Mark& mark) {
    QJsonObject json{{"position", placeJson(mark.place)}, {mark.isBookmark() ? "note" : "text", mark.text}};
    if (mark.annotation)
        json["kind"] = wordOf(*mark.annotation, annotationWords);
    if (!mark.track.isEmpty())
        json["track"] = mark.track;
    if (mark.strategy != run.settings.search)
        json["options"] = optionsJson(*run.model, mark.strategy);
    return json;
}

QJsonObject secondRunJson(const SavedRun& run, const ModelWriter& writeModel) {
    QJsonObject options;
    for (const auto& [name, value] : run.settings.second.asKeyValueRange())
        options[name] = value;
    QJsonObject json{{"options", options}};
    if (run.secondModel)
        json["model"] = writeModel(run.secondModel);
    if (run.twoRuns) {
        json["first_nodes"] = int{run.twoRuns->firstNodes};
        json["nodes"] = int{run.twoRuns->secondNodes};
        json["position"] = placeJson(run.twoRuns->secondPosition.value_or(Place{}));
    }
    return json;
}

} // namespace

QJsonObject runJson(const SavedRun& run, const ModelWriter& writeModel) {
    QJsonArray bookmarks;
    QJsonArray annotations;
    for (const Mark& mark : run.marks) {
        QJsonArray& list = mark.isBookmark() ? bookmarks : annotations;
        list.append(markJson(run, mark));
    }
    QJsonObject json{
        {"format", "quarbor-run"},
        {"version", SavedRun::version},
        {"model", writeModel(run.model)},
        {"options", optionsJson(*run.model, run.settings.search)},
        {"breakpoints", arrayOf(run.breakpoints, [&](const auto& each) { return breakpointJson(*run.model, each); })},
        {"bookmarks", bookmarks},
        {"annotations", annotations},
        {"position", placeJson(run.position)},
        {"workspace", run.arrangement.workspace},
        {"panes", run.arrangement.panes},
        {"walk", withSettings("walk", run.settings, stepJson(run.walkStep))},
        {"circuit", withSettings("circuit", run.settings, stepJson(run.circuitStep))},
        {"gates", withSettings("gates", run.settings, {})},
        {"grover", withSettings("grover", run.settings, {})},
        {"second", secondRunJson(run, writeModel)}};
    const auto spotJson = [](const std::pair<const std::string, Spot>& entry) {
        return QJsonObject{{"variable", qtText(entry.first)}, {"x", entry.second.x}, {"y", entry.second.y}};
    };
    if (!run.settings.view.draggedSpots.empty())
        json["network"] = arrayOf(run.settings.view.draggedSpots, spotJson);
    return json;
}

std::string writeRun(const SavedRun& run) {
    const QByteArray text = QJsonDocument(runJson(run, [](const auto& model) { return modelJson(*model); })).toJson();
    if (text.size() > limits::jsonBytes)
        throw InputError(
            fmt::format("this run would take {} MB, and a saved run may have at most {} MB{}", (text.size() >> 20) + 1,
                        limits::jsonBytes >> 20,
                        recordingOf(*run.model) != nullptr ? "; save the tree as a .cpstream instead" : ""));
    return text.toStdString();
}

} // namespace quarbor
