#include "io/model_file.h"

#include "base/limits.h"
#include "base/platform.h"
#include "base/stop_signal.h"
#include "families/builders.h"
#include "io/minizinc/project.h"
#include "io/other_formats.h"
#include "io/profiler/profiler_stream.h"
#include "io/text/text.h"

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

/// Calls `read`, and adds the file's name to any error that it throws.
template <class Read>
auto withFileInErrors(const std::string& path, Read read) {
    try {
        return read();
    } catch (const InputError& error) {
        // Thrown on as it is, an error keeps its type.
        if (!error.file().empty())
            throw;
        throw error.inFile(path);
    } catch (const std::length_error& error) {
        throw InputError(error.what()).inFile(path);
    }
}

std::string decodeFile(std::string bytes) {
    refuseBinaryFormats(bytes);
    return decodeText(std::move(bytes));
}

/// Whether the file holds another solver's search tree. A pipe is never tested, because reading its first bytes would
/// take them away from the real reader.
bool isProfilerStream(const std::string& path) {
    constexpr int headBytes = 16;
    QFile file(QString::fromStdString(path));
    return QFileInfo(file).isFile() && file.open(QIODevice::ReadOnly) &&
           (endingOf(path) == streamEnding || startsAsStream(file.read(headBytes).toStdString()));
}

/// Reads the file in blocks, since a stream takes far more memory than the tree that it describes.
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
    model.description = model.name;
    model.name = QFileInfo(file).fileName().toStdString();
    return model;
}

} // namespace

std::string readTextFile(const std::string& path) {
    return withFileInErrors(path, [&] { return decodeFile(readBytes(QString::fromStdString(path))); });
}

std::vector<SourceFile> readSourceFiles(const std::vector<std::string>& paths, const TypedInput& typed) {
    std::vector<SourceFile> sources;
    sources.reserve(paths.size());
    for (const std::string& path : paths)
        sources.push_back({path, readTextFile(path)});
    moveModelToFront(sources);
    setTypedInput(sources, typed);
    return sources;
}

ModelFile ModelFile::readAll(const std::vector<std::string>& paths, const TypedInput& typed) {
    if (const std::string path = projectAmong(paths); !path.empty()) {
        const Project project = readProject(paths);
        return readAll(withFileInErrors(path, [&] { return project.files(); }), project.withOwnFolders(typed));
    }
    if (paths.size() == 1 && typed.isEmpty() && isProfilerStream(paths.front()))
        return of(std::make_shared<Model>(
            withFileInErrors(paths.front(), [&] { return readProfilerStream(paths.front()); })));
    return fromSources(readSourceFiles(paths, typed));
}

ModelFile ModelFile::parse(std::string bytes, const std::string& path) {
    std::vector<SourceFile> sources;
    sources.push_back({path, withFileInErrors(path, [&] { return decodeFile(std::move(bytes)); })});
    return fromSources(std::move(sources));
}

ModelFile ModelFile::of(std::shared_ptr<const Model> model) {
    ModelFile file;
    file.single_ = std::move(model);
    return file;
}

ModelFile ModelFile::fromSources(std::vector<SourceFile> sources, const FileFormat* format) {
    moveModelToFront(sources);
    FileContents contents = withFileInErrors(sources.front().path, [&] {
        return format != nullptr ? format->read({sources, true}) : readSources(sources);
    });
    ModelFile file;
    file.name_ = QFileInfo(QString::fromStdString(sources.front().path)).fileName().toStdString();
    if (auto* model = std::get_if<Model>(&contents)) {
        model->name = model->name.empty() ? file.name_ : model->name;
        if (!model->sources)
            model->sources = std::make_shared<std::vector<SourceFile>>(std::move(sources));
        file.single_ = std::make_shared<Model>(std::move(*model));
    } else {
        file.sudokus_ = std::get<SudokuCollection>(std::move(contents));
    }
    return file;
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
