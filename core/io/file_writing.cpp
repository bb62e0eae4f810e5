#include "io/file_writing.h"

#include "base/platform.h"

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>

#include <cerrno>
#include <memory>
#include <system_error>

namespace quarbor {
namespace {

std::string failedWrite(const std::string& path, const std::string& cause) {
    return path + ": cannot be written: " + cause;
}

std::unique_ptr<QFileDevice> openToReplace(const std::string& path) {
    const QFileInfo old(QString::fromStdString(path));
    std::unique_ptr<QFileDevice> file;
    // A device or a pipe must be written to, not replaced.
    if (old.exists() && !old.isFile() && !old.isDir())
        file = std::make_unique<QFile>(old.filePath());
    else
        file = std::make_unique<QSaveFile>(old.filePath());
    // QSaveFile::commit() overlooks a failure to flush its buffer, so it gets none.
    if (!file->open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        throw InputError(failedWrite(path, file->errorString().toStdString()));
    return file;
}

bool writeAll(QFileDevice& file, std::string_view bytes) {
    // A short write reports no error. The next one does.
    while (!bytes.empty()) {
        const qint64 written = file.write(bytes.data(), std::ssize(bytes));
        if (written <= 0)
            return false;
        bytes.remove_prefix(written);
    }
    return true;
}

} // namespace

void writeFiles(const std::vector<FileContent>& files) {
    std::vector<std::unique_ptr<QFileDevice>> written;
    for (const auto& [path, bytes] : files) {
        QFileDevice& file = *written.emplace_back(openToReplace(path));
        if (!writeAll(file, bytes))
            throw DiskError(failedWrite(path, file.errorString().toStdString()));
        if (!platform::flushToDisk(file.handle()))
            throw DiskError(failedWrite(path, std::generic_category().message(errno)));
    }
    for (std::size_t i = 0; i < files.size(); ++i)
        if (auto* replacement = qobject_cast<QSaveFile*>(written[i].get());
            replacement != nullptr && !replacement->commit())
            throw DiskError(failedWrite(files[i].path, replacement->errorString().toStdString()));
}

} // namespace quarbor
