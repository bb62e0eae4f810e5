#include "base/limits.h"
#include "io/input_error.h"
#include "io/minizinc/minizinc.h"
#include "io/model_writer.h"
#include "io/profiler/profiler_stream.h"
#include "options/schema.h"
#include "session/edits.h"
#include "storage/saved_run.h"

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

QJsonObject recordingJson(const Model& model, const Recording& recording) {
    const std::string stream = encodeStream(recording);
    const QByteArray packed = qCompress(QByteArray::fromRawData(stream.data(), std::ssize(stream)), 1).toBase64();
    // A second run may be as large.
    if (packed.size() > limits::jsonBytes * 9 / 20 || std::ssize(stream) > limits::recordedTextBytes)
        throw InputError("this tree is too large for a saved run; save the model, as a .cpstream, instead");
    return {{"name", qtText(model.name)},
            {"description", qtText(model.description)},
            {"cpstream", QString::fromLatin1(packed)}};
}

QJsonObject modelJson(const Model& model) {
    if (const Recording* recording = recordingOf(model))
        return recordingJson(model, *recording);
    // An edited Sudoku or roster is no longer what its file says.
    const std::vector<SourceFile> sources =
        isWritable(model) ? std::vector<SourceFile>{{"model." + std::string(writtenEnding(model)), writeModel(model)}}
                          : *model.sources;
    QJsonObject json{
        {"name", qtText(model.name)},
        {"description", qtText(model.description)},
        {"files", listOf(sources, [](const SourceFile& source) {
             QJsonObject file{{"name", QFileInfo(qtText(source.path)).fileName()}, {"text", qtText(source.text)}};
             if (!source.includedAs.empty())
                 file["included_as"] = qtText(source.includedAs);
             return file;
         })}};
    const auto* flat = std::get_if<FlatModel>(&model.family);
    if (flat != nullptr && *flat->flatZinc != sources.front().text) {
        json["flatzinc"] = qtText(*flat->flatZinc);
        json["output_model"] = qtText(flat->outputModel);
        json["left_out"] = listOf(leftOutOf(model), std::identity());
    }
    if (const std::optional<bool> papers = usesPapersFormulation(model))
        json["paper_formulation"] = *papers;
    return json;
}

QJsonObject steeringJson(const std::pair<const NodeId, Steering>& entry) {
    const Steering& steering = entry.second;
    QJsonObject json{{"node", int{entry.first}}, {"calls", listOf(steering.calls, [](const auto& call) {
                                                      return QJsonArray{call.first, int{call.second}};
                                                  })}};
    if (steering.branch)
        json["branch"] = QJsonArray{int{steering.branch->variable}, qint64{steering.branch->value}};
    return json;
}

/// The settings whose keys begin with `part`, added to what it holds already.
QJsonObject withSettings(const QString& part, const Settings& settings, QJsonObject json) {
    for (const Setting& setting : schema()) {
        if (setting.key.section(u'/', 0, 0) != part)
            continue;
        QJsonValue value = setting.get(settings);
        if (setting.field.type == Field::Type::Flag)
            value = setting.choiceIn(settings) == 1;
        else if (setting.field.type == Field::Type::Integer || setting.field.type == Field::Type::Real)
            value = setting.get(settings).toDouble();
        // Version 1 has null for this one when it is not set.
        json[setting.key.section(u'/', 1)] = setting.name == u"size-bound" && value == 0 ? QJsonValue() : value;
    }
    return json;
}

QJsonObject stepJson(std::optional<int> step) {
    return {{"step", step ? QJsonValue(*step) : QJsonValue()}};
}

QJsonArray positionJson(Position position) {
    return {int{position.node}, position.step, position.frame};
}

QJsonObject secondRunJson(const SavedRun& run) {
    QJsonObject options;
    for (const auto& [name, value] : run.settings.second.asKeyValueRange())
        options[name] = value;
    QJsonObject json{{"options", options}};
    if (run.secondModel)
        json["model"] = modelJson(*run.secondModel);
    if (run.twoRuns) {
        json["first_nodes"] = int{run.twoRuns->firstNodes};
        json["nodes"] = int{run.twoRuns->secondNodes};
        json["position"] = positionJson(run.twoRuns->secondPosition.value_or(Position{}));
    }
    return json;
}

} // namespace

const std::vector<std::string_view>& breakpointWords() {
    static const std::vector<std::string_view> words{
        "variable_changes", "variable_fixed", "value_removed", "constraint_runs", "constraint_prunes",
        "failure",          "solution",       "depth",         "statement_prunes"};
    return words;
}

std::string writeRun(const SavedRun& run) {
    const auto breakpointJson = [](const Breakpoint& each) {
        return QJsonObject{{"kind", qtText(breakpointWords()[static_cast<std::size_t>(each.kind)])},
                           {"variable", int{each.variable}},
                           {"value", qint64{each.value}},
                           {"constraint", int{each.constraint}},
                           {"depth", each.depth},
                           {"statement", each.statement},
                           {"enabled", each.isEnabled}};
    };
    const auto bookmarkJson = [](const Bookmark& each) {
        return QJsonObject{{"position", positionJson(each.position)},
                           {"note", each.note},
                           {"track", each.track.isEmpty() ? QJsonValue() : each.track}};
    };
    const auto annotationJson = [](const Annotation& each) {
        return QJsonObject{{"node", int{each.node}},
                           {"kind", qtText(annotationWords[static_cast<std::size_t>(each.kind)])},
                           {"text", each.text}};
    };
    const SearchOptions& options = run.settings.search;
    const QJsonObject byHand{{"disabled", listOf(options.disabled, [](int id) { return id; })},
                             {"decisions", listOf(options.steering, steeringJson)},
                             {"classical", listOf(options.quantum.classical, [](int id) { return id; })}};
    return QJsonDocument(QJsonObject{{"format", "quarbor-run"},
                                     {"version", SavedRun::version},
                                     {"model", modelJson(*run.model)},
                                     {"options", withSettings("options", run.settings, byHand)},
                                     {"breakpoints", listOf(run.breakpoints, breakpointJson)},
                                     {"bookmarks", listOf(run.bookmarks, bookmarkJson)},
                                     {"annotations", listOf(run.annotations, annotationJson)},
                                     {"position", positionJson(run.position)},
                                     {"walk", withSettings("walk", run.settings, stepJson(run.walkStep))},
                                     {"circuit", withSettings("circuit", run.settings, stepJson(run.circuitStep))},
                                     {"gates", withSettings("gates", run.settings, {})},
                                     {"second", secondRunJson(run)}})
        .toJson()
        .toStdString();
}

} // namespace quarbor
