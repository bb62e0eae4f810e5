#include "io/model_writer.h"
#include "session/edits.h"
#include "session/saved_run.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace quarbor {
namespace {

template <class Items, class Convert>
QJsonArray listOf(const Items& items, Convert convert) {
    QJsonArray list;
    for (const auto& item : items)
        list.append(convert(item));
    return list;
}

template <class Option>
QString wordOf(Option option) {
    return qtText(choiceOf(option).word);
}

QJsonObject modelJson(const Model& model) {
    // An edited Sudoku or roster is no longer what its file says.
    const std::vector<SourceFile> sources =
        isWritable(model) ? std::vector<SourceFile>{{"model." + std::string(writtenEnding(model)), writeModel(model)}}
                          : *model.sources;
    QJsonObject json{
        {"name", qtText(model.name)},
        {"description", qtText(model.description)},
        {"files", listOf(sources, [](const SourceFile& source) {
             return QJsonObject{{"name", QFileInfo(qtText(source.path)).fileName()}, {"text", qtText(source.text)}};
         })}};
    if (const auto* flat = std::get_if<FlatModel>(&model.family);
        flat != nullptr && *flat->flatZinc != sources.front().text) {
        json["flatzinc"] = qtText(*flat->flatZinc);
        json["output_model"] = qtText(flat->outputModel);
    }
    if (const std::optional<bool> papers = usesPapersFormulation(model))
        json["paper_formulation"] = *papers;
    return json;
}

QJsonObject steeringJson(const std::pair<const NodeId, Steering>& entry) {
    const Steering& steering = entry.second;
    QJsonObject json{{"node", entry.first}, {"calls", listOf(steering.calls, [](const auto& call) {
                                                 return QJsonArray{call.first, call.second};
                                             })}};
    if (steering.branch)
        json["branch"] = QJsonArray{steering.branch->variable, qint64{steering.branch->value}};
    return json;
}

QJsonObject optionsJson(const SearchOptions& options) {
    const QuantumFilterOptions& quantum = options.quantum;
    return {{"branch", wordOf(options.branching)},
            {"var", wordOf(options.variableOrder)},
            {"val", wordOf(options.valueOrder)},
            {"consistency", wordOf(options.consistency)},
            {"order", wordOf(options.filterOrder)},
            {"propagation_rounds", options.propagationRounds},
            // As text, since JSON numbers lose the low bits of a large one.
            {"seed", QString::number(options.seed)},
            {"disabled", listOf(options.disabled, std::identity())},
            {"decisions", listOf(options.steering, steeringJson)},
            {"filter", wordOf(quantum.mode)},
            {"error", quantum.error},
            {"budget", qint64{quantum.budget}},
            {"rounds", quantum.rounds.value_or(0)},
            {"classical", listOf(quantum.classical, std::identity())}};
}

QJsonObject walkJson(const SavedRun& run) {
    const QuantumSearchOptions& search = run.walk.search;
    return {{"bare", run.walk.isBareWalk},
            {"alpha", run.walk.walk.alpha.value_or(0)},
            {"bits", run.walk.walk.bits},
            {"search", wordOf(search.algorithm)},
            {"start", search.start},
            {"all", search.findsAll},
            {"unique", search.promisesOneSolution},
            {"jarret_wan_in_parts", search.usesJarretWanInParts},
            {"chunk", search.chunkSize},
            {"estimated_boundaries", search.estimatesBoundaries},
            {"depth", search.depthLimit},
            {"size_bound", search.sizeBound ? QJsonValue(qint64{*search.sizeBound}) : QJsonValue()},
            {"depth_bound", search.depthBound},
            {"step", run.walkStep ? QJsonValue(*run.walkStep) : QJsonValue()}};
}

QJsonObject circuitJson(const SavedRun& run) {
    return {{"alpha", run.circuit.alpha.value_or(0)},
            {"walk_steps", run.circuit.walkSteps},
            {"bounds", qtText(boundsWords[static_cast<std::size_t>(run.circuit.bounds)])},
            {"chunk_size", run.circuit.chunkSize},
            {"chunk", run.circuit.chunk},
            {"step", run.circuitStep ? QJsonValue(*run.circuitStep) : QJsonValue()}};
}

QJsonArray positionJson(Position position) {
    return {position.node, position.step, position.frame};
}

} // namespace

const std::vector<std::string_view>& breakpointWords() {
    static const std::vector<std::string_view> words{
        "variable_changes",  "variable_fixed", "value_removed", "constraint_runs",
        "constraint_prunes", "failure",        "solution",      "depth"};
    return words;
}

std::string writeRun(const SavedRun& run) {
    const auto breakpointJson = [](const Breakpoint& each) {
        return QJsonObject{{"kind", qtText(breakpointWords()[static_cast<std::size_t>(each.kind)])},
                           {"variable", each.variable},
                           {"value", qint64{each.value}},
                           {"constraint", each.constraint},
                           {"depth", each.depth},
                           {"enabled", each.isEnabled}};
    };
    const auto bookmarkJson = [](const Bookmark& each) {
        return QJsonObject{{"position", positionJson(each.position)},
                           {"note", each.note},
                           {"track", each.track.isEmpty() ? QJsonValue() : each.track}};
    };
    return QJsonDocument(QJsonObject{{"format", "quarbor-run"},
                                     {"version", SavedRun::version},
                                     {"model", modelJson(*run.setup.model)},
                                     {"options", optionsJson(run.setup.options)},
                                     {"breakpoints", listOf(run.breakpoints, breakpointJson)},
                                     {"bookmarks", listOf(run.bookmarks, bookmarkJson)},
                                     {"position", positionJson(run.position)},
                                     {"walk", walkJson(run)},
                                     {"circuit", circuitJson(run)}})
        .toJson()
        .toStdString();
}

} // namespace quarbor
