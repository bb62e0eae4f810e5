#include "io/file_writing.h"

#include "base/platform.h"

#include <QFile>
#include <QSaveFile>

#include <cerrno>
#include <filesystem>
#include <system_error>

namespace quarbor {
namespace {

std::string failedWrite(const std::string& path, const std::string& cause) {
    return path + ": cannot be written: " + cause;
}

/// The absolute path of the file that a write would reach. A symbolic link is followed even if its target is missing.
std::filesystem::path destinationOf(const std::string& name) {
    constexpr int mostLinks = 40;
    std::error_code error;
    std::filesystem::path path = std::filesystem::absolute(name, error);
    for (int links = 0; links < mostLinks && std::filesystem::is_symlink(path, error); ++links)
        path = path.parent_path() / std::filesystem::read_symlink(path, error);
    const std::filesystem::path folder = std::filesystem::canonical(path.parent_path(), error);
    return error ? path : folder / path.filename();
}

void refuseRepeatedOutputs(const FilePaths& outputs) {
    for (std::size_t later = 1; later < outputs.size(); ++later)
        for (std::size_t earlier = 0; earlier < later; ++earlier)
            if (isSameFile(outputs[earlier], outputs[later]))
                throw InputError(failedWrite(outputs[later], "it is the same file as the other output, " +
                                                                 outputs[earlier] + "; choose two different names"));
}

} // namespace

bool isSameFile(const std::string& first, const std::string& second) {
    std::error_code error;
    return std::filesystem::equivalent(first, second, error) || destinationOf(first) == destinationOf(second);
}

bool isPipeOrDevice(const std::string& path) {
    std::error_code error;
    return std::filesystem::is_other(path, error);
}

void checkOutputs(const FilePaths& outputs, const FilePaths& inputs) {
    refuseRepeatedOutputs(outputs);
    for (const std::string& path : outputs) {
        if (!isPipeOrDevice(path)) {
            const OutputFile neverCommitted(path, inputs);
        }
    }
}

OutputFile::OutputFile(std::string path, const FilePaths& inputs) : path_(std::move(path)) {
    if (path_.empty())
        throw InputError("the name of the file to write is empty");
    if (isPipeOrDevice(path_)) {
        file_ = std::make_unique<QFile>(QString::fromStdString(path_));
    } else {
        for (const std::string& input : inputs)
            if (isSameFile(path_, input))
                throw InputError(failedWrite(path_, "that would replace the input " + input + "; choose another name"));
        file_ = std::make_unique<QSaveFile>(QString::fromStdString(destinationOf(path_).string()));
    }
    // The file is unbuffered because QSaveFile::commit() does not report a failure to flush its buffer.
    if (!file_->open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        throw InputError(failedWrite(path_, file_->errorString().toStdString()));
}

OutputFile::OutputFile(OutputFile&& other) noexcept = default;
OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view bytes) {
    // On a full disk, write() first takes only some of the bytes. It is the next call that reports the error.
    while (!bytes.empty()) {
        const qint64 written = file_->write(bytes.data(), std::ssize(bytes));
        if (written <= 0)
            throw DiskError(failedWrite(path_, file_->errorString().toStdString()));
        bytes.remove_prefix(written);
    }
}

void OutputFile::flush() {
    if (!platform::flushToDisk(file_->handle()))
        throw DiskError(failedWrite(path_, std::generic_category().message(errno)));
}

void OutputFile::commit() {
    flush();
    if (auto* replacement = qobject_cast<QSaveFile*>(file_.get()); replacement != nullptr && !replacement->commit())
        throw DiskError(failedWrite(path_, replacement->errorString().toStdString()));
}

void writeFiles(const std::vector<FileContent>& files, const FilePaths& inputs) {
    FilePaths paths;
    for (const FileContent& file : files)
        paths.push_back(file.path);
    refuseRepeatedOutputs(paths);
    std::vector<OutputFile> outputs;
    for (const auto& [path, bytes] : files) {
        OutputFile& output = outputs.emplace_back(path, inputs);
        output.write(bytes);
        // A full disk must show before the first of several files is replaced.
        if (files.size() > 1)
            output.flush();
    }
    for (OutputFile& output : outputs)
        output.commit();
}

} // namespace quarbor
