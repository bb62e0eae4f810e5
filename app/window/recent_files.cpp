#include "window/recent_files.h"

#include <QFileInfo>
#include <QSettings>

namespace quarbor {
namespace {

constexpr int recentFilesKept = 8;
/// Each entry has one path on each line.
constexpr const char* recentKey = "recentFiles";

} // namespace

QList<QStringList> recentFiles() {
    QList<QStringList> recent;
    for (const QString& entry : QSettings().value(recentKey).toStringList())
        recent << entry.split(u'\n');
    return recent;
}

void rememberFiles(const QStringList& paths) {
    QStringList absolute;
    for (const QString& path : paths)
        absolute.append(QFileInfo(path).absoluteFilePath());
    QSettings settings;
    QStringList recent = settings.value(recentKey).toStringList();
    recent.prepend(absolute.join(u'\n'));
    recent.removeDuplicates();
    settings.setValue(recentKey, recent.mid(0, recentFilesKept));
}

QString folderOfLastFile() {
    const QList<QStringList> recent = recentFiles();
    return recent.isEmpty() ? QString() : QFileInfo(recent.front().front()).absolutePath();
}

} // namespace quarbor
