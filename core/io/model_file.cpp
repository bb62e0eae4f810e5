#include "io/model_file.h"

#include "base/limits.h"
#include "base/platform.h"
#include "base/stop_signal.h"
#include "io/file_format.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/flatzinc/minizinc.h"
#include "io/profiler_stream.h"
#include "io/readers.h"
#include "io/sudoku_boxes.h"
#include "io/text.h"
#include "model/builders.h"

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
    platform::reserveInLargePages(bytes, std::min(info.size(), qint64{limits::fileBytes}));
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

std::string decodeFile(std::string bytes) {
    refuseBinaryFormats(bytes);
    return decodeText(std::move(bytes));
}

/// Whether it could be the model among several files.
bool mayBeModel(const SourceFile& source) {
    const std::string ending = endingOf(source.path);
    return source.includedAs.empty() && ending != "dzn" && ending != "gen" &&
           formatOf(source.text, ending) != FileFormat::Json;
}

/// Refuses any data file that the model cannot take.
void checkData(const std::vector<SourceFile>& sources, FileFormat format) {
    const std::string model = endingOf(sources.front().path);
    if (model == "dzn" || model == "gen")
        throw InputError(
            fmt::format("this is data for a .{} file; open the two together", model == "dzn" ? "mzn" : "nsp"));
    for (std::size_t i = 1; i < sources.size() && sources[i].includedAs.empty(); ++i) {
        const std::string data = endingOf(sources[i].path);
        if (format == FileFormat::MiniZinc ? data != "dzn" && data != "json" && data != "mzn"
                                           : format != FileFormat::Nsplib || data != "gen" || i > 1)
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

/// QAPLIB and NSPLib files, which have no name of their own.
Model readNumbersAs(FileFormat format, const std::vector<SourceFile>& sources) {
    Model model =
        format == FileFormat::Nsplib ? readNsplibFiles(sources) : buildModel(readQaplib(sources.front().text));
    model.name.clear();
    return model;
}

/// Such a file fits its format only if it has exactly as many numbers as its sizes call for.
std::optional<Model> readIfNumbersFit(const std::vector<SourceFile>& sources) {
    constexpr std::size_t largest = 16 << 20;
    const std::string& text = sources.front().text;
    // The sizes have a line of their own, which a row of a faulty Sudoku is too long for.
    constexpr int mostSizes = 5;
    std::optional<int> sizes;
    if (text.size() <= largest)
        forEachLine(text, [&](int, std::string_view line) {
            const std::vector<std::string_view> words =
                CharacterSet(" \t,;").split(line.substr(0, std::min(line.find('#'), line.find("//"))));
            if (!sizes && !words.empty() && parseNumber(words.front()))
                sizes = contains(trimmed(line, ", "), ",,") ? mostSizes + 1 : countOf(words);
        });
    if (!sizes || *sizes > mostSizes)
        return std::nullopt;
    for (const FileFormat format : {FileFormat::Nsplib, FileFormat::Qaplib}) {
        try {
            return readNumbersAs(format, sources);
        } catch (const InputError&) {
            continue;
        }
    }
    return std::nullopt;
}

/// JSON without any of these keys is not meant as a model, and may hold a Sudoku.
bool hasModelKeys(std::string_view text) {
    static constexpr std::array keys{"\"kind\"",   "\"variables\"", "\"constraints\"",
                                     "\"nurses\"", "\"teams\"",     "\"parents\""};
    return std::ranges::any_of(keys, [&](std::string_view key) { return contains(text, key); }) &&
           !contains(text, R"("kind": "sudoku")") && !contains(text, R"("kind":"sudoku")");
}

/// Only a plain file is looked into, since a pipe cannot be read twice.
bool isProfilerStream(const std::string& path) {
    constexpr int headBytes = 16;
    QFile file(QString::fromStdString(path));
    return QFileInfo(file).isFile() && file.open(QIODevice::ReadOnly) &&
           (endingOf(path) == streamEnding || startsAsStream(file.read(headBytes).toStdString()));
}

/// In blocks, since the stream is far larger than its tree.
Model readProfilerStream(const std::string& path) {
    constexpr qint64 blockSize = 1 << 18;
    QFile file(QString::fromStdString(path));
    file.open(QIODevice::ReadOnly);
    StreamDecoder decoder;
    for (QByteArray block = file.read(blockSize); !block.isEmpty(); block = file.read(blockSize)) {
        stopPoint(blockSize);
        decoder.feed({block.begin(), block.end()});
    }
    Model model = finishedModel(decoder);
    model.description = std::exchange(model.name, QFileInfo(file).fileName().toStdString());
    return model;
}

} // namespace

std::string endingOf(const std::string& path) {
    return QFileInfo(QString::fromStdString(path)).suffix().toLower().toStdString();
}

std::string readTextFile(const std::string& path) {
    return blaming(path, [&] { return decodeFile(readBytes(QString::fromStdString(path))); });
}

ModelFile ModelFile::readAll(const std::vector<std::string>& paths, Translation translation) {
    if (paths.size() == 1 && isProfilerStream(paths.front()))
        return of(std::make_shared<Model>(blaming(paths.front(), [&] { return readProfilerStream(paths.front()); })));
    std::vector<SourceFile> sources;
    sources.reserve(paths.size());
    for (const std::string& path : paths)
        sources.push_back({path, readTextFile(path)});
    return fromSources(std::move(sources), translation);
}

ModelFile ModelFile::parse(std::string bytes, const std::string& path) {
    std::vector<SourceFile> sources;
    sources.push_back({path, blaming(path, [&] { return decodeFile(std::move(bytes)); })});
    return fromSources(std::move(sources));
}

ModelFile ModelFile::of(std::shared_ptr<const Model> model) {
    ModelFile file;
    file.single_ = std::move(model);
    return file;
}

ModelFile ModelFile::fromSources(std::vector<SourceFile> sources, Translation translation) {
    if (sources.size() > 1)
        std::ranges::stable_partition(sources, mayBeModel);
    ModelFile file;
    file.name_ = QFileInfo(QString::fromStdString(sources.front().path)).fileName().toStdString();
    std::optional<Model> model = blaming(sources.front().path, [&] { return file.parseSources(sources, translation); });
    if (model) {
        model->name = model->name.empty() ? file.name_ : model->name;
        if (!model->sources)
            model->sources = std::make_shared<std::vector<SourceFile>>(std::move(sources));
        file.single_ = std::make_shared<Model>(std::move(*model));
    }
    return file;
}

std::optional<Model> ModelFile::parseSources(const std::vector<SourceFile>& sources, Translation translation) {
    const std::string& text = sources.front().text;
    if (trimmed(text, " \t\n").empty())
        throw InputError("the file is empty");
    FileFormat format = formatOf(text, endingOf(sources.front().path));
    const bool isBareNumbers = format == FileFormat::Sudoku || format == FileFormat::Qaplib;
    if (isBareNumbers && sources.size() > 1 && endingOf(sources[1].path) == "gen")
        format = FileFormat::Nsplib;
    checkData(sources, format);
    if (format == FileFormat::MiniZinc)
        return compileMiniZinc(sources, translation);
    if (format == FileFormat::FlatZinc)
        return readFlatZinc(text, {}, translation);
    if (format == FileFormat::Json && hasModelKeys(text))
        return readJsonModel(text);
    try {
        if (format == FileFormat::Tsplib)
            return readTsplib(text);
        if (format == FileFormat::Qaplib || format == FileFormat::Nsplib)
            return readNumbersAs(format, sources);
    } catch (const InputError& error) {
        if (sources.size() > 1 || contains(text, "DIMENSION"))
            throw;
        return parseUnmarked(sources, error);
    }
    try {
        return parseUnmarked(sources, std::nullopt);
    } catch (const InputError& error) {
        if (format == FileFormat::Json && error.line() == 0 && !contains(error.what(), "does not read"))
            return readJsonModel(text);
        throw;
    }
}

std::optional<Model> ModelFile::parseUnmarked(const std::vector<SourceFile>& sources,
                                              const std::optional<InputError>& asItsEndingSays) {
    const std::string& text = sources.front().text;
    refuseOtherFormats(text);
    std::optional<InputError> error = asItsEndingSays;
    try {
        sudokus_ = readSudokus(text);
        // A matrix of small numbers has the shape of a Sudoku, but its clues clash.
        if (!sudoku::hasClash(sudokus_.puzzle(0)))
            return std::nullopt;
    } catch (const InputError& asSudoku) {
        refuseMarkup(text);
        error = error.value_or(asSudoku);
    }
    std::optional<Model> model = readIfNumbersFit(sources);
    if (!model && error)
        throw InputError(*error);
    return model;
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
