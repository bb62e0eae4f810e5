#include "storage/run_model.h"

#include "base/limits.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/json/json_array.h"
#include "io/json/json_model.h"
#include "io/minizinc/minizinc.h"
#include "io/model_file.h"
#include "io/model_writer.h"
#include "io/profiler/profiler_stream.h"
#include "paint/surface.h"
#include "session/edits.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QtEndian>

namespace quarbor {
namespace {

/// In the order of SourceFile::Role.
const std::vector<std::string_view> roleWords{"ordinary", "typed", "checker"};

/// Compresses the bytes, and returns them as Base64.
QString packed(const std::string& bytes) {
    if (std::ssize(bytes) > limits::recordedTextBytes)
        throw InputError("this model is too large for a saved run");
    constexpr int fastestLevel = 1;
    return QString::fromLatin1(
        qCompress(QByteArray::fromRawData(bytes.data(), std::ssize(bytes)), fastestLevel).toBase64());
}

std::string unpacked(const JsonField& field) {
    const QByteArray data = QByteArray::fromBase64(QByteArray::fromStdString(field.text()));
    // qCompress() puts the original length in the first four bytes. A damaged one must not cause a huge allocation.
    const bool hasSaneLength =
        data.size() > 4 && qFromBigEndian<std::uint32_t>(data.data()) <= limits::recordedTextBytes;
    const QByteArray bytes = hasSaneLength ? qUncompress(data) : QByteArray();
    if (bytes.isEmpty())
        field.fail("this compressed data is damaged");
    return bytes.toStdString();
}

/// A long text is compressed, and a short one stays readable in the file.
QJsonValue textJson(const std::string& text) {
    constexpr std::size_t longestPlainText = 1 << 20;
    return text.size() <= longestPlainText ? QJsonValue(qtText(text)) : QJsonObject{{"zlib", packed(text)}};
}

std::string readText(const JsonField& field) {
    return field.isObject() ? unpacked(field["zlib"]) : field.text();
}

/// A run names a format by its first ending, which no other format has.
std::string_view formatOf(const Model& model) {
    const auto describesIt = [&](const FileFormat& format) { return !format.describe(model).empty(); };
    const auto found = std::ranges::find_if(fileFormats(), describesIt);
    return found == fileFormats().end() ? std::string_view() : found->endings.front();
}

/// The format that the run names for its model, or null if it names none.
const FileFormat* formatNamedIn(const JsonField& model) {
    const std::optional<JsonField> named = model.find("format");
    if (!named)
        return nullptr;
    std::vector<const FileFormat*> formats;
    std::vector<std::string_view> endings;
    for (const FileFormat& format : fileFormats()) {
        if (format.read != nullptr) {
            formats.push_back(&format);
            endings.push_back(format.endings.front());
        }
    }
    return formats[named->choice(endings, "format")];
}

Model readRecording(const JsonField& field) {
    const std::string stream = unpacked(field);
    try {
        StreamDecoder decoder;
        decoder.feed({stream.begin(), stream.end()});
        return finishedModel(decoder);
    } catch (const InputError& error) {
        field.fail(error.what());
    }
}

Model readFiles(const JsonField& field) {
    std::vector<SourceFile> sources;
    for (const JsonField& file : field["files"].items()) {
        const std::optional<JsonField> included = file.find("included_as");
        sources.push_back({QFileInfo(qtText(file["name"].text())).fileName().toStdString(), readText(file["text"]),
                           included ? included->text() : "", readRole(file)});
    }
    if (sources.empty())
        field["files"].fail("expected at least one file");
    const FileFormat* format = formatNamedIn(field);
    try {
        const std::optional<JsonField> flat = field.find("flatzinc");
        if (!flat)
            return *ModelFile::fromSources(std::move(sources), format).model(0);
        FlatZincOrigin origin{readText(field["output_model"]),
                              std::make_shared<std::vector<SourceFile>>(std::move(sources))};
        if (const std::optional<JsonField> leftOut = field.find("left_out"))
            for (const JsonField& statement : leftOut->items())
                origin.leftOut.insert(static_cast<int>(statement.integer({0, limits::constraints})));
        return readFlatZinc(readText(*flat), std::move(origin));
    } catch (const InputError& error) {
        field.fail(error.what());
    }
}

} // namespace

void addRole(QJsonObject& entry, const SourceFile& source) {
    if (source.role != SourceFile::Role::Ordinary)
        entry["role"] = qtText(roleWords[static_cast<std::size_t>(source.role)]);
}

SourceFile::Role readRole(const JsonField& entry) {
    const std::optional<JsonField> role = entry.find("role");
    return role ? static_cast<SourceFile::Role>(role->choice(roleWords, "role")) : SourceFile::Role::Ordinary;
}

QJsonObject modelJson(const Model& model) {
    QJsonObject json{{"name", qtText(model.name)}, {"description", qtText(model.description)}};
    if (const Recording* recording = recordingOf(model)) {
        json["cpstream"] = packed(encodeStream(*recording));
        return json;
    }
    // A Sudoku or a roster may have been edited on its board, so it is written afresh and its original file is not
    // used.
    const bool isRewritten = isWritable(model) && !isJsonProblem(model);
    const std::vector<SourceFile> rewritten =
        isRewritten ? std::vector<SourceFile>{{"model." + std::string(writtenEnding(model)), writeModel(model)}}
                    : std::vector<SourceFile>();
    const std::vector<SourceFile>& sources = isRewritten ? rewritten : *model.sources;
    QJsonArray files;
    for (const SourceFile& source : sources) {
        QJsonObject file{{"name", QFileInfo(qtText(source.path)).fileName()}, {"text", textJson(source.text)}};
        if (!source.includedAs.empty())
            file["included_as"] = qtText(source.includedAs);
        addRole(file, source);
        files.append(file);
    }
    json["files"] = files;
    const auto* flat = std::get_if<FlatModel>(&model.family);
    if (flat != nullptr && *flat->flatZinc != sources.front().text) {
        json["flatzinc"] = textJson(*flat->flatZinc);
        json["output_model"] = textJson(flat->outputModel);
        json["left_out"] = arrayOf(leftOutOf(model), std::identity());
        if (!model.trace.empty())
            json["trace"] = textJson(model.trace);
    } else {
        json["format"] = qtText(isWritable(model) ? writtenEnding(model) : formatOf(model));
    }
    if (const std::optional<bool> papers = usesPapersFormulation(model))
        json["paper_formulation"] = *papers;
    return json;
}

Model readModel(const JsonField& field) {
    const std::optional<JsonField> stream = field.find("cpstream");
    Model model = stream ? readRecording(*stream) : readFiles(field);
    if (const std::optional<JsonField> papers = field.find("paper_formulation"); papers && usesPapersFormulation(model))
        model = withFormulation(model, papers->boolean());
    if (const std::optional<JsonField> trace = field.find("trace"))
        model.trace = readText(*trace);
    model.name = field["name"].text();
    model.description = field["description"].text();
    return model;
}

} // namespace quarbor
