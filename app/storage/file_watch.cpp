#include "storage/file_watch.h"

#include "io/file_writing.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QFileInfo>

namespace quarbor {
namespace {

/// The file's size and times, as text. It is empty unless the path names an ordinary file.
QString stampOfFile(const QString& path) {
    const QFileInfo file(path);
    if (!file.isFile())
        return {};
    return QStringLiteral("%1 %2 %3")
        .arg(file.size())
        .arg(file.lastModified().toMSecsSinceEpoch())
        .arg(file.metadataChangeTime().toMSecsSinceEpoch());
}

QString versionOfFile(const QString& path) {
    // Reading a larger file would hold up the window, so its size and times stand for its content.
    constexpr qint64 mostBytesHashed = 4 << 20;
    QFile file(path);
    if (!QFileInfo(path).isFile() || file.size() > mostBytesHashed || !file.open(QIODevice::ReadOnly))
        return stampOfFile(path);
    return QCryptographicHash::hash(file.readAll(), QCryptographicHash::Sha1).toHex();
}

} // namespace

FileVersions versionsOf(const QStringList& paths) {
    FileVersions versions;
    for (const QString& path : paths)
        versions[QFileInfo(path).absoluteFilePath()] = versionOfFile(path);
    return versions;
}

bool hasChangedSince(const FileVersions& known, const QString& path) {
    bool isKnown = false;
    const QString now = versionOfFile(path);
    for (const auto& [name, version] : known.asKeyValueRange()) {
        if (!isSameFile(name.toStdString(), path.toStdString()))
            continue;
        if (version == now)
            return false;
        isKnown = true;
    }
    return isKnown && !now.isEmpty();
}

FileWatch::FileWatch() {
    constexpr int millisecondsBetweenLooks = 250;
    clock_.setInterval(millisecondsBetweenLooks);
    connect(&clock_, &QTimer::timeout, this, &FileWatch::look);
}

void FileWatch::watch(const QStringList& paths) {
    const QMap<QString, Stamps> before = std::exchange(files_, {});
    for (const QString& path : paths) {
        const QString stamp = stampOfFile(path);
        files_[path] = before.value(path, {stamp, stamp});
    }
    if (files_.isEmpty())
        clock_.stop();
    else
        clock_.start();
}

void FileWatch::look() {
    QStringList written;
    for (auto [path, stamps] : files_.asKeyValueRange()) {
        // Editors save in several steps, so a change counts once it has lasted from one look to the next.
        const QString now = stampOfFile(path);
        if (now == stamps.lastSeen && now != stamps.reported && !now.isEmpty()) {
            stamps.reported = now;
            written << path;
        }
        stamps.lastSeen = now;
    }
    for (const QString& path : written)
        emit touched(path);
}

} // namespace quarbor
