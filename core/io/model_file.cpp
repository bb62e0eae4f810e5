#include "io/model_file.h"

#include "io/input_error.h"
#include "io/readers.h"
#include "io/text.h"
#include "model/builders.h"
#include "model/limits.h"

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>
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

} // namespace

ModelFile ModelFile::read(const std::string& path) {
    std::string bytes;
    try {
        bytes = readBytes(QString::fromStdString(path));
    } catch (const InputError& error) {
        throw error.inFile(path);
    }
    return parse(std::move(bytes), path);
}

ModelFile ModelFile::parse(std::string bytes, const std::string& path) {
    const QFileInfo info(QString::fromStdString(path));
    ModelFile file;
    file.name_ = info.fileName().toStdString();
    try {
        file.parseText(decodeText(std::move(bytes)), info.suffix().toLower().toStdString());
    } catch (const InputError& error) {
        throw error.inFile(path);
    }
    return file;
}

void ModelFile::parseText(const std::string& text, const std::string& ending) {
    const std::string_view content = trimmed(text, " \t\n");
    if (content.empty())
        throw InputError("the file is empty");
    constexpr std::size_t headLength = 2000;
    Model model;
    if (ending == "json" || content.starts_with('{')) {
        model = readJsonModel(text);
    } else if (ending == "tsp" || ending == "atsp" ||
               content.substr(0, headLength).find("EDGE_WEIGHT_TYPE") != std::string_view::npos) {
        model = readTsplib(text);
    } else if (ending == "dat" || ending == "qap") {
        model = buildModel(readQaplib(text));
        model.name.clear();
    } else {
        sudokus_ = readSudokus(text);
        return;
    }
    if (model.name.empty())
        model.name = name_;
    single_ = std::make_shared<Model>(std::move(model));
}

std::shared_ptr<const Model> ModelFile::model(int index) const {
    if (single_)
        return single_;
    auto model = std::make_shared<Model>(buildModel(sudokus_.puzzle(index)));
    model->name = count() == 1 ? name_ : fmt::format("{}, puzzle {}", name_, index + 1);
    model->description = sudokus_.remark(index);
    return model;
}

void writeFile(const std::string& path, std::string_view bytes) {
    QSaveFile file(QString::fromStdString(path));
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes.data(), std::ssize(bytes)) != std::ssize(bytes) ||
        !file.commit())
        throw InputError("cannot be written: " + file.errorString().toStdString()).inFile(path);
}

} // namespace quarbor
