#include "io/model_file.h"

#include "flatzinc/flatzinc_reader.h"
#include "flatzinc/minizinc.h"
#include "io/input_error.h"
#include "io/readers.h"
#include "io/text.h"
#include "model/builders.h"
#include "model/limits.h"

#include <QFile>
#include <QFileInfo>
#include <fmt/core.h>

namespace quarbor {
namespace {

std::string readBytes(const QString& path) {
    const QFileInfo info(path);
    if (!info.exists())
        throw InputError("there is no such file");
    if (info.isDir())
        throw InputError("this is a folder, not a file");
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw InputError("cannot be read: " + file.errorString().toStdString());
    // A pipe does not know its size, so the limit is checked again while reading.
    std::string bytes;
    constexpr qint64 blockSize = 1 << 20;
    bytes.reserve(std::min(info.size(), qint64{limits::fileBytes}));
    while (std::max<qint64>(info.size(), std::ssize(bytes)) <= limits::fileBytes) {
        const QByteArray block = file.read(blockSize);
        if (block.isEmpty())
            return bytes;
        bytes.append(block.constData(), block.size());
    }
    throw InputError(fmt::format("a file may have at most {} MB", limits::fileBytes >> 20));
}

template <class Read>
auto blaming(const std::string& path, Read read) {
    try {
        return read();
    } catch (const InputError& error) {
        throw error.inFile(path);
    } catch (const std::length_error& error) {
        throw InputError(error.what()).inFile(path);
    }
}

/// Refuses any data file that the model cannot take.
void checkData(const std::vector<SourceFile>& sources) {
    const std::string model = endingOf(sources.front().path);
    if (model == "dzn" || model == "gen")
        throw InputError(
            fmt::format("this is data for a .{} file; open the two together", model == "dzn" ? "mzn" : "nsp"));
    for (std::size_t i = 1; i < sources.size(); ++i) {
        const std::string data = endingOf(sources[i].path);
        if (model == "mzn" ? data != "dzn" && data != "json" && data != "mzn"
                           : model != "nsp" || data != "gen" || i > 1)
            throw InputError("give one file at a time, or a .mzn with its data, or a .nsp with its .gen")
                .inFile(sources[i].path);
    }
}

Model readNsplibFiles(const std::vector<SourceFile>& sources) {
    Roster roster = readNsplib(sources.front().text);
    if (sources.size() > 1)
        blaming(sources[1].path, [&] { addNsplibRules(sources[1].text, roster); });
    return buildModel(roster);
}

} // namespace

std::string endingOf(const std::string& path) {
    return QFileInfo(QString::fromStdString(path)).suffix().toLower().toStdString();
}

std::string readTextFile(const std::string& path) {
    return blaming(path, [&] { return decodeText(readBytes(QString::fromStdString(path))); });
}

ModelFile ModelFile::readAll(const std::vector<std::string>& paths) {
    std::vector<SourceFile> sources;
    sources.reserve(paths.size());
    for (const std::string& path : paths)
        sources.push_back({path, readTextFile(path)});
    return fromSources(std::move(sources));
}

ModelFile ModelFile::parse(std::string bytes, const std::string& path) {
    std::vector<SourceFile> sources;
    sources.push_back({path, blaming(path, [&] { return decodeText(std::move(bytes)); })});
    return fromSources(std::move(sources));
}

ModelFile ModelFile::of(std::shared_ptr<const Model> model) {
    ModelFile file;
    file.single_ = std::move(model);
    return file;
}

ModelFile ModelFile::fromSources(std::vector<SourceFile> sources) {
    std::ranges::stable_partition(sources, [](const SourceFile& source) {
        return endingOf(source.path) == "mzn" || endingOf(source.path) == "nsp";
    });
    ModelFile file;
    file.name_ = QFileInfo(QString::fromStdString(sources.front().path)).fileName().toStdString();
    std::optional<Model> model = blaming(sources.front().path, [&] { return file.parseSources(sources); });
    if (model) {
        model->name = model->name.empty() ? file.name_ : model->name;
        model->sources = std::make_shared<std::vector<SourceFile>>(std::move(sources));
        file.single_ = std::make_shared<Model>(std::move(*model));
    }
    return file;
}

std::optional<Model> ModelFile::parseSources(const std::vector<SourceFile>& sources) {
    constexpr std::size_t headLength = 2000;
    const std::string& text = sources.front().text;
    const std::string ending = endingOf(sources.front().path);
    const std::string_view content = trimmed(text, " \t\n");
    if (content.empty())
        throw InputError("the file is empty");
    checkData(sources);
    if (ending == "mzn")
        return compileMiniZinc(sources);
    if (ending == "fzn")
        return readFlatZinc(text);
    if (ending == "json" || content.starts_with('{'))
        return readJsonModel(text);
    if (ending == "tsp" || ending == "atsp" ||
        content.substr(0, headLength).find("EDGE_WEIGHT_TYPE") != std::string_view::npos)
        return readTsplib(text);
    if (ending == "nsp" || ending == "dat" || ending == "qap") {
        Model model = ending == "nsp" ? readNsplibFiles(sources) : buildModel(readQaplib(text));
        model.name.clear();
        return model;
    }
    sudokus_ = readSudokus(text);
    return std::nullopt;
}

std::shared_ptr<const Model> ModelFile::model(int index) const {
    if (single_)
        return single_;
    auto model = std::make_shared<Model>(buildModel(sudokus_.puzzle(index)));
    model->name = count() == 1 ? name_ : fmt::format("{}, puzzle {}", name_, index + 1);
    model->description = sudokus_.remark(index);
    return model;
}

} // namespace quarbor
